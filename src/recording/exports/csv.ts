// The CSV export. Rows are put together as bytes, because making a string for each takes several times as long.
import type { Recording } from "../reader.ts";
import { AgentState, QUANTUM } from "../types.ts";

const COLUMNS = "time,id,group,x,y,z,state\n";

/** Positions are written to a tenth of a millimetre, and counted in those, so that no float noise shows. */
const UNITS_PER_METRE = 10_000;
const UNITS_PER_QUANTUM = Math.round(QUANTUM * UNITS_PER_METRE);

/** Digits of a time: enough for any step, and few enough to drop the noise of multiplying it. */
const TIME_DIGITS = 13;

const BLOCK_SIZE = 1 << 20;
/** Room for all of a row but its group: none of its six other cells is longer than a double's 25 characters. */
const ROW_ROOM = 256;

const COMMA = 44, MINUS = 45, POINT = 46;

/** UTF-8, padded to whole words. `length` counts the bytes before the padding. */
interface Text {
  words: Int32Array;
  length: number;
}

const DIGIT_GROUPS = Array.from({ length: 10_000 }, (_, value) => String(value).padStart(4, "0"));
/** "0000" to "9999", a word each. */
const FOUR_DIGITS = toText(DIGIT_GROUPS.join("")).words;
/** The length of each as a fraction: with its point, and without trailing zeros. */
const FRACTION_LENGTHS = Uint8Array.from(DIGIT_GROUPS, (digits) => `.${digits}`.replace(/\.?0*$/, "").length);

function toText(text: string): Text {
  const bytes = new TextEncoder().encode(text), words = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  return { words, length: bytes.length };
}

/** The whole file, a block at a time. */
export async function* csvBlocks(recording: Pick<Recording, "header" | "frames">): AsyncGenerator<Uint8Array> {
  const { groups, agents, origin } = recording.header;
  const groupCells = groups.map(({ name }) => toText(`,${csvText(name)}`)), noGroup = toText(",");
  const stateCells: Text[] = [];
  for (const [name, state] of Object.entries(AgentState)) stateCells[state] = toText(`,${name}\n`);
  const [originX, originY, originZ] = origin.map((metres) => Math.round(metres * UNITS_PER_METRE));
  const blockRoom = BLOCK_SIZE + ROW_ROOM + groupCells.reduce((longest, cell) => Math.max(longest, cell.length), 0);

  let block = new DataView(new ArrayBuffer(blockRoom)), at = putText(block, 0, toText(COLUMNS));
  for await (const { time, state, id, x, y, z } of recording.frames()) {
    const timeCell = toText(`${Number(time.toPrecision(TIME_DIGITS))},`);
    const putRow = (block: DataView, at: number, slot: number): number => {
      at = putText(block, at, timeCell);
      at = putWhole(block, at, id[slot]);
      at = putText(block, at, groupCells[agents.group[id[slot]]] ?? noGroup);
      at = putPositionCell(block, at, originX + x[slot] * UNITS_PER_QUANTUM);
      at = putPositionCell(block, at, originY + y[slot] * UNITS_PER_QUANTUM);
      at = putPositionCell(block, at, originZ + z[slot] * UNITS_PER_QUANTUM);
      // A state from a later release has no name here, so it keeps its number.
      return putText(block, at, stateCells[state[slot]] ?? toText(`,${state[slot]}\n`));
    };
    for (let slot = 0; slot < state.length; slot++) {
      if (state[slot] === AgentState.absent) continue;
      at = putRow(block, at, slot);
      if (at < BLOCK_SIZE) continue;
      yield new Uint8Array(block.buffer, 0, at);
      block = new DataView(new ArrayBuffer(blockRoom));
      at = 0;
    }
  }
  yield new Uint8Array(block.buffer, 0, at);
}

/**
 * A cell that stays text. An apostrophe keeps a spreadsheet from running it as a formula. Semicolons and tabs are
 * quoted too, as some spreadsheets split on them and would find a formula in the second half.
 */
export function csvText(text: string): string {
  const guarded = /^(\s*[=+\-@]|[\t\r\n])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

// Each of these writes into `block` from `at`, and returns where its text ends. They write four bytes at a time, and
// what they leave beyond that end is overwritten by the next.

function putText(block: DataView, at: number, { words, length }: Text): number {
  for (let word = 0; word < words.length; word++) block.setInt32(at + 4 * word, words[word], true);
  return at + length;
}

function putWhole(block: DataView, at: number, value: number): number {
  if (value < 0 || value >= 1e8) return putText(block, at, toText(String(value)));
  const high = (value / 10_000) | 0, leading = high > 0 ? high : value | 0;
  const length = leading < 100 ? (leading < 10 ? 1 : 2) : (leading < 1000 ? 3 : 4);
  block.setInt32(at, FOUR_DIGITS[leading] >> 8 * (4 - length), true);
  if (high === 0) return at + length;
  block.setInt32(at + length, FOUR_DIGITS[(value - high * 10_000) | 0], true);
  return at + length + 4;
}

function putPositionCell(block: DataView, at: number, units: number): number {
  block.setUint8(at, COMMA);
  block.setUint8(at + 1, MINUS);
  const size = Math.abs(units), metres = Math.floor(size / UNITS_PER_METRE);
  at = putWhole(block, at + 1 + Number(units < 0), metres);
  if (size > Number.MAX_SAFE_INTEGER) return at;
  const fraction = (size - metres * UNITS_PER_METRE) | 0;
  block.setUint8(at, POINT);
  block.setInt32(at + 1, FOUR_DIGITS[fraction], true);
  return at + FRACTION_LENGTHS[fraction];
}
