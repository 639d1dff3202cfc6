// The routing methods, by name.
import type { SurfacePoint } from "../mesh/surface.ts";
import type { Routing } from "../scenario/types.ts";
import { dijkstra } from "./dijkstra.ts";
import { prepareExact } from "./exact/method.ts";
import type { Method, Preparer } from "./field.ts";
import type { Graph } from "./graph.ts";
import { prepareHarmonic } from "./harmonic/method.ts";
import { marching } from "./marching.ts";
import { prepareParametric } from "./parametric/method.ts";
import { weighted } from "./weighted.ts";

/**
 * `cost` is roughly the time for a field and a share of the preparation, in fields of `marching`. Budgets count by it.
 */
export const METHODS: Record<Routing["method"], { prepare: Preparer; cost: number }> = {
  marching: { prepare: () => marching, cost: 1 },
  dijkstra: { prepare: () => dijkstra, cost: 1 },
  exact: { prepare: prepareExact, cost: 20 },
  parametric: { prepare: prepareParametric, cost: 5 },
  harmonic: { prepare: prepareHarmonic, cost: 10 },
};

/** Whether a method is too slow for agents to wait for, and can only cover the whole surface. */
export const isDear = (method: Routing["method"]): boolean => METHODS[method].cost > 1;

export function prepareMethod(
  graph: Graph,
  walkability: Uint8Array,
  { method, tolerance, perturbation, climb }: Omit<Routing, "congestion">,
  starts?: SurfacePoint[],
): Method {
  if (climb) return (field) => weighted(field, { climb });
  return METHODS[method].prepare(graph, walkability, { tolerance, perturbation, starts });
}
