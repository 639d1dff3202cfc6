// Keeps the results of slow, pure functions in the host's cache, under a digest of their arguments.
import { host } from "./host.ts";

/** Milliseconds. What took less is not worth a file. */
const WORTH_KEEPING = 20;
const ARRAYS = { Float64Array, Float32Array, Int32Array, Uint32Array, Uint8Array };
type ArrayName = keyof typeof ARRAYS;

/**
 * `compute` may read nothing but its arguments. They and its result have to be made of plain objects, lists, text,
 * numbers and typed arrays.
 */
export function cached<Args extends unknown[], Result extends object>(
  name: string,
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    const cache = host.openCache();
    if (!cache) return compute(...args);
    const hash = host.createSha256();
    for (const part of partsOf([name, args])) hash.update(part);
    const key = hash.hex(), kept = cache.read(key);
    if (kept) return decode(kept);
    const started = performance.now(), result = compute(...args);
    if (performance.now() - started >= WORTH_KEEPING) cache.write(key, encode(result));
    return result;
  };
}

/** The length of a JSON text, that text, and the bytes of each array that it stands for. */
function partsOf(value: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  const text = new TextEncoder().encode(JSON.stringify(value, (_, item) => {
    // JSON would write an infinity as null, and -0 as 0.
    if (Object.is(item, -0)) return { $number: "-0" };
    if (typeof item === "number" && !Number.isFinite(item)) return { $number: `${item}` };
    if (!ArrayBuffer.isView(item)) return item;
    arrays.push(new Uint8Array(item.buffer, item.byteOffset, item.byteLength));
    return { $array: item.constructor.name, bytes: item.byteLength };
  }));
  return [new Uint8Array(Uint32Array.of(text.length).buffer), text, ...arrays];
}

function encode(value: object): Uint8Array {
  const parts = partsOf(value), bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((start, part) => (bytes.set(part, start), start + part.length), 0);
  return bytes;
}

function decode<Result>(bytes: Uint8Array): Result {
  let end = 0;
  const take = (length: number): ArrayBuffer => bytes.slice(end, end += length).buffer;
  return JSON.parse(new TextDecoder().decode(take(new Uint32Array(take(4))[0])), (_, item) => {
    if (item?.$array) return Reflect.construct(ARRAYS[item.$array as ArrayName], [take(item.bytes)]);
    return item?.$number ? Number(item.$number) : item;
  });
}
