// Packs, for the kernels, the routes among which agents who repeat draw their next goal.
import { boundsOf, distance, pointAt, subtract } from "../math/vector.ts";
import type { Scenario } from "../scenario/types.ts";
import type { RoutePlan } from "./classes.ts";
import { Pool } from "./layouts.ts";

/** The Pool of every route, if any agent repeats. */
export function packPools(scenario: Scenario, { goalOfRoute, goalPoints, pools }: RoutePlan): Uint32Array {
  const words = new Uint32Array(pools.length > 0 ? goalOfRoute.length * Pool.stride : 0);
  const [low, high] = boundsOf(pools.length > 0 ? goalPoints : []), unit = 1.01 * distance(low, high) || 1;
  for (const { first, count, minDistance } of pools) {
    for (let route = first; route < first + count; route++) {
      const [x, y, z] = subtract(pointAt(goalPoints, goalOfRoute[route] - scenario.goals.length), low);
      Pool.write(words, route, { first, count, xy: [x / unit, y / unit], zAndLeast: [z / unit, minDistance / unit] });
    }
  }
  return words;
}
