// Drops every vertex that can go within a limit on distortion, the flattest first.
import { faceOf } from "../../mesh/surface.ts";
import { edgeChart, FLIPPED, triangulateStar, vertexChart } from "./charts.ts";
import { type Draft, GONE } from "./draft.ts";

/** The shares of the tolerance that are allowed in turn. */
const STAGES = [1 / 64, 1 / 16, 1 / 8, 1 / 4, 3 / 8, 1 / 2, 3 / 4, 1];
/** For each edge that is looked at first. Flips end by themselves, unless rounding rules them. */
const FLIP_BUDGET = 100;
/** A chart with a longer outline takes too long to triangulate. */
const MOST_SIDES = 64;

export function thin(draft: Draft, tolerance: number): void {
  const { cornerOf } = draft;
  // By vertex: the distortion of its chart when that was last made, or 0 if it has changed since.
  const known = new Float64Array(cornerOf.length), lastChanged = new Uint32Array(cornerOf.length);
  let round = 0;
  const touch = (vertex: number): void => {
    known[vertex] = 0;
    lastChanged[vertex] = round;
  };
  const drop = (vertex: number, limit: number): boolean => {
    const chart = vertexChart(draft, vertex);
    known[vertex] = chart?.distortion ?? Infinity;
    if (!chart || !(chart.distortion <= limit) || chart.vertices.length > MOST_SIDES) return false;
    const fresh = triangulateStar(chart);
    if (!fresh) return false;
    draft.replace(chart, fresh);
    cornerOf[vertex] = GONE;
    chart.vertices.forEach(touch);
    flipEdges(draft, chart.faces.flatMap((face) => [3 * face, 3 * face + 1, 3 * face + 2]), touch);
    return true;
  };
  flipEdges(draft, [...draft.twins.keys()], touch);
  for (const share of STAGES) {
    // Neighbours wait for the next round, so that faces grow evenly and a point's lineage stays short.
    for (let dropped = 1; dropped > 0;) {
      dropped = 0;
      round++;
      for (let vertex = 0; vertex < cornerOf.length; vertex++) {
        if (cornerOf[vertex] === GONE || lastChanged[vertex] === round || known[vertex] > share * tolerance) continue;
        dropped += +drop(vertex, share * tolerance);
      }
    }
  }
}

/** Makes the faces Delaunay again, starting from these half-edges. It changes no distance. */
function flipEdges(draft: Draft, pending: number[], touch: (vertex: number) => void): void {
  for (let budget = FLIP_BUDGET * pending.length; pending.length > 0 && budget > 0; budget--) {
    const edge = pending.pop()!, chart = draft.serial[faceOf(edge)] === GONE ? undefined : edgeChart(draft, edge);
    if (!chart) continue;
    draft.replace(chart, FLIPPED);
    chart.vertices.forEach(touch);
    for (const face of chart.faces) pending.push(3 * face, 3 * face + 1);
  }
}
