// The room that a deforming surface takes up over a run.
import type { Poses } from "../data/poses.ts";

const POSES = 24, MOST_POINTS_A_POSE = 10_000;

/** Steps of this share of the run fall in with no loop's period. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** x, y, z of a sample of its vertices at a sample of the frames. */
export function sweepOf(poses: Poses, frameCount: number): Float32Array {
  const count = poses.rest.length / 3, stride = Math.ceil(count / MOST_POINTS_A_POSE), points = [];
  for (let pose = 0; pose < POSES; pose++) {
    const positions = poses.at(Math.floor(pose * GOLDEN % 1 * frameCount));
    for (let at = 3 * (pose % stride); at < positions.length; at += 3 * stride) {
      points.push(positions[at], positions[at + 1], positions[at + 2]);
    }
  }
  return Float32Array.from(points);
}
