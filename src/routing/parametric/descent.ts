// Makes a field out of distances that were mapped back. They are a little distorted, so the headings are taken from how
// they fall on the surface itself, and the few vertices from which they do not fall at all are marched over afresh.
import { next, previous } from "../../mesh/surface.ts";
import { type Field, Walkability } from "../field.ts";
import { forEachNeighbour, toPolar } from "../graph.ts";
import { marching } from "../marching.ts";

/** Distances that fall faster than this across a face tell of a sliver, not of the way. */
const STEEPEST = 1.5;
/** Of an edge: distortion does not make the distances at its ends differ by more than this. */
const LARGEST_DROP = 2;

/**
 * `field` has settled its seeds, and holds `distance` and `origin` of other vertices, which are not yet counted as
 * reached. `bridges` are the free vertices with a way between them that no free face covers.
 */
export function descend(field: Field, bridges: Set<number>): void {
  const { graph, distance, settled, reached, walkability } = field, pits: number[] = [];
  for (let vertex = 0; vertex < distance.length; vertex++) {
    if (distance[vertex] < Infinity && !settled[vertex] && !steer(field, vertex)) pits.push(vertex);
  }
  while (pits.length > 0) {
    const pit = pits.pop()!;
    if (distance[pit] === Infinity) continue;
    distance[pit] = Infinity;
    forEachNeighbour(graph, pit, (other) => {
      if (distance[other] < Infinity && !settled[other] && !steer(field, other)) pits.push(other);
    });
  }
  const gaps: number[] = [];
  for (let vertex = 0; vertex < distance.length; vertex++) {
    if (distance[vertex] === Infinity) {
      if (walkability[vertex] !== Walkability.blocked) gaps.push(vertex);
    } else if (!settled[vertex]) settled[reached[field.reachedCount++] = vertex] = 1;
  }
  if (gaps.length > 0) marchInto(field, gaps);
  for (const vertex of bridges) {
    forEachNeighbour(graph, vertex, (other, length) => {
      if (!settled[other] || !(Math.abs(distance[other] - distance[vertex]) > LARGEST_DROP * length)) return;
      resume(field, distance[other] < distance[vertex] ? other : vertex);
    });
  }
  marching(field);
}

function resume(field: Field, vertex: number): void {
  field.lower(vertex, field.distance[vertex], field.origin[vertex]);
}

/** Marches into the gaps, and no farther. */
export function marchInto(field: Field, gaps: Iterable<number>): void {
  const { walkability } = field, open = new Uint8Array(walkability.length);
  for (const vertex of gaps) {
    open[vertex] = walkability[vertex];
    forEachNeighbour(field.graph, vertex, (other) => {
      if (!field.settled[other]) return;
      if (walkability[other] === Walkability.rim) open[other] = Walkability.rim;
      resume(field, other);
    });
  }
  field.walkability = open;
  marching(field);
  field.walkability = walkability;
}

/**
 * Sets the heading of a vertex, unless no neighbour is nearer. In each face the three distances place the point that
 * the route comes from, which on a flat floor is exact. Where none of them lies within its face, an edge is the way.
 */
function steer({ graph, distance, origin, heading }: Field, vertex: number): boolean {
  const { firstCorner, corners, triangles, shapes } = graph, own = distance[vertex], start = origin[vertex];
  const stretch = own - start;
  let edgeSlope = 0, edgeCorner = -1, edgeX = 0, edgeY = 0, faceSlope = 0, faceCorner = -1, faceX = 0, faceY = 0;
  for (let i = firstCorner[vertex]; i < firstCorner[vertex + 1]; i++) {
    const corner = corners[i], before = previous(corner);
    const p = distance[triangles[next(corner)]], q = distance[triangles[before]];
    if (p >= own && q >= own) continue;
    const base = shapes[3 * corner], x = shapes[3 * corner + 1], y = shapes[3 * corner + 2], side = shapes[3 * before];
    if (own - p > edgeSlope * base) {
      edgeSlope = (own - p) / base;
      edgeCorner = corner;
      edgeX = base;
      edgeY = 0;
    }
    if (own - q > edgeSlope * side) {
      edgeSlope = (own - q) / side;
      edgeCorner = corner;
      edgeX = x;
      edgeY = y;
    }
    const fromP = Math.max(0, p - start), fromQ = Math.max(0, q - start);
    const sourceX = (base * base + (stretch - fromP) * (stretch + fromP)) / (2 * base);
    const sourceY = ((side * side + (stretch - fromQ) * (stretch + fromQ)) / 2 - x * sourceX) / y;
    if (!(sourceY >= 0 && sourceX * y >= sourceY * x)) continue;
    const slope = Math.sqrt(sourceX * sourceX + sourceY * sourceY) / stretch;
    if (!(slope < STEEPEST && Math.abs(slope - 1) < Math.abs(faceSlope - 1))) continue;
    faceSlope = slope;
    faceCorner = corner;
    faceX = sourceX;
    faceY = sourceY;
  }
  if (edgeCorner < 0) return false;
  const corner = faceSlope > edgeSlope ? faceCorner : edgeCorner;
  const angle = faceSlope > edgeSlope ? Math.atan2(faceY, faceX) : Math.atan2(edgeY, edgeX);
  heading[vertex] = toPolar(graph, corner, graph.edgeAngle[corner] + angle);
  return true;
}
