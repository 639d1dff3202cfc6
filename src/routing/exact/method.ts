// The `exact` routing method: window propagation behind the Field interface.
import { faceCount, type SurfacePoint } from "../../mesh/surface.ts";
import type { Field, Preparer } from "../field.ts";
import { toPolar } from "../graph.ts";
import { createDomain, type Domain } from "./domain.ts";
import { propagate, type Propagation, type Sources } from "./propagate.ts";
import { sourcesOf } from "./seeds.ts";

/** A mesh of at most this many faces keeps all its windows. A larger one keeps those of the faces of the starts. */
const FEW_FACES = 2000;

/** Its method covers all that it can reach, whatever the extent. */
export const prepareExact: Preparer = (graph, walkability, { starts = [] }) => {
  const keep = new Uint8Array(faceCount(graph)).fill(+(faceCount(graph) <= FEW_FACES));
  for (const { face } of starts) keep[face] = 1;
  let domain = createDomain(graph, { walkability });
  return (field) => {
    if (field.graph.shapes !== domain.shapes || field.walkability !== domain.walkability) {
      domain = createDomain(field.graph, { walkability: field.walkability });
    }
    const sources = sourcesOf(domain, field), found = propagate(domain, sources, { keep });
    fill(field, found);
    field.distanceAt = measurer(domain, sources, found, keep);
  };
};

function fill(field: Field, { distance, origin, arrival, bearing }: Propagation): void {
  const { graph } = field, seeds = field.reached.subarray(0, field.reachedCount);
  // Each straight front has a far source of its own, but they all stand for the one that the seeds name.
  const farthest = seeds.reduce((least, vertex) => Math.min(least, field.origin[vertex]), Infinity);
  distance.forEach((found, vertex) => {
    if (found === Infinity) return;
    const corner = arrival[vertex], isSeed = field.distance[vertex] < Infinity;
    const isInGoal = isSeed && Number.isNaN(field.heading[vertex]);
    if (!isSeed) field.reached[field.reachedCount++] = vertex;
    field.settled[vertex] = 1;
    if (isInGoal) return;
    field.distance[vertex] = found;
    if (corner < 0) return;
    field.origin[vertex] = origin[vertex] < 0 && !field.source ? farthest : Math.max(farthest, origin[vertex]);
    field.heading[vertex] = toPolar(graph, corner, graph.edgeAngle[corner] + bearing[vertex]);
  });
}

/** A point on a face whose windows were not kept costs another propagation, as far as that face. */
function measurer(
  domain: Domain,
  sources: Sources,
  { distance, windows }: Propagation,
  kept: Uint8Array,
): (point: SurfacePoint) => number {
  const seeds = new Set(sources.vertices?.map(({ vertex }) => vertex));
  return (point) => {
    const { face, u, v } = point, corners = [...domain.triangles.subarray(3 * face, 3 * face + 3)];
    const bound = windows.distanceAt(distance, point);
    if (corners.every((vertex) => seeds.has(vertex))) {
      // No window need enter a face among the seeds.
      const [a, b, c] = corners.map((vertex) => distance[vertex]);
      return Math.min(bound, a + u * (b - a) + v * (c - a));
    }
    if (kept[face] || !domain.isOpen[face] || bound === Infinity) return bound;
    const keep = new Uint8Array(kept.length).fill(1, face, face + 1);
    return propagate(domain, sources, { keep, limit: bound }).windows.distanceAt(distance, point);
  };
}
