// Packs, for the kernels, the routes among which agents who repeat draw their next goal.
import { pointAt, subtract, type Vec3 } from "../math/vector.ts";
import type { Scenario } from "../scenario/types.ts";
import type { RoutePlan } from "./classes.ts";
import { GoalPosition, Pool } from "./layouts.ts";

/** The Pool of every route if any agent repeats, and its GoalPosition if their goals have a least distance. */
export function packPools(
  scenario: Scenario,
  plan: RoutePlan,
  origin: Vec3,
): { pools: Uint32Array; goalPositions: Uint32Array } {
  const { goalOfRoute, goalPoints } = plan, isChoosy = plan.pools.some(({ minDistance }) => minDistance > 0);
  const pools = new Uint32Array(plan.pools.length > 0 ? goalOfRoute.length * Pool.stride : 0);
  const goalPositions = new Uint32Array(isChoosy ? goalOfRoute.length * GoalPosition.stride : 0);
  for (const pool of plan.pools) {
    for (let route = pool.first; route < pool.first + pool.count; route++) {
      const [x, y, z] = subtract(pointAt(goalPoints, goalOfRoute[route] - scenario.goals.length), origin);
      Pool.write(pools, route, pool);
      if (isChoosy) GoalPosition.write(goalPositions, route, { x, y, z, minDistance: pool.minDistance });
    }
  }
  return { pools, goalPositions };
}
