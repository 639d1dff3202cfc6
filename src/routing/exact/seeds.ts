// From the seeds of a field to the sources of a propagation.
import { faceOf, next, previous } from "../../mesh/surface.ts";
import type { Field } from "../field.ts";
import type { Domain } from "./domain.ts";
import type { Sources } from "./propagate.ts";

/**
 * Of its edge: how far behind a straight front its source is put. The front then bulges by an eighth of the inverse.
 */
const FAR = 1e6;
/** Of the squared edge: a source on the line of the edge may be placed just beyond it by rounding. */
const ROUNDING = 1e-9;

/** The goal's centre if nothing is in its way. Otherwise the seeds, and the fronts between those at their rim. */
export function sourcesOf(domain: Domain, field: Field): Sources {
  const { triangles, firstCorner, nextCorner, isOpen } = domain, { distance, source } = field;
  const seeds = [...field.reached.subarray(0, field.reachedCount)], fronts: Sources["fronts"] = [];
  let isHemmedIn = false;
  for (const vertex of seeds) {
    for (let edge = firstCorner[vertex]; edge >= 0; edge = nextCorner[edge]) {
      if (!isOpen[faceOf(edge)]) isHemmedIn = true;
      else if (distance[triangles[next(edge)]] < Infinity && distance[triangles[previous(edge)]] === Infinity) {
        fronts.push(...frontOn(field, edge));
      }
    }
  }
  if (source && seeds.length > 0 && isOpen[source.point.face] && !(isHemmedIn && source.radius > 0)) {
    return { points: [{ point: source.point, distance: 0 - source.radius }] };
  }
  return { vertices: seeds.map((vertex) => ({ vertex, distance: distance[vertex] })), fronts };
}

/** The source that the seeds at the ends of a half-edge share, if they do. */
function frontOn({ graph, distance, origin, heading }: Field, edge: number): NonNullable<Sources["fronts"]> {
  const start = graph.triangles[edge], end = graph.triangles[next(edge)], length = graph.shapes[3 * edge];
  if (origin[start] !== origin[end]) return [];
  if (distance[start] === 0 && distance[end] === 0 && Number.isNaN(heading[start] + heading[end])) {
    const x = length / 2, depth = FAR * length;
    return origin[start] < 0 ? [{ edge, x, depth, distance: -Math.sqrt(x * x + depth * depth) }] : [];
  }
  const toStart = distance[start] - origin[start], toEnd = distance[end] - origin[start];
  const x = (length + (toStart - toEnd) * (toStart + toEnd) / length) / 2, squared = (toStart - x) * (toStart + x);
  if (squared < -ROUNDING * length * length) return [];
  return [{ edge, x, depth: Math.sqrt(Math.max(0, squared)), distance: origin[start] }];
}
