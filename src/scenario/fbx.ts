// The outside of an FBX file: whether it is whole, its axes and unit, and its textures. three reads the rest.
import { InputError } from "../errors.ts";
import { ModelDamage, valueTally } from "./damage.ts";
import type { TextureLink } from "./look-files.ts";
import { decodeText } from "./text.ts";

type Value = string | number | Uint8Array;

/** A record of the file, with those of its values that are no arrays. */
export interface FbxRecord {
  name: string;
  /** Where its name is: a byte of a binary file, or one of `lines`. */
  at: number;
  values: Value[];
  children: FbxRecord[];
}

export interface FbxSurvey {
  objects: FbxRecord[];
  connections: FbxRecord[];
  /** The numbers among the global settings, such as `UpAxis`. */
  settings: Record<string, number>;
  /** Those that give a material its colour, by their id. */
  textures: Map<number, TextureLink>;
  /** Of a binary file: each compressed array, and the bytes that it claims to unpack to. */
  compressed: { bytes: Uint8Array; size: number }[];
  /** Of a text file: its lines, indented and joined as three expects them. */
  lines?: string[];
}

const OLDEST = 7000, MOST_CORNERS_IN_ALL = 6_000_000;
const WIDTHS: Record<string, number> = { B: 1, C: 1, Y: 2, I: 4, F: 4, D: 8, L: 8 };
const COLOUR_SLOTS = ["DiffuseColor", "Maya|TEX_color_map"];

export const childRecord = (record: FbxRecord | undefined, name: string): FbxRecord | undefined =>
  record?.children.find((other) => other.name === name);

export function surveyFbx(bytes: Uint8Array, file: string): FbxSurvey {
  const root: FbxRecord = { name: "", at: 0, values: [], children: [] }, compressed: FbxSurvey["compressed"] = [];
  const isBinary = decodeText(bytes.subarray(0, 18)) === "Kaydara FBX Binary";
  const lines = isBinary ? void readBinary(bytes, file, root, compressed) : readText(decodeText(bytes), file, root);
  const [objects, connections] = ["Objects", "Connections"].map((name) => childRecord(root, name)?.children);
  if (!objects || !connections) throw new ModelDamage("it is cut short, or has no objects");

  const byId = new Map(objects.map((object) => [object.values[0], object]));
  const nameOf = (record: FbxRecord | undefined) =>
    String(
      ["RelativeFilename", "FileName", "Filename"].map((key) => childRecord(record, key)?.values[0]).find(Boolean) ??
        "",
    );
  const held = new Map<string, Uint8Array>(), sources = new Map<Value, FbxRecord>();
  for (const object of objects) {
    const content = childRecord(object, "Content")?.values[0];
    if (content instanceof Uint8Array && content.length > 0) held.set(nameOf(object), content);
  }
  for (const { values: [, from, to] } of connections) {
    const source = byId.get(from);
    if (source && /^(Video|Texture)$/.test(source.name) && !sources.has(to)) sources.set(to, source);
  }
  const textures = new Map<number, TextureLink>();
  for (const { values: [, from, , slot] } of connections) {
    const texture = byId.get(from)?.name === "LayeredTexture" ? sources.get(from) : byId.get(from);
    if (texture?.name !== "Texture" || !COLOUR_SLOTS.includes(String(slot))) continue;
    const [id] = texture.values, name = nameOf(sources.get(id)) || nameOf(texture);
    if (name) textures.set(Number(id), { name, bytes: held.get(name) });
  }
  const settings = childRecord(childRecord(root, "GlobalSettings"), "Properties70")?.children ?? [];
  return {
    settings: Object.fromEntries(settings.map(({ values }) => [values[0], Number(values[4])])),
    textures,
    objects,
    connections,
    compressed,
    lines,
  };
}

const cornerTally = (file: string) => valueTally(file, MOST_CORNERS_IN_ALL, "corners of faces");

function requireVersion(version: number, file: string): void {
  if (version >= OLDEST) return;
  const message = `this is FBX ${(version / 1000).toFixed(1)}, and only FBX 7 can be read`;
  throw new InputError({ message, place: { file }, hint: "Export it as FBX 2011 or later, or as a .glb." });
}

function readBinary(bytes: Uint8Array, file: string, root: FbxRecord, compressed: FbxSurvey["compressed"]): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), decoder = new TextDecoder();
  const tally = valueTally(file), countCorners = cornerTally(file);
  let at = 23;
  function skip(count: number): number {
    if (at + count > bytes.length) throw new ModelDamage("it is cut short");
    return (at += count) - count;
  }
  const take = (count: number) => bytes.subarray(skip(count), at), word = () => view.getUint32(skip(4), true);
  const version = word(), offset = () => version >= 7500 ? word() + 2 ** 32 * word() : word();
  requireVersion(version, file);

  function readValue(name: string): Value {
    const type = String.fromCharCode(bytes[skip(1)]), width = WIDTHS[type.toUpperCase()];
    if (type === "S") return decoder.decode(take(word()));
    if (type === "R") return take(word());
    if (type === "I") return view.getInt32(skip(4), true);
    if (type === "D") return view.getFloat64(skip(8), true);
    if (type === "L") return Number(view.getBigInt64(skip(8), true));
    if (!width) throw new ModelDamage(`the value at byte ${at} is of no known kind`);
    if (type in WIDTHS) return take(width);
    const count = word(), isCompressed = word() !== 0, stored = take(word());
    tally(count);
    if (name === "PolygonVertexIndex") countCorners(count);
    if (isCompressed) compressed.push({ bytes: stored, size: count * width });
    else if (stored.length !== count * width) throw new ModelDamage("an array is not as long as it says");
    return count;
  }
  function readRecords(parent: FbxRecord, limit: number): void {
    while (at < limit) {
      const [end, count] = [offset(), offset(), offset()], name = decoder.decode(take(bytes[skip(1)]));
      if (end === 0 && parent === root) return;
      if (end === 0) continue;
      if (end > bytes.length) throw new ModelDamage("it is cut short");
      const record: FbxRecord = { name, at: at - name.length, values: [], children: [] };
      while (record.values.length < count) record.values.push(readValue(name));
      readRecords(record, end);
      if (at !== end) throw new ModelDamage(`a record does not end at byte ${end}, as it says`);
      parent.children.push(record);
    }
  }
  readRecords(root, bytes.length);
}

function readText(text: string, file: string, root: FbxRecord): string[] {
  const version = text.match(/FBXVersion:\s*(\d+)/)?.[1];
  if (!version) throw new InputError({ message: "this is neither a binary FBX nor one in text", place: { file } });
  requireVersion(Number(version), file);
  const lines: string[] = [];
  for (const line of text.split(/[\r\n]+/).map((line) => line.trim())) {
    if (/^(\w+:|\})/.test(line)) lines.push(line);
    else if (line && !line.startsWith(";") && lines.length > 0) lines[lines.length - 1] += line;
  }
  const open = [root], countCorners = cornerTally(file);
  const indented = lines.map((line, at) => {
    if (line.startsWith("}")) {
      if (open.pop() === root) throw new ModelDamage("a brace closes nothing");
      return "\t".repeat(open.length - 1) + "}";
    }
    const name = line.slice(0, line.indexOf(":")), rest = line.slice(name.length + 1).trim();
    const indent = "\t".repeat(open.length - 1), record = { name, at, values: valuesOf(name, rest), children: [] };
    if (open.at(-1)!.name === "PolygonVertexIndex") {
      for (let comma = rest.indexOf(","); comma >= 0; comma = rest.indexOf(",", comma + 1)) countCorners(1);
    }
    open.at(-1)!.children.push(record);
    if (line.endsWith("{") && open.push(record) > 100) throw new ModelDamage("its records are nested too deeply");
    // three fails on a value that is in no record.
    return name === "Content" || open.length === 1 ? "" : `${indent}${name}: ${plainValues(record, rest)}`;
  });
  if (open.length > 1) throw new ModelDamage("it is cut short");
  return indented;
}

/** Without what three misreads: spaces among numbers, the type `Vector`, a last comma, and a brace in a name. */
function plainValues({ name, values }: FbxRecord, text: string): string {
  if (name === "a") return text.replace(/,$/, "");
  const tight = (value: Value) => typeof value === "string" ? `"${value === "Vector" ? "Vector3D" : value}"` : value;
  return (name === "P" ? values.map(tight).join() : text).replace(/\{(?!$)/g, "(");
}

function valuesOf(name: string, text: string): Value[] {
  if (name === "a") return [];
  const tokens = text.match(/"[^"]*"|[^\s,{"]+/g) ?? [];
  const values = tokens.map((token) => token.startsWith('"') ? token.slice(1, -1) : Number(token));
  if (name !== "Content") return values;
  try {
    return [Uint8Array.fromBase64(values.join(""))];
  } catch {
    return [];
  }
}
