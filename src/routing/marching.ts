// Fast marching that carries a virtual source across each triangle, after Novotni and Klein, "Computing Geodesic
// Distances on Triangular Meshes". It is exact on a flat floor, and within a few percent among slivers.
//
//           target          The distances at p and q place the source in the plane of the face. If the line from it
//            /  \           to the target passes between them, that line is the route; otherwise the route follows
//           p----q          an edge. We depart from the paper in two ways. Behind the corner of a wall the source
//            .  .           is the corner, with the distance there as its `origin`. And a settled vertex may still
//           source          be improved, which obtuse triangles need.
import { quickAtan2 } from "../math/angles.ts";
import { next, previous } from "../mesh/surface.ts";
import { type Extent, type Field, Walkability } from "./field.ts";
import { toPolar } from "./graph.ts";
import { chooseSource } from "./sources.ts";

/** Of the edge that leads to it: a settled vertex goes back on the front only for a larger gain than this. */
const LEAST_GAIN = 1e-4;
/** Of the squared edge: a source on the line of the edge may be placed just beyond it by rounding. */
const ROUNDING = 1e-9;

export function marching(field: Field, extent: Extent = {}): void {
  const { firstCorner, corners, triangles, span } = field.graph, { distance, origin } = field;
  for (let vertex = field.settleNext(extent); vertex >= 0; vertex = field.settleNext(extent)) {
    const here = distance[vertex], isNearGoal = origin[vertex] <= 0 && here - origin[vertex] < 2 * span[vertex];
    for (let i = firstCorner[vertex], end = firstCorner[vertex + 1]; i < end; i++) {
      const corner = corners[i], after = next(corner), before = previous(corner);
      const toAfter = distance[triangles[after]], toBefore = distance[triangles[before]];
      // Most offers are to vertices that the front has passed. These tests are the first of `update`, without a call.
      if (isNearGoal || toBefore > here || toBefore > toAfter) update(field, before, corner, after, vertex);
      if (isNearGoal || toAfter > here || toAfter > distance[triangles[before]]) {
        update(field, after, before, corner, vertex);
      }
    }
  }
}

/** Offers the vertex at `corner` a route across its face. One end of the opposite edge, `latest`, has just settled. */
function update(field: Field, corner: number, edge: number, edgeEnd: number, latest: number): void {
  const { graph, distance, origin, walkability, settled } = field, { triangles, shapes } = graph;
  const target = triangles[corner], p = triangles[edge], q = triangles[edgeEnd];
  const base = shapes[3 * edge], x = shapes[3 * edge + 1], y = shapes[3 * edge + 2];
  // Near the goal, the blunt corner of a sliver can be nearer than both ends of the edge that it is reached across.
  const mayBeNearer = distance[latest] - origin[latest] < 2 * base && y * y < x * (base - x) && origin[latest] <= 0;
  const least = mayBeNearer ? -Infinity : distance[p] < distance[q] ? distance[p] : distance[q];
  if (distance[target] <= least || walkability[target] === Walkability.blocked) return;

  const step = shapes[3 * (latest === p ? corner : edgeEnd)];
  let best = distance[latest] + step, sourceX = latest === p ? 0 : base, sourceY = 0;
  let start = walkability[latest] === Walkability.rim ? distance[latest] : origin[latest];
  if (settled[p] && settled[q] && origin[p] !== origin[q] && !Number.isNaN(field.heading[p] + field.heading[q])) {
    const source = chooseSource(field, edge);
    if (source && source.distance < best) {
      best = Math.max(least, source.distance);
      start = source.origin;
      sourceX = source.x;
      sourceY = source.y;
    }
  } else if (settled[p] && settled[q]) {
    const shared = origin[p] < origin[q] ? origin[p] : origin[q],
      fromP = distance[p] - shared,
      fromQ = distance[q] - shared;
    const sx = (base + (fromP - fromQ) * (fromP + fromQ) / base) / 2, depthSquared = (fromP - sx) * (fromP + sx);
    const depth = depthSquared > 0 ? Math.sqrt(depthSquared) : 0, crossing = sx * y + x * depth;
    if (depthSquared > -ROUNDING * base * base && crossing >= 0 && crossing <= base * (y + depth)) {
      const straight = shared + Math.sqrt((x - sx) * (x - sx) + (y + depth) * (y + depth));
      if (straight < best && least < best) {
        best = straight > least ? straight : least;
        start = shared;
        sourceX = sx;
        sourceY = -depth;
      }
    }
  }
  if (best >= distance[target] - settled[target] * LEAST_GAIN * step) return;
  field.lower(target, best, start);
  field.heading[target] = toPolar(graph, corner, graph.edgeAngle[edge] + quickAtan2(sourceY - y, sourceX - x));
}
