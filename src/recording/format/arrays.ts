// Typed arrays, rearranged so that DEFLATE does well on them. Every filter is exact, for floats too.
// Bytes are taken as they lie in memory: every machine that has WebGPU or WebGL 2 is little-endian.
import { bytesOf, type Deflate, inflate, unzigzag, zigzag } from "./bytes.ts";
import { ensure, isCount } from "./damage.ts";

const ARRAY_TYPES = new Map<string, { new (buffer: ArrayBuffer): ArrayBufferView; BYTES_PER_ELEMENT: number }>([
  ["u8", Uint8Array],
  ["i8", Int8Array],
  ["u16", Uint16Array],
  ["i16", Int16Array],
  ["u32", Uint32Array],
  ["i32", Int32Array],
  ["f32", Float32Array],
  ["f64", Float64Array],
]);

interface Filter {
  /** Each 32-bit word is stored as its difference from the word this many places before it. 0 for none. */
  delta: number;
  /** The first bytes of all elements come first, then the second bytes, and so on. */
  planes: boolean;
}

export interface ArrayEntry extends Filter {
  type: string;
  /** Elements. */
  length: number;
  /** Compressed bytes. */
  size: number;
}

/** Filters are tried on this many bytes: enough to fill DEFLATE's window, and whole x, y, z triples of any type. */
const SAMPLE_BYTES = 48 * 1024;

export function encodeArray(array: ArrayBufferView, deflate: Deflate): { entry: ArrayEntry; packed: Uint8Array } {
  const known = [...ARRAY_TYPES].find(([, kind]) => array instanceof kind);
  if (!known) throw new TypeError(`A recording cannot hold a ${array.constructor.name}`);
  const [type, { BYTES_PER_ELEMENT: width }] = known;
  const bytes = bytesOf(array), filter = chooseFilter(bytes, width, deflate);
  const packed = bytes.length > 0 ? deflate(applyFilter(bytes, width, filter)) : bytes;
  return { entry: { type, length: bytes.length / width, size: packed.length, ...filter }, packed };
}

/** Undefined for a type that a later release added. */
export function decodeArray(entry: ArrayEntry, packed: Uint8Array): ArrayBufferView | undefined {
  const kind = ARRAY_TYPES.get(entry.type);
  if (!kind) return undefined;
  const { length, delta, planes } = entry, width = kind.BYTES_PER_ELEMENT;
  ensure(isCount(length) && isCount(delta) && (delta === 0 || width >= 4), "an array is described wrongly");
  const stored = inflate(packed, length * width);
  const buffer = (planes ? fromPlanes(stored, width) : stored).buffer as ArrayBuffer;
  if (delta > 0) {
    const words = new Int32Array(buffer);
    for (let at = delta; at < words.length; at++) words[at] = words[at - delta] + unzigzag(words[at]);
  }
  return new kind(buffer);
}

/** Trying them keeps the codec ignorant of what an array means: indices like deltas, and gridded floats no filter. */
function chooseFilter(bytes: Uint8Array, width: number, deflate: Deflate): Filter {
  const plain = { delta: 0, planes: false };
  if (width === 1) return plain;
  const deltas = width < 4 ? [0] : [0, width / 4, 3 * width / 4];
  const filters = [plain, ...deltas.map((delta) => ({ delta, planes: true }))];
  const start = Math.floor(bytes.length / SAMPLE_BYTES / 2) * SAMPLE_BYTES;
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const sizes = filters.map((filter) => deflate(applyFilter(sample, width, filter)).length);
  return filters[sizes.indexOf(Math.min(...sizes))];
}

function applyFilter(bytes: Uint8Array, width: number, { delta, planes }: Filter): Uint8Array {
  if (delta > 0) {
    const words = new Int32Array(bytes.slice().buffer);
    for (let at = words.length - 1; at >= delta; at--) words[at] = zigzag(words[at] - words[at - delta]);
    bytes = bytesOf(words);
  }
  return planes ? transpose(bytes, bytes.length / width, width) : bytes;
}

function fromPlanes(bytes: Uint8Array, width: number): Uint8Array {
  return transpose(bytes, width, bytes.length / width);
}

function transpose(bytes: Uint8Array, rows: number, columns: number): Uint8Array {
  const turned = new Uint8Array(bytes.length);
  for (let row = 0, from = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) turned[column * rows + row] = bytes[from++];
  }
  return turned;
}
