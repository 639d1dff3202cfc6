import type { OpenedRecording } from "../data/client.ts";

/** The number of the axis that is up. */
export const upAxis = ({ header }: OpenedRecording): number => header.up === "y" ? 1 : 2;

/** The lowest point of the surface, and the highest of the surface and the scenery, in the scene. */
export function heightRange(recording: OpenedRecording): { low: number; high: number } {
  const { surface, scenery, origin } = recording.header, axis = upAxis(recording);
  let low = Infinity, high = -Infinity;
  for (const mesh of scenery ? [surface, scenery] : [surface]) {
    for (const vertex of mesh.triangles) {
      const height = mesh.positions[3 * vertex + axis] - origin[axis];
      if (mesh === surface) low = Math.min(low, height);
      high = Math.max(high, height);
    }
  }
  return { low, high };
}

/** In the widest agent's radii: a little more than a person's height. */
const LEAST_HEIGHT = 8;

/** A terrain has nothing under it, and a deforming surface has no height that lasts. */
export function isWorthCutting(recording: OpenedRecording): boolean {
  const { terrain, motion, agents } = recording.header;
  if (terrain || motion) return false;
  const { low, high } = heightRange(recording);
  return high - low > LEAST_HEIGHT * (agents.radius.reduce((a, b) => Math.max(a, b), 0) || 0.25);
}
