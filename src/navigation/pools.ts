// Packs, for the kernels, the routes among which agents who repeat draw their next goal.
import { pointAt, subtract, type Vec3 } from "../math/vector.ts";
import type { World } from "../world/world.ts";
import { GoalPosition, Pool } from "./layouts.ts";
import type { Itinerary } from "./plan.ts";

/** The Pool of every route if any agent repeats, and its Spot if their goals have a least distance. */
export function packPools(
  { scenario }: World,
  itinerary: Itinerary,
  origin: Vec3,
): { pools: Uint32Array; spots: Uint32Array } {
  const { goalOfRoute, goalPoints } = itinerary, isChoosy = itinerary.pools.some(({ minDistance }) => minDistance > 0);
  const pools = new Uint32Array(itinerary.pools.length > 0 ? goalOfRoute.length * Pool.stride : 0);
  const spots = new Uint32Array(isChoosy ? goalOfRoute.length * GoalPosition.stride : 0);
  for (const pool of itinerary.pools) {
    for (let route = pool.first; route < pool.first + pool.count; route++) {
      const [x, y, z] = subtract(pointAt(goalPoints, goalOfRoute[route] - scenario.goals.length), origin);
      Pool.write(pools, route, pool);
      if (isChoosy) GoalPosition.write(spots, route, { x, y, z, minDistance: pool.minDistance });
    }
  }
  return { pools, spots };
}
