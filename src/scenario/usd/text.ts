// Reads a .usda. three's parser goes line by line, and passes in silence over sublayers, variants, classes and `over`.
import { InputError } from "../../errors.ts";
import { childPath, SPECIFIERS, SpecType, type UsdFields, type UsdSpecs } from "./layer.ts";

const SPACE = /\s+|#.*|\/\/.*|\/\*[^]*?\*\//y;
const TOKEN =
  /"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|@@@.*?@@@|@[^@\n]*@|<[^>\n]*>|[-+.\p{L}\d_][-+.:\p{L}\p{M}\d_]*(?<!:)(?:\[\])?|[^]/uy;
const QUALIFIERS = new Set(["custom", "uniform", "varying", "prepend", "append", "add", "delete", "reorder"]);
const WORDS = new Map<string, unknown>([["None", undefined], ["true", true], ["false", false]]);
/** The names that the binary format has for these. */
const FIELD_NAMES = new Map([["variants", "variantSelection"], ["inherits", "inheritPaths"]]);
const LISTS = ["references", "payload", "inheritPaths", "specializes", "subLayers"];

export function parseUsda(text: string, file: string): UsdSpecs {
  const specs: UsdSpecs = {};
  let at = 0, token = "";
  function fail(wanted: string): never {
    const message = token ? `the model is damaged: ${wanted} is missing here` : "the model is damaged: it is cut short";
    throw new InputError({ message, place: { file, line: text.slice(0, at).split("\n").length } });
  }
  function next(): string {
    const taken = token;
    for (SPACE.lastIndex = at; SPACE.test(text);) at = SPACE.lastIndex;
    TOKEN.lastIndex = at;
    token = TOKEN.exec(text)?.[0] ?? "";
    at += token.length;
    return taken;
  }
  const accept = (wanted: string) => token === wanted && !!next();
  const expect = (wanted: string) => accept(wanted) || fail(`a \`${wanted}\``);
  const isQuoted = () => /^["']./s.test(token);
  const word = () =>
    isQuoted() ? next().slice(1, -1) : /^[-+.\p{L}\d_]/u.test(token) ? next() : fail("a name or value");
  const fieldsAt = (path: string, specType: number) => (specs[path] ??= { specType, fields: {} }).fields;
  /** Calls `read` for each entry, up to the closing bracket. */
  function until(closing: string, read: () => unknown): void {
    while (!accept(closing)) if (!accept(",") && !accept(";")) read();
  }

  function value(into?: unknown[]): unknown {
    const closing = token === "(" ? ")" : token === "[" ? "]" : undefined;
    if (closing) {
      const list = into ?? [];
      next();
      until(closing, () => {
        const item = value(list);
        if (item !== list) list.push(item);
      });
      return list;
    }
    if (accept("{")) return dictionary();
    if (/^[@<]./.test(token)) {
      const asset = token.startsWith("@") ? next().replace(/^@+|@+$/g, "") : "";
      return { asset, path: token.startsWith("<") ? next().slice(1, -1) : "" };
    }
    if (isQuoted()) return word();
    const bare = word();
    return WORDS.has(bare) ? WORDS.get(bare) : /^[-+.\d]|^(inf|nan)$/.test(bare) ? Number(bare) : bare;
  }
  /** Also time samples and splines, whose entries have a colon. */
  function dictionary(): UsdFields {
    const entries: UsdFields = Object.create(null);
    until("}", () => {
      let key = token.startsWith("<") ? next() : word();
      if (!accept(":")) [key] = [word(), expect("=")];
      entries[key] = value();
    });
    return entries;
  }
  /** Gives whether they take away from a list, which we do not follow. */
  function qualifiers(): boolean {
    let isRemoval = false;
    while (QUALIFIERS.has(token)) isRemoval = /delete|reorder/.test(next()) || isRemoval;
    return isRemoval;
  }
  function skipBlock(opening: string, closing: string): void {
    for (let depth = accept(opening) ? 1 : 0; depth > 0; next()) {
      if (!token) fail(closing);
      depth += +(token === opening) - +(token === closing);
    }
  }
  /** Each entry may be followed by an offset in time. */
  function arcs(): unknown[] {
    const list: unknown[] = [], one = () => [list.push(value()), skipBlock("(", ")")];
    if (accept("[")) until("]", one);
    else one();
    return list.filter(Boolean);
  }
  function metadata(fields: UsdFields): void {
    if (!accept("(")) return;
    until(")", () => {
      if (isQuoted()) return next();
      const isRemoval = qualifiers(), written = word(), key = FIELD_NAMES.get(written) ?? written;
      expect("=");
      if (!LISTS.includes(key)) return fields[key] = value();
      const list = (arcs() as UsdFields[]).map((arc) =>
        key === "subLayers" ? arc.asset : key === "references" || key === "payload" ? arc : arc.path
      );
      if (!isRemoval) fields[key] = [...fields[key] ?? [], ...list];
    });
  }

  function property(prim: string): void {
    const isRemoval = qualifiers(), typeName = word();
    if (accept("=")) return void value();
    const [name, suffix] = word().split("."), isRelationship = typeName === "rel";
    const fields = isRemoval
      ? {}
      : fieldsAt(`${prim}.${name}`, isRelationship ? SpecType.relationship : SpecType.attribute);
    const typed = (read: unknown) =>
      typeName === "asset"
        ? (read as UsdFields | undefined)?.asset
        : typeName.startsWith("quat") && Array.isArray(read)
        ? read.map((_, i) => read[i % 4 === 3 ? i - 3 : i + 1])
        : read;
    fields.typeName = typeName;
    if (accept("=")) {
      if (suffix === "spline") skipBlock("{", "}");
      else if (isRelationship || suffix === "connect") {
        const paths = ([value() ?? []].flat() as UsdFields[]).map(({ path }) => absolute(path, prim));
        fields[isRelationship ? "targetPaths" : "connectionPaths"] = paths;
      } else if (suffix === "timeSamples") {
        const samples = Object.entries(value() as UsdFields).sort(([a], [b]) => +a - +b);
        fields.timeSamples = { times: samples.map(([time]) => +time), values: samples.map(([, read]) => typed(read)) };
      } else fields.default = typed(value());
    }
    metadata(fields);
  }
  function statement(parent: string): void {
    if (SPECIFIERS.includes(token)) {
      const specifier = SPECIFIERS.indexOf(next()), typeName = isQuoted() ? undefined : word();
      const path = childPath(parent, word());
      body(path, Object.assign(fieldsAt(path, SpecType.prim), { specifier, typeName }));
    } else if (accept("variantSet")) {
      const [set] = [word(), expect("="), expect("{")];
      until("}", () => {
        const path = `${parent}/{${set}=${word()}}`;
        body(path, fieldsAt(path, SpecType.variant));
      });
    } else property(parent);
  }
  function body(path: string, fields: UsdFields): void {
    metadata(fields);
    expect("{");
    until("}", () => statement(path));
  }

  next();
  metadata(fieldsAt("/", SpecType.prim));
  while (token) statement("/");
  return specs;
}

function absolute(path: string, prim: string): string {
  if (path.startsWith("/")) return path;
  const names = prim.split("/").filter((name) => !name.startsWith("{"));
  for (const name of path.split("/")) name === ".." ? names.pop() : names.push(name);
  return names.join("/").replace("/.", ".");
}
