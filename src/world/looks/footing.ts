// Finds, from a walk that stays in place, where the ground is, which way the figure goes, and how far in one cycle.
import { boundsOf, mix, subtract, turned, type Vec3 } from "../../math/vector.ts";

/** Of the figure's height: a vertex that is this near to the ground is on it. */
const SOLE = 0.02;
/** In heights: feet that move less than this in a cycle do not walk, and the figure gets the usual stride. */
const LEAST_STRIDE = 0.05, USUAL_STRIDE = 1;

const medianOf = (values: number[]): number => Float64Array.from(values).sort()[values.length >> 1] ?? 0;

/** `place` takes a point to where the figure stands at the origin with a height of 1, and faces z. */
export function findFooting(poses: Float64Array[]): { stride: number; place(point: Vec3): Vec3 } | undefined {
  const boxes = poses.map(boundsOf), ground = medianOf(boxes.map(([low]) => low[1]));
  const height = medianOf(boxes.map(([, high]) => high[1])) - ground;
  if (!(height > 0 && height < Infinity)) return undefined;

  // A foot that is planted moves back as fast as the figure would go on. The median passes over one that skims.
  const moves: [x: number[], z: number[]] = [[], []];
  poses.forEach((pose, number) => {
    const next = poses[(number + 1) % poses.length];
    for (let at = 0; at < pose.length; at += 3) {
      if (Math.max(pose[at + 1], next[at + 1]) > ground + SOLE * height) continue;
      moves[0].push(pose[at] - next[at]);
      moves[1].push(pose[at + 2] - next[at + 2]);
    }
  });
  const [x, z] = moves.map((parts) => medianOf(parts) * poses.length / height), walks = Math.hypot(x, z) > LEAST_STRIDE;
  const facing = walks ? Math.PI / 2 * Math.round(Math.atan2(x, z) / (Math.PI / 2)) : 0;
  const middles = boxes.map(([low, high]) => mix(low, high, 0.5));
  const feet: Vec3 = [medianOf(middles.map(([x]) => x)), ground, medianOf(middles.map(([, , z]) => z))];
  return {
    stride: walks ? Math.hypot(x, z) : USUAL_STRIDE,
    place: (point) => turned(mix([0, 0, 0], subtract(point, feet), 1 / height), -facing, 1),
  };
}
