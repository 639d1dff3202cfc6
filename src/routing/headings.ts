// From a field at the vertices to directions and distances within a face.
import { frameCorners, next, previous, type SurfacePoint } from "../mesh/surface.ts";
import type { Field } from "./field.ts";
import { fromPolar } from "./graph.ts";
import { type NavLayer, nearestWalkableOf } from "./layer.ts";

/** What is needed of a field that has been spread. */
type Spread = Pick<Field, "graph" | "distance" | "heading" | "settled" | "walkability">;

/**
 * Fills in the way to walk at each corner of a face, as angles in its frame. Returns false if the field does not cover
 * the face. A corner in the margin of a wall, or on the edge of a goal, borrows the direction of the nearest other one.
 */
export function faceHeadings(field: Spread, layer: NavLayer, face: number, angles: Float64Array): boolean {
  const { graph, heading, settled, walkability } = field, { triangles, shapes } = graph, first = 3 * face;
  let known = 0;
  for (let corner = first; corner < first + 3; corner++) {
    const vertex = triangles[corner];
    if (walkability[vertex] && !settled[vertex]) return false;
    angles[corner - first] = walkability[vertex] ? fromPolar(graph, corner, heading[vertex]) : NaN;
    if (!Number.isNaN(angles[corner - first])) known |= 1 << corner - first;
  }
  if (known === 0) return escapeHeadings(field, layer, face, angles);
  for (let k = 0; known < 7 && k < 3; k++) {
    if (known >> k & 1) continue;
    const after = next(k), before = previous(k);
    const takesAfter = known >> after & 1 &&
      !(known >> before & 1 && shapes[3 * (first + before)] < shapes[3 * (first + k)]);
    angles[k] = angles[takesAfter ? after : before];
  }
  return true;
}

/** For a face with no direction of its own: out of the margin, if that leads on to the goal. */
function escapeHeadings({ graph, settled }: Spread, layer: NavLayer, face: number, angles: Float64Array): boolean {
  if (!settled[nearestWalkableOf(graph, layer, face)]) return false;
  for (let k = 0; k < 3; k++) angles[k] = fromPolar(graph, 3 * face + k, layer.escape[graph.triangles[3 * face + k]]);
  return true;
}

/** The field at a point, or Infinity if it does not come there. In the margin of a wall it is that of the way out. */
export function distanceAt(
  { graph, distance, walkability }: Spread,
  layer: NavLayer,
  { face, u, v }: SurfacePoint,
): number {
  const nearestWalkable = nearestWalkableOf(graph, layer, face);
  if (!(distance[nearestWalkable] < Infinity)) return Infinity;
  return [1 - u - v, u, v].reduce((sum, weight, k) => {
    const vertex = graph.triangles[3 * face + k];
    return sum + weight * distance[walkability[vertex] ? vertex : nearestWalkable];
  }, 0);
}

/** Of a face's longest side: how well its corners have to agree on where a source is, and how near that has to be. */
export const SOURCE_MISFIT = 0.02, NEAR_SOURCE = 1.5;
const frame = new Float64Array(6);

/**
 * The point, in a free face's frame, that the routes from all its corners run straight to, if it is near. There a
 * blend of the corners' directions would lead round the point in a curve.
 */
export function nearSource({ graph, distance, origin, heading }: Field, face: number): [number, number] | undefined {
  const { triangles, shapes } = graph, longest = Math.max(shapes[9 * face], shapes[9 * face + 3], shapes[9 * face + 6]);
  let source: [number, number] | undefined, nearest = Infinity;
  frameCorners(shapes, face, frame);
  for (let k = 0; k < 3; k++) {
    const vertex = triangles[3 * face + k], stretch = distance[vertex] - origin[vertex];
    // Beyond the goal, a source is the corner of a wall, which is not to be walked into.
    if (!(origin[vertex] < 0 && stretch < (NEAR_SOURCE + 1) * longest)) return;
    const angle = fromPolar(graph, 3 * face + k, heading[vertex]);
    const x = frame[2 * k] + stretch * Math.cos(angle), y = frame[2 * k + 1] + stretch * Math.sin(angle);
    source ??= [x, y];
    if (!(Math.abs(x - source[0]) + Math.abs(y - source[1]) < SOURCE_MISFIT * longest)) return;
    nearest = Math.min(nearest, stretch);
  }
  return nearest < NEAR_SOURCE * longest ? source : undefined;
}
