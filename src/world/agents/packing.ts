// Packs a crowd tighter than dropping agents at random can, which ends when they cover 55% of the ground. The rest are
// put down on top of others, and then all who overlap are pushed apart, round after round.
import { largest } from "../../math/arrays.ts";
import { PointGrid } from "../../math/point-grid.ts";
import type { Vec3 } from "../../math/vector.ts";
import { type SurfacePoint, worldPosition } from "../../mesh/surface.ts";
import type { NavMesh } from "../surface/navmesh.ts";

/** The most of the ground that a crowd is packed to cover. For pedestrians it is 6.7 to a square metre. */
export const DENSEST = 0.68;
/** Of the two radii: how far apart two are pushed. It is a little more than they need, so that the pushing ends. */
const PUSHED_TO = 1.02;
/** By axis, the shares of its push that an agent tries in turn. The later ones let it slide along a wall. */
const SHARES = [[0.5, 0.5, 0.5], [0.5, 0, 0], [0, 0.5, 0], [0, 0, 0.5], [0.2, 0.2, 0.2]];
const MOST_ROUNDS = 1000;

/**
 * Moves the agents from `first` on until none of them overlaps another, each only to where it `mayStand`. Returns
 * whether that succeeded. All arrays are by agent.
 */
export function pushApart(
  { graph, locate }: NavMesh,
  points: SurfacePoint[],
  radii: number[],
  first: number,
  mayStand: (point: SurfacePoint, feet: Vec3, radius: number) => boolean,
): boolean {
  const feet = points.map((point) => worldPosition(graph, point)), widest = largest(radii);
  for (let round = 0, isChecking = false; round < MOST_ROUNDS; round++) {
    // Agents move during a round, so the grid reaches farther than they touch. A round that checks moves nobody.
    const grid = new PointGrid(points.length, 3 * widest);
    feet.forEach((at, agent) => grid.add(agent, ...at));
    let overlaps = 0;
    for (let agent = first; agent < points.length; agent++) {
      const [x, y, z] = feet[agent], push: Vec3 = [0, 0, 0];
      grid.find(x, y, z, (other) => {
        const dx = x - feet[other][0], dy = y - feet[other][1], dz = z - feet[other][2];
        const apart = Math.sqrt(dx * dx + dy * dy + dz * dz), reach = radii[agent] + radii[other];
        if (other === agent || apart >= PUSHED_TO * reach) return false;
        overlaps += +(apart < reach);
        const share = (PUSHED_TO * reach - apart) / (apart || 1);
        [push[0], push[1], push[2]] = [push[0] + share * dx, push[1] + share * dy, push[2] + share * dz];
        return false;
      });

      if (isChecking) continue;
      for (const kept of SHARES) {
        const move = push.map((part, axis) => kept[axis] * part);
        if (Math.hypot(...move) < 1e-3 * radii[agent]) continue;
        const point = locate([x + move[0], y + move[1], z + move[2]]), there = worldPosition(graph, point);
        if (!mayStand(point, there, radii[agent])) continue;
        [points[agent], feet[agent]] = [point, there];
        break;
      }
    }
    if (overlaps === 0 && isChecking) return true;
    isChecking = overlaps === 0;
  }
  return false;
}
