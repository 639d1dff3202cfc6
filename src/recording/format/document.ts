// The payload of a section: any plain data, as JSON with its typed arrays stored beside it.
// What JSON cannot say becomes an object with one `$` key. A real key that starts with `$` gets a second one.
import { type ArrayEntry, decodeArray, encodeArray } from "./arrays.ts";
import { type Deflate, inflate, joinBytes, viewOf } from "./bytes.ts";
import { Damage, ensure, isCount, isRecord } from "./damage.ts";

/** The JSON's size in bytes, and its compressed size. */
const SIZES_LENGTH = 8;
/** Far deeper than any data of ours, and far short of the call stack's end. */
const MAX_DEPTH = 100;

export function encodeDocument(data: unknown, deflateText: Deflate, deflateArray: Deflate = deflateText): Uint8Array {
  const found: ArrayBufferView[] = [];
  const value = toJson(data, found);
  const arrays = found.map((array) => encodeArray(array, deflateArray));
  const text = new TextEncoder().encode(JSON.stringify({ value, arrays: arrays.map(({ entry }) => entry) }));
  const packedText = deflateText(text), sizes = new Uint8Array(SIZES_LENGTH);
  viewOf(sizes).setUint32(0, text.length, true);
  viewOf(sizes).setUint32(4, packedText.length, true);
  return joinBytes([sizes, packedText, ...arrays.map(({ packed }) => packed)]);
}

export function decodeDocument(bytes: Uint8Array): unknown {
  ensure(bytes.length >= SIZES_LENGTH, "a section is too short");
  let at = SIZES_LENGTH;
  const take = (size: unknown): Uint8Array => {
    ensure(isCount(size) && at + size <= bytes.length, "a section is shorter than its content");
    return bytes.subarray(at, at += size);
  };
  const view = viewOf(bytes);
  const json = parseJson(inflate(take(view.getUint32(4, true)), view.getUint32(0, true)));
  ensure(isRecord(json) && Array.isArray(json.arrays) && json.arrays.every(isRecord), "a section lists no arrays");
  const arrays = (json.arrays as unknown as ArrayEntry[]).map((entry) => decodeArray(entry, take(entry.size)));
  return fromJson(json.value, arrays, 0);
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new Damage("a section's JSON cannot be read");
  }
}

function toJson(data: unknown, arrays: ArrayBufferView[]): unknown {
  if (Object.is(data, -0)) return { $number: "-0" };
  if (typeof data === "number" && !Number.isFinite(data)) return { $number: String(data) };
  if (ArrayBuffer.isView(data)) return { $array: arrays.push(data) - 1 };
  if (data instanceof Map) return { $map: toJson([...data], arrays) };
  if (Array.isArray(data)) return data.map((item) => toJson(item, arrays));
  if (!isRecord(data)) return data;
  // A Set or a Date would silently come back as an empty object.
  if (Object.prototype.toString.call(data) !== "[object Object]") {
    throw new TypeError(`A recording cannot hold a ${data.constructor.name}`);
  }
  return Object.fromEntries(
    Object.entries(data).map(([key, item]) => [key.startsWith("$") ? "$" + key : key, toJson(item, arrays)]),
  );
}

function fromJson(json: unknown, arrays: unknown[], depth: number): unknown {
  ensure(depth < MAX_DEPTH, "a section's JSON is nested too deeply");
  if (Array.isArray(json)) return json.map((item) => fromJson(item, arrays, depth + 1));
  if (!isRecord(json)) return json;
  if (typeof json.$number === "string") return Number(json.$number);
  if (isCount(json.$array)) return arrays[json.$array];
  if (Array.isArray(json.$map) && json.$map.every(Array.isArray)) {
    return new Map(fromJson(json.$map, arrays, depth + 1) as [unknown, unknown][]);
  }
  const entries = Object.entries(json);
  const isLaterKind = entries.some(([key]) => key.startsWith("$") && !key.startsWith("$$"));
  if (isLaterKind) return undefined;
  return Object.fromEntries(
    entries.map(([key, item]) => [key.startsWith("$") ? key.slice(1) : key, fromJson(item, arrays, depth + 1)]),
  );
}
