// The text export, for PedPy's `load_trajectory_from_txt`. That searches every comment for a frame rate and a unit, so
// the heading holds no names or other text from the recording.
import type { Recording } from "../reader.ts";
import type { RecordingHeader } from "../types.ts";
import { putPositionCell, putText, putWhole, tableBlocks, toText, UNITS_PER_METRE, UNITS_PER_QUANTUM } from "./rows.ts";

/** Enough for any step, and few enough to drop the noise of dividing by it. */
const RATE_DIGITS = 12;

const SPACE = 32, LINE_END = toText("\n");

export const frameRateOf = ({ step, stepsPerFrame }: RecordingHeader): number =>
  Number((1 / (step * stepsPerFrame)).toPrecision(RATE_DIGITS));

/** With y up, a quarter turn about x takes (x, y, z) to (x, -z, y). A plain swap would mirror the crowd. */
export const planAxes = (up: "y" | "z"): [depthAxis: number, depthSign: number, heightAxis: number] =>
  up === "y" ? [2, -1, 1] : [1, 1, 2];

/** The whole file, a block at a time. */
export function pedpyBlocks(recording: Pick<Recording, "header" | "frames">): AsyncGenerator<Uint8Array> {
  const { up, origin } = recording.header, frameRate = frameRateOf(recording.header);
  const [depthAxis, depthSign, heightAxis] = planAxes(up);
  const start = origin.map((metres) => Math.round(metres * UNITS_PER_METRE));
  return tableBlocks(recording.frames(), {
    heading: `# framerate: ${frameRate} fps\n# id frame x/m y/m z/m\n`,
    textRoom: 0,
    rowsOf({ index, id, x, y, z }) {
      const frameCell = toText(` ${index}`), depth = [x, y, z][depthAxis], height = [x, y, z][heightAxis];
      return (block, at, agentIndex) => {
        at = putWhole(block, at, id[agentIndex]);
        at = putText(block, at, frameCell);
        at = putPositionCell(block, at, SPACE, start[0] + x[agentIndex] * UNITS_PER_QUANTUM);
        at = putPositionCell(block, at, SPACE, depthSign * (start[depthAxis] + depth[agentIndex] * UNITS_PER_QUANTUM));
        at = putPositionCell(block, at, SPACE, start[heightAxis] + height[agentIndex] * UNITS_PER_QUANTUM);
        return putText(block, at, LINE_END);
      };
    },
  });
}
