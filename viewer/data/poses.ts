// A deforming surface at the recorded frames, and where agents stand on it.
import { distance, type Vec3 } from "../../src/math/vector.ts";
import { createAnimator } from "../../src/motion/animator.ts";
import type { Carriers } from "../../src/recording/carriers.ts";
import { type Frame, QUANTUM, type RecordingHeader } from "../../src/recording/types.ts";
import { findWeights } from "../insight/weights.ts";

/** A point of the surface, however that moves: a face, and the barycentric weights of its second and third corners. */
export type PosedPoint = [face: number, u: number, v: number];

/** Positions are x, y, z by vertex, in metres from the header's origin. */
export interface Poses {
  rest: Float64Array;
  at(index: number): Float64Array;
  spotOf(frame: Frame, agentIndex: number): PosedPoint;
  pointOf(spot: PosedPoint, positions: Float64Array): Vec3;
  /** The bits of the deformers that have acted since the frame before this one. */
  changing(index: number): number;
}

/** A span's two frames, and the one before them. */
const KEPT_FRAMES = 3;

/** Keeps the results for the few frames that were asked for last. */
export function keepRecent<Result>(compute: (index: number) => Result): (index: number) => Result {
  const kept: { index: number; result: Result; lastUse: number }[] = [];
  let uses = 0;
  return (index) => {
    let entry = kept.find((entry) => entry.index === index);
    if (!entry) {
      if (kept.length === KEPT_FRAMES) kept.sort((one, other) => one.lastUse - other.lastUse).shift();
      kept.push(entry = { index, result: compute(index), lastUse: 0 });
    }
    entry.lastUse = uses++;
    return entry.result;
  };
}

/** Gives nothing for a still surface. */
export function createPoses({ surface, motion, origin, step, stepsPerFrame }: RecordingHeader): Poses | undefined {
  if (!motion) return undefined;
  const animator = createAnimator(surface, motion), { triangles } = surface, weights = new Float64Array(2);
  const timeOf = (index: number): number => index * stepsPerFrame * step;
  function toScene(positions: Float64Array): Float64Array {
    for (let i = 0; i < positions.length; i++) positions[i] -= origin[i % 3];
    return positions;
  }
  const at = keepRecent((index) => {
    const positions = new Float64Array(surface.positions.length);
    animator.positionsAt(timeOf(index), positions);
    return toScene(positions);
  });
  return {
    rest: toScene(surface.positions.slice()),
    at,
    spotOf({ index, face, x, y, z }, agentIndex) {
      const first = 3 * face[agentIndex],
        feet = [QUANTUM * x[agentIndex], QUANTUM * y[agentIndex], QUANTUM * z[agentIndex]];
      findWeights(at(index), triangles[first], triangles[first + 1], triangles[first + 2], feet, weights);
      return [face[agentIndex], weights[0], weights[1]];
    },
    pointOf([face, u, v], positions) {
      const a = 3 * triangles[3 * face], b = 3 * triangles[3 * face + 1], c = 3 * triangles[3 * face + 2];
      const along = (axis: number): number =>
        (1 - u - v) * positions[a + axis] + u * positions[b + axis] + v * positions[c + axis];
      return [along(0), along(1), along(2)];
    },
    changing: (index) => animator.changing(timeOf(Math.max(index - 1, 0)), timeOf(index)),
  };
}

/** The metres that an agent has walked between two frames, without the way that the surface has carried it. */
export function strideBetween(
  { poses, carriers }: { poses?: Poses; carriers?: Carriers },
  from: Frame,
  to: Frame,
  agentIndex: number,
): number {
  if (carriers) {
    const time = carriers.timeOf(to);
    return distance(carriers.feetAt(from, agentIndex, time), carriers.feetAt(to, agentIndex, time));
  }
  if (poses) {
    const [x, y, z] = poses.pointOf(poses.spotOf(to, agentIndex), poses.at(from.index));
    return Math.hypot(
      x - QUANTUM * from.x[agentIndex],
      y - QUANTUM * from.y[agentIndex],
      z - QUANTUM * from.z[agentIndex],
    );
  }
  const x = to.x[agentIndex] - from.x[agentIndex],
    y = to.y[agentIndex] - from.y[agentIndex],
    z = to.z[agentIndex] - from.z[agentIndex];
  return QUANTUM * Math.sqrt(x * x + y * y + z * z);
}
