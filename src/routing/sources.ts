// Where two fronts of a field meet on one edge, the distances at its ends fit no single source. Each end then places
// its own, by its heading, and one of them is carried on.
import { next } from "../mesh/surface.ts";
import type { Field } from "./field.ts";
import { fromPolar } from "./graph.ts";

/** Of the edge: a source at one of its ends, or in line with one, is placed just beside it by rounding. */
const ROUNDING = 1e-5;

/** With the edge along x from the origin, and its face on the side of positive y. `distance` is at the third corner. */
interface Source {
  x: number;
  y: number;
  origin: number;
  distance: number;
  /** Whether the line to the third corner passes between the ends of the edge. */
  isSeen: boolean;
}

/** For an edge whose ends have different sources: the one from which the third corner is reached across it, if any. */
export function chooseSource(field: Field, edge: number): Source | undefined {
  const { shapes } = field.graph, base = shapes[3 * edge], p = sourceOf(field, edge, 0), q = sourceOf(field, edge, 1);
  // Routes that part go different ways round an obstacle, and the shorter one wins.
  if (p.x * q.y > p.y * (q.x - base)) {
    return p.isSeen && !(q.isSeen && q.distance < p.distance) ? p : q.isSeen ? q : undefined;
  }
  // Otherwise one source is a corner that hides the other, and the line through both is the edge of its shadow.
  const corner = p.origin > q.origin ? p : q, lit = corner === p ? q : p;
  const side = (x: number, y: number): number => (corner.x - lit.x) * (y - lit.y) - (corner.y - lit.y) * (x - lit.x);
  const chosen =
    side(shapes[3 * edge + 1], shapes[3 * edge + 2]) * (side(0, 0) - side(base, 0)) * (corner === p ? 1 : -1) > 0
      ? corner
      : lit;
  return chosen.isSeen ? chosen : undefined;
}

function sourceOf({ graph, distance, origin, heading }: Field, edge: number, end: 0 | 1): Source {
  const { shapes } = graph, corner = end ? next(edge) : edge, vertex = graph.triangles[corner];
  const base = shapes[3 * edge], farX = shapes[3 * edge + 1], farY = shapes[3 * edge + 2];
  const angle = fromPolar(graph, corner, heading[vertex]) - graph.edgeAngle[edge];
  const stretch = distance[vertex] - origin[vertex];
  const x = end * base + stretch * Math.cos(angle), y = stretch * Math.sin(angle), crossing = x * farY - farX * y;
  return {
    x,
    y,
    origin: origin[vertex],
    distance: origin[vertex] + Math.sqrt((farX - x) ** 2 + (farY - y) ** 2),
    isSeen: y <= ROUNDING * base && Math.abs(crossing / (base * (farY - y)) - 0.5) <= 0.5 + ROUNDING,
  };
}
