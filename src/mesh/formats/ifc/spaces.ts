// A space is a volume of air, which must neither block the way nor cover a stairwell. So it only marks its floor.
import { boundsOf, length, type Vec3 } from "../../../math/vector.ts";
import { areaNormal, type Mesh, someFaces } from "../../mesh.ts";
import { weld } from "../../weld.ts";

/** Metres. A space may start at the bare slab or on top of the finish, whether or not the model has that. */
const FLOOR_REACH = 0.35;
/** Metres. Floors whose heights are this close need only one marker. */
const SAME_LEVEL = 0.01;
/** Cosines of a face's slope. */
const LEVEL = 0.9999, GENTLE = 0.5;

type Box = [low: Vec3, high: Vec3];

function rise(mesh: Mesh, face: number): number {
  const normal = areaNormal(mesh, face);
  return normal[1] / length(normal);
}

/** A box round each level top of a solid. */
export function topsOf(solid: Mesh): Box[] {
  const byLevel = new Map<number, number[]>();
  for (let face = 0; 3 * face < solid.triangles.length; face++) {
    if (!(rise(solid, face) > LEVEL)) continue;
    for (const vertex of solid.triangles.subarray(3 * face, 3 * face + 3)) {
      const point = solid.positions.subarray(3 * vertex, 3 * vertex + 3), level = Math.round(point[1] / SAME_LEVEL);
      (byLevel.get(level) ?? byLevel.set(level, []).get(level)!).push(...point);
    }
  }
  return [...byLevel.values()].map((points) => boundsOf(Float64Array.from(points)));
}

/** The bottom of a space, where it is and at the height of each of the `tops` that may be its floor. */
export function floorMarkers(space: Mesh, tops: Box[]): Mesh[] {
  const bottom = weld(someFaces(space, (face) => rise(space, face) < -GENTLE));
  if (bottom.triangles.length === 0) return [];
  const [low, high] = boundsOf(bottom.positions), shifts = [0];
  for (const [from, to] of tops) {
    const shift = to[1] - low[1], isUnder = [0, 2].every((axis) => from[axis] < high[axis] && to[axis] > low[axis]);
    if (!isUnder || Math.abs(shift) > FLOOR_REACH) continue;
    if (shifts.every((other) => Math.abs(other - shift) > SAME_LEVEL)) shifts.push(shift);
  }
  return shifts.map((shift) => ({
    positions: bottom.positions.map((part, i) => i % 3 === 1 ? part + shift : part),
    triangles: bottom.triangles,
  }));
}
