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

const COMMA = 44, MINUS = 45, POINT = 46, ZERO = 48;
const encoder = new TextEncoder();

/** The whole file, a block at a time. */
export async function* csvBlocks(recording: Pick<Recording, "header" | "frames">): AsyncGenerator<Uint8Array> {
  const { groups, agents, origin } = recording.header;
  const groupCells = groups.map(({ name }) => encoder.encode(`,${csvText(name)}`)), noGroup = encoder.encode(",");
  const stateCells: Uint8Array[] = [];
  for (const [name, state] of Object.entries(AgentState)) stateCells[state] = encoder.encode(`,${name}\n`);
  const [originX, originY, originZ] = origin.map((metres) => Math.round(metres * UNITS_PER_METRE));
  const blockRoom = BLOCK_SIZE + ROW_ROOM + groupCells.reduce((longest, cell) => Math.max(longest, cell.length), 0);

  let block = new Uint8Array(blockRoom), at = putBytes(block, 0, encoder.encode(COLUMNS));
  for await (const { time, state, id, x, y, z } of recording.frames()) {
    const timeCell = encoder.encode(`${Number(time.toPrecision(TIME_DIGITS))},`);
    const putRow = (block: Uint8Array, at: number, slot: number): number => {
      at = putBytes(block, at, timeCell);
      at = putWhole(block, at, id[slot]);
      at = putBytes(block, at, groupCells[agents.group[id[slot]]] ?? noGroup);
      at = putPositionCell(block, at, originX + x[slot] * UNITS_PER_QUANTUM);
      at = putPositionCell(block, at, originY + y[slot] * UNITS_PER_QUANTUM);
      at = putPositionCell(block, at, originZ + z[slot] * UNITS_PER_QUANTUM);
      // A state from a later release has no name here, so it keeps its number.
      return putBytes(block, at, stateCells[state[slot]] ?? encoder.encode(`,${state[slot]}\n`));
    };
    for (let slot = 0; slot < state.length; slot++) {
      if (state[slot] === AgentState.absent) continue;
      at = putRow(block, at, slot);
      if (at < BLOCK_SIZE) continue;
      yield block.subarray(0, at);
      block = new Uint8Array(blockRoom);
      at = 0;
    }
  }
  yield block.subarray(0, at);
}

/**
 * A cell that stays text. An apostrophe keeps a spreadsheet from running it as a formula. Semicolons and tabs are
 * quoted too, as some spreadsheets split on them and would find a formula in the second half.
 */
export function csvText(text: string): string {
  const guarded = /^(\s*[=+\-@]|[\t\r\n])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

// Each of these writes into `block` from `at`, and returns where it stopped.

function putBytes(block: Uint8Array, at: number, bytes: Uint8Array): number {
  for (let from = 0; from < bytes.length; from++) block[at + from] = bytes[from];
  return at + bytes.length;
}

function putWhole(block: Uint8Array, at: number, value: number): number {
  if (value < 0 || value >= 1e9) return putBytes(block, at, encoder.encode(String(value)));
  let end = at + 1;
  for (let limit = 10; limit <= value; limit *= 10) end++;
  for (let digit = end - 1, rest = value | 0; digit >= at; digit--, rest = (rest / 10) | 0) {
    block[digit] = ZERO + rest % 10;
  }
  return end;
}

function putPositionCell(block: Uint8Array, at: number, units: number): number {
  block[at++] = COMMA;
  if (units < 0) block[at++] = MINUS;
  const size = Math.abs(units), metres = Math.floor(size / UNITS_PER_METRE);
  at = putWhole(block, at, metres);
  let fraction = (size - metres * UNITS_PER_METRE) | 0;
  if (fraction === 0 || size > Number.MAX_SAFE_INTEGER) return at;
  block[at++] = POINT;
  for (; fraction !== 0; fraction = fraction * 10 % UNITS_PER_METRE) {
    block[at++] = ZERO + ((fraction * 10 / UNITS_PER_METRE) | 0);
  }
  return at;
}
