// The CSV export.
import type { Recording } from "../reader.ts";
import { AgentState } from "../types.ts";
import { movementsOf } from "./movements.ts";
import {
  putNumberCell,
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

const COMMA = 44, LINE_END = toText("\n");

/** The whole file, a block at a time. */
export function csvBlocks(recording: Pick<Recording, "header" | "frames">, file: string): AsyncGenerator<Uint8Array> {
  const { groups, agents, origin } = recording.header;
  const groupCells = groups.map(({ name }) => toText(`,${csvText(name)}`)), noGroup = toText(",");
  const stateCells: Text[] = [];
  for (const [name, state] of Object.entries(AgentState)) stateCells[state] = toText(`,${name}`);
  const [originX, originY, originZ] = origin.map((metres) => Math.round(metres * UNITS_PER_METRE));
  return tableBlocks(movementsOf(recording, file), {
    heading: "time,id,group,x,y,z,state,vx,vy,vz,nx,ny,nz\n",
    textRoom: groupCells.reduce((longest, cell) => Math.max(longest, cell.length), 0),
    rowsOf({ time, state, id, x, y, z, velocity, normal }) {
      const timeCell = toText(`${Number(time.toPrecision(TIME_DIGITS))},`);
      return (block, at, agentIndex) => {
        at = putText(block, at, timeCell);
        at = putWhole(block, at, id[agentIndex]);
        at = putText(block, at, groupCells[agents.group[id[agentIndex]]] ?? noGroup);
        at = putPositionCell(block, at, COMMA, originX + x[agentIndex] * UNITS_PER_QUANTUM);
        at = putPositionCell(block, at, COMMA, originY + y[agentIndex] * UNITS_PER_QUANTUM);
        at = putPositionCell(block, at, COMMA, originZ + z[agentIndex] * UNITS_PER_QUANTUM);
        // A state from a later release has no name here, so it keeps its number.
        at = putText(block, at, stateCells[state[agentIndex]] ?? toText(`,${state[agentIndex]}`));
        for (let axis = 0; axis < 3; axis++) at = putNumberCell(block, at, COMMA, velocity[3 * agentIndex + axis]);
        for (let axis = 0; axis < 3; axis++) at = putNumberCell(block, at, COMMA, normal[3 * agentIndex + axis]);
        return putText(block, at, LINE_END);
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
