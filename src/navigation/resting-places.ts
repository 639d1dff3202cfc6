// What the step needs to know of a goal at which agents stay or wait. See kernels/step/resting.wgsl.
import { faceArea } from "../mesh/mesh.ts";
import { BORDER, edgeLength, faceOf } from "../mesh/surface.ts";
import type { Patch } from "../regions/patch.ts";
import type { Graph } from "../routing/graph.ts";
import type { Scenario } from "../scenario/types.ts";
import { RestingPlace } from "./layouts.ts";

/** Bodies that cover this share of a goal fill it. Discs that are dropped at random cover 0.547 at the very most. */
const FULL = 0.45;

/** Whether any agent comes to rest at a goal, where it would be in the way of others. */
export function anybodyRests({ groups, goals, avoidance }: Scenario): boolean {
  if (avoidance.method === "none") return false;
  return goals.some(({ capacity }) => capacity) ||
    groups.some(({ onArrival, goal }) => onArrival === "stay" || (goal.kind === "journey" && goal.waits.some(Boolean)));
}

/** A RestingPlace record. */
export function restingPlaceOf(graph: Graph, goal: number, { faces, source }: Patch): Uint32Array {
  let area = 0, perimeter = 0;
  for (const face of faces.keys()) {
    area += faceArea(graph, face);
    for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
      if (graph.twins[edge] === BORDER || !faces.has(faceOf(graph.twins[edge]))) perimeter += edgeLength(graph, edge);
    }
  }
  if (source) [area, perimeter] = [Math.min(area, Math.PI * source.radius ** 2), 2 * Math.PI * source.radius];
  // The mean chord of a convex shape, by Cauchy's formula. The square root bounds it on a surface with no border.
  const breadth = Math.min(Math.PI * area / perimeter, Math.sqrt(area)), words = new Uint32Array(RestingPlace.stride);
  RestingPlace.write(words, 0, { goal: goal + 1, breadth, fullArea: FULL * area });
  return words;
}
