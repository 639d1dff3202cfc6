// The keys that make obstacles and objects come, go and move.
import { subtract } from "../../math/vector.ts";
import { centreAt, isOnAt } from "../../motion/obstacles.ts";
import type { Obstacle } from "../../scenario/types.ts";
import { type Carriers, everMoves } from "../carriers.ts";
import { everChanges } from "../solids.ts";
import type { RecordingHeader } from "../types.ts";

/** In metres. A node that is scaled to nothing along one axis has no normals. */
const THINNEST = 1e-4;

/** x, y, z for each of `frames`, which start at 0. */
export interface Keys {
  frames: number[];
  values: Float32Array<ArrayBuffer>;
}

/** Places are in metres from the header's origin, and blend. Sizes hold until the next, and are 0 while it is away. */
export function keysOf(
  obstacle: Obstacle,
  { origin, step, stepsPerFrame }: RecordingHeader,
  frameCount: number,
): { places: Keys; sizes: Keys } {
  const length = everChanges(obstacle) ? Math.max(frameCount, 1) : 1;
  const times = Array.from({ length }, (_, frame) => frame * stepsPerFrame * step);
  const places = times.map((time) => subtract(centreAt(obstacle, time), origin));
  const isOn = times.map((time) => isOnAt(obstacle, time));
  const movesInto = (frame: number): boolean => places[frame]?.some((part, axis) => part !== places[frame - 1][axis]);
  const moves = [...times.keys()].filter((frame) => frame === 0 || movesInto(frame) || movesInto(frame + 1));
  const switches = [...times.keys()].filter((frame) => isOn[frame] !== isOn[frame - 1]);
  const sizeIn = (frame: number): number[] =>
    obstacle.halfSize.map((half) => isOn[frame] ? Math.max(half, THINNEST) : 0);
  return {
    places: { frames: moves, values: Float32Array.from(moves.flatMap((frame) => places[frame])) },
    sizes: { frames: switches, values: Float32Array.from(switches.flatMap(sizeIn)) },
  };
}

/** `turns` has x, y, z, w for each of its frames. */
export function courseOf(
  { objects }: RecordingHeader,
  carriers: Carriers,
  object: number,
  frameCount: number,
): { places: Keys; turns: Keys } {
  const length = everMoves(objects![object]) ? Math.max(frameCount, 1) : 1;
  const poses = Array.from({ length }, (_, index) => carriers.poseAt(object, carriers.timeOf({ index })));
  let last = 0;
  const turns = poses.map(({ turn }) => {
    // The nearest to the last of the angles that look alike, since Blender blends a quaternion's parts one by one.
    last = turn + 2 * Math.PI * Math.round((last - turn) / (2 * Math.PI));
    return [0, 0, 0, Math.cos(last / 2)].with(carriers.up, Math.sin(last / 2));
  });
  return { places: changesOf(poses.map(({ centre }) => centre)), turns: changesOf(turns) };
}

function changesOf(byFrame: number[][]): Keys {
  const changesAt = (frame: number): boolean => byFrame[frame]?.some((part, i) => part !== byFrame[frame - 1][i]);
  const frames = [...byFrame.keys()].filter((frame) => frame === 0 || changesAt(frame) || changesAt(frame + 1));
  return { frames, values: Float32Array.from(frames.flatMap((frame) => byFrame[frame])) };
}
