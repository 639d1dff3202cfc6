// Tables with a row for each agent in each frame. Rows are put together as bytes, because making a string for each
// takes several times as long.
import { AgentState, type Frame, QUANTUM } from "../types.ts";

/** Positions are written to a tenth of a millimetre, and counted in those, so that no float noise shows. */
export const UNITS_PER_METRE = 10_000;
export const UNITS_PER_QUANTUM = Math.round(QUANTUM * UNITS_PER_METRE);

const BLOCK_SIZE = 1 << 20;
/** Room for the numbers of a row: none is longer than a double's 25 characters. */
const NUMBERS_ROOM = 384;

const MINUS = 45, POINT = 46;

/** UTF-8, padded to whole words. `length` counts the bytes before the padding. */
export interface Text {
  words: Int32Array;
  length: number;
}

const DIGIT_GROUPS = Array.from({ length: 10_000 }, (_, value) => String(value).padStart(4, "0"));
/** "0000" to "9999", a word each. */
const FOUR_DIGITS = toText(DIGIT_GROUPS.join("")).words;
/** The length of each as a fraction: with its point, and without trailing zeros. */
const FRACTION_LENGTHS = Uint8Array.from(DIGIT_GROUPS, (digits) => `.${digits}`.replace(/\.?0*$/, "").length);

export function toText(text: string): Text {
  const bytes = new TextEncoder().encode(text), words = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  return { words, length: bytes.length };
}

export interface RowFormat<Rows extends Frame> {
  heading: string;
  /** The most bytes that a row has besides its numbers. */
  textRoom: number;
  /** Gives the function that writes the row of one of this frame's indices. */
  rowsOf(frame: Rows): (block: DataView, at: number, agentIndex: number) => number;
}

/** The whole file, a block at a time. */
export async function* tableBlocks<Rows extends Frame>(
  frames: AsyncIterable<Rows>,
  table: RowFormat<Rows>,
): AsyncGenerator<Uint8Array> {
  const blockRoom = BLOCK_SIZE + NUMBERS_ROOM + table.textRoom;
  let block = new DataView(new ArrayBuffer(blockRoom)), at = putText(block, 0, toText(table.heading));
  for await (const frame of frames) {
    const { state } = frame, putRow = table.rowsOf(frame);
    for (let agentIndex = 0; agentIndex < state.length; agentIndex++) {
      if (state[agentIndex] === AgentState.absent) continue;
      at = putRow(block, at, agentIndex);
      if (at < BLOCK_SIZE) continue;
      yield new Uint8Array(block.buffer, 0, at);
      block = new DataView(new ArrayBuffer(blockRoom));
      at = 0;
    }
  }
  yield new Uint8Array(block.buffer, 0, at);
}

// Each of these writes into `block` from `at`, and returns where its text ends. They write four bytes at a time, and
// what they leave beyond that end is overwritten by the next.

export function putText(block: DataView, at: number, { words, length }: Text): number {
  for (let word = 0; word < words.length; word++) block.setInt32(at + 4 * word, words[word], true);
  return at + length;
}

export function putWhole(block: DataView, at: number, value: number): number {
  if (value < 0 || value >= 1e8) return putText(block, at, toText(String(value)));
  const high = (value / 10_000) | 0, leading = high > 0 ? high : value | 0;
  const length = leading < 100 ? (leading < 10 ? 1 : 2) : (leading < 1000 ? 3 : 4);
  block.setInt32(at, FOUR_DIGITS[leading] >> 8 * (4 - length), true);
  if (high === 0) return at + length;
  block.setInt32(at + length, FOUR_DIGITS[(value - high * 10_000) | 0], true);
  return at + length + 4;
}

/** To four decimals. */
export const putNumberCell = (block: DataView, at: number, separator: number, value: number): number =>
  putPositionCell(block, at, separator, Math.round(value * UNITS_PER_METRE));

export function putPositionCell(block: DataView, at: number, separator: number, units: number): number {
  block.setUint8(at, separator);
  block.setUint8(at + 1, MINUS);
  const size = Math.abs(units), metres = Math.floor(size / UNITS_PER_METRE);
  at = putWhole(block, at + 1 + Number(units < 0), metres);
  if (size > Number.MAX_SAFE_INTEGER) return at;
  const fraction = (size - metres * UNITS_PER_METRE) | 0;
  block.setUint8(at, POINT);
  block.setInt32(at + 1, FOUR_DIGITS[fraction], true);
  return at + FRACTION_LENGTHS[fraction];
}
