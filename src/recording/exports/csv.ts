// The CSV export.
import type { Recording } from "../reader.ts";
import { AgentState } from "../types.ts";
import {
  putPositionCell,
  putText,
  putWhole,
  tableBlocks,
  type Text,
  toText,
  UNITS_PER_METRE,
  UNITS_PER_QUANTUM,
} from "./rows.ts";

/** Digits of a time: enough for any step, and few enough to drop the noise of multiplying it. */
const TIME_DIGITS = 13;

const COMMA = 44;

/** The whole file, a block at a time. */
export function csvBlocks(recording: Pick<Recording, "header" | "frames">): AsyncGenerator<Uint8Array> {
  const { groups, agents, origin } = recording.header;
  const groupCells = groups.map(({ name }) => toText(`,${csvText(name)}`)), noGroup = toText(",");
  const stateCells: Text[] = [];
  for (const [name, state] of Object.entries(AgentState)) stateCells[state] = toText(`,${name}\n`);
  const [originX, originY, originZ] = origin.map((metres) => Math.round(metres * UNITS_PER_METRE));
  return tableBlocks(recording.frames(), {
    heading: "time,id,group,x,y,z,state\n",
    textRoom: groupCells.reduce((longest, cell) => Math.max(longest, cell.length), 0),
    rowsOf({ time, state, id, x, y, z }) {
      const timeCell = toText(`${Number(time.toPrecision(TIME_DIGITS))},`);
      return (block, at, agentIndex) => {
        at = putText(block, at, timeCell);
        at = putWhole(block, at, id[agentIndex]);
        at = putText(block, at, groupCells[agents.group[id[agentIndex]]] ?? noGroup);
        at = putPositionCell(block, at, COMMA, originX + x[agentIndex] * UNITS_PER_QUANTUM);
        at = putPositionCell(block, at, COMMA, originY + y[agentIndex] * UNITS_PER_QUANTUM);
        at = putPositionCell(block, at, COMMA, originZ + z[agentIndex] * UNITS_PER_QUANTUM);
        // A state from a later release has no name here, so it keeps its number.
        return putText(block, at, stateCells[state[agentIndex]] ?? toText(`,${state[agentIndex]}\n`));
      };
    },
  });
}

/**
 * A cell that stays text. An apostrophe keeps a spreadsheet from running it as a formula. Semicolons and tabs are
 * quoted too, as some spreadsheets split on them and would find a formula in the second half.
 */
export function csvText(text: string): string {
  const guarded = /^(\s*[=+\-@]|[\t\r\n])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}
