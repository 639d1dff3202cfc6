// The outside of an FBX file: whether it is whole, its axes and unit, and its textures. three reads the rest.
import { InputError } from "../errors.ts";
import { Damage, tooLarge, valueTally } from "./damage.ts";
import type { TextureLink } from "./look-files.ts";
import { decodeText } from "./text.ts";

type Value = string | number | Uint8Array;

/** A record of the file, with those of its values that are no arrays. */
interface FbxRecord {
  name: string;
  values: Value[];
  children: FbxRecord[];
}

export interface FbxSurvey {
  /** The numbers among the global settings, such as `UpAxis`. */
  settings: Record<string, number>;
  /** Those that give a material its colour, by their id. */
  textures: Map<number, TextureLink>;
  /** Of a binary file: each compressed array, and the bytes that it claims to unpack to. */
  compressed: { bytes: Uint8Array; size: number }[];
  /** Of a text file: the text, indented and joined as three expects it. */
  text?: string;
}

const OLDEST = 7000, MOST_CORNERS_IN_ALL = 15_000_000;
const WIDTHS: Record<string, number> = { B: 1, C: 1, Y: 2, I: 4, F: 4, D: 8, L: 8 };
const COLOUR_SLOTS = ["DiffuseColor", "Maya|TEX_color_map"];

export function surveyFbx(bytes: Uint8Array, file: string): FbxSurvey {
  const root: FbxRecord = { name: "", values: [], children: [] }, compressed: FbxSurvey["compressed"] = [];
  const isBinary = decodeText(bytes.subarray(0, 18)) === "Kaydara FBX Binary";
  const text = isBinary ? void readBinary(bytes, file, root, compressed) : readText(decodeText(bytes), file, root);
  const child = (record: FbxRecord | undefined, name: string) => record?.children.find((other) => other.name === name);
  const [objects, connections] = ["Objects", "Connections"].map((name) => child(root, name)?.children);
  if (!objects || !connections) throw new Damage("it is cut short, or has no objects");

  const byId = new Map(objects.map((object) => [object.values[0], object]));
  const nameOf = (record: FbxRecord | undefined) =>
    String(
      ["RelativeFilename", "FileName", "Filename"].map((key) => child(record, key)?.values[0]).find(Boolean) ?? "",
    );
  const held = new Map<string, Uint8Array>(), sources = new Map<Value, FbxRecord>();
  for (const object of objects) {
    const content = child(object, "Content")?.values[0];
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
  const settings = child(child(root, "GlobalSettings"), "Properties70")?.children ?? [];
  return {
    settings: Object.fromEntries(settings.map(({ values }) => [values[0], Number(values[4])])),
    textures,
    compressed,
    text,
  };
}

function requireVersion(version: number, file: string): void {
  if (version >= OLDEST) return;
  const message = `this is FBX ${(version / 1000).toFixed(1)}, and only FBX 7 can be read`;
  throw new InputError({ message, place: { file }, hint: "Export it as FBX 2011 or later, or as a .glb." });
}

function readBinary(bytes: Uint8Array, file: string, root: FbxRecord, compressed: FbxSurvey["compressed"]): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), decoder = new TextDecoder();
  const tally = valueTally(file);
  let at = 23, corners = 0;
  function skip(count: number): number {
    if (at + count > bytes.length) throw new Damage("it is cut short");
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
    if (!width) throw new Damage(`the value at byte ${at} is of no known kind`);
    if (type in WIDTHS) return take(width);
    const count = word(), isCompressed = word() !== 0, stored = take(word());
    tally(count);
    if (name === "PolygonVertexIndex" && (corners += count) > MOST_CORNERS_IN_ALL) {
      throw tooLarge(file, `more than ${MOST_CORNERS_IN_ALL.toLocaleString("en")} corners of faces`);
    }
    if (isCompressed) compressed.push({ bytes: stored, size: count * width });
    else if (stored.length !== count * width) throw new Damage("an array is not as long as it says");
    return count;
  }
  function readRecords(parent: FbxRecord, limit: number): void {
    while (at < limit) {
      const [end, count] = [offset(), offset(), offset()], name = decoder.decode(take(bytes[skip(1)]));
      if (end === 0 && parent === root) return;
      if (end === 0) continue;
      if (end > bytes.length) throw new Damage("it is cut short");
      const record: FbxRecord = { name, values: [], children: [] };
      while (record.values.length < count) record.values.push(readValue(name));
      readRecords(record, end);
      if (at !== end) throw new Damage(`a record does not end at byte ${end}, as it says`);
      parent.children.push(record);
    }
  }
  readRecords(root, bytes.length);
}

function readText(text: string, file: string, root: FbxRecord): string {
  const version = text.match(/FBXVersion:\s*(\d+)/)?.[1];
  if (!version) throw new InputError({ message: "this is neither a binary FBX nor one in text", place: { file } });
  requireVersion(Number(version), file);
  const lines: string[] = [];
  for (const line of text.split(/[\r\n]+/).map((line) => line.trim())) {
    if (/^(\w+:|\})/.test(line)) lines.push(line);
    else if (line && !line.startsWith(";") && lines.length > 0) lines[lines.length - 1] += line;
  }
  const open = [root];
  const indented = lines.map((line) => {
    if (line.startsWith("}")) {
      if (open.pop() === root) throw new Damage("a brace closes nothing");
      return "\t".repeat(open.length - 1) + "}";
    }
    const name = line.slice(0, line.indexOf(":")), rest = line.slice(name.length + 1).trim();
    const indent = "\t".repeat(open.length - 1), record = { name, values: valuesOf(name, rest), children: [] };
    open.at(-1)!.children.push(record);
    if (line.endsWith("{") && open.push(record) > 100) throw new Damage("its records are nested too deeply");
    // three takes a brace anywhere in a line for the start of a record.
    const safe = rest.replace(/\{(?!$)/g, "(");
    return name === "Content" ? "" : `${indent}${name}: ${name === "a" ? rest.replace(/,$/, "") : safe}`;
  });
  if (open.length > 1) throw new Damage("it is cut short");
  // three tells text from binary by some of its first characters, and mistakes some texts.
  return [";".repeat(256), ...indented].join("\n");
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
