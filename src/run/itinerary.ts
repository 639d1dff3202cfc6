// Gives every agent a route: a field to a goal, for agents of its size, by its group's method.
import { Pool, Spot } from "../crowd/routes/layouts.ts";
import type { Order } from "../crowd/routes/queue.ts";
import { pointAt, subtract, type Vec3 } from "../math/vector.ts";
import { faceCount } from "../mesh/surface.ts";
import { NO_PARENT } from "../routing/landmarks.ts";
import type { Passage } from "../routing/passage.ts";
import type { Routing } from "../scenario/types.ts";
import type { Cohort } from "./bodies.ts";
import { passageFor } from "./ground.ts";
import { orderOwnGoals } from "./own-goals.ts";
import type { World } from "./world.ts";

export interface Itinerary {
  /** By id. For those who go to the nearest of several goals it is final once the orders due at the start are in. */
  route: Uint32Array;
  orders: Order[];
  /** By route: the number of its goal, as in a recording, and the route that leads to it from afar. */
  goalOfRoute: number[];
  parents: number[];
  /** x, y, z of each random goal. */
  goalPoints: number[];
  /** Runs of routes among which agents who repeat choose. */
  pools: { first: number; count: number; minDistance: number }[];
}

/** Agents who can share routes. */
export interface Travellers {
  passage: Passage;
  method: Routing["method"];
  members: { cohort: Cohort; ids: number[] }[];
}

export function planItinerary(world: World): Itinerary {
  const route = new Uint32Array(world.bodies.radius.length), nearest = new Float64Array(route.length).fill(Infinity);
  // Route 0 leads nowhere. It is left to those for whom no goal is found.
  const itinerary: Itinerary = {
    route,
    orders: [],
    goalOfRoute: [-1],
    parents: [NO_PARENT],
    goalPoints: [],
    pools: [],
  };
  for (const travellers of sortTravellers(world)) {
    for (const goal of world.goals.keys()) orderNamedGoal(world, travellers, goal, itinerary, nearest);
    orderOwnGoals(world, travellers, itinerary);
  }
  return itinerary;
}

/** `nearest` is by id: the least distance so far, for those who choose among goals. */
function orderNamedGoal(
  world: World,
  travellers: Travellers,
  goal: number,
  itinerary: Itinerary,
  nearest: Float64Array,
): void {
  const { passage, method, members } = travellers, { face, u, v } = world.places;
  const users = members.filter(({ cohort }) => cohort.goal.kind !== "random" && cohort.goal.goals.includes(goal));
  if (users.length === 0) return;
  const route = itinerary.goalOfRoute.push(goal) - 1;
  itinerary.parents.push(NO_PARENT);
  for (const { cohort: { goal: choice, first }, ids } of users) {
    if (choice.kind !== "dealt") continue;
    for (const id of ids) if (choice.goals[(id - first) % choice.goals.length] === goal) itinerary.route[id] = route;
  }
  const choosers = users.flatMap(({ cohort, ids }) => cohort.goal.kind === "nearest" ? ids : []);
  itinerary.orders.push({
    ...{ firstRoute: route, count: 1, faces: faceCount(world.ground.graph), isWhole: true, due: -1 },
    job: () => ({
      ...{ passage: world.ground.passages.indexOf(passage), method, patch: world.goals[goal] },
      probes: choosers.map((id) => ({ face: face[id], u: u[id], v: v[id] })),
    }),
    onResult({ distances }) {
      choosers.forEach((id, i) => {
        if (distances[i] < nearest[id]) [nearest[id], itinerary.route[id]] = [distances[i], route];
      });
    },
  });
}

/** The Pool of every route if any agent repeats, and its Spot if their goals have a least distance. */
export function packPools(
  { scenario }: World,
  itinerary: Itinerary,
  origin: Vec3,
): { pools: Uint32Array; spots: Uint32Array } {
  const { goalOfRoute, goalPoints } = itinerary, isChoosy = itinerary.pools.some(({ minDistance }) => minDistance > 0);
  const pools = new Uint32Array(itinerary.pools.length > 0 ? goalOfRoute.length * Pool.stride : 0);
  const spots = new Uint32Array(isChoosy ? goalOfRoute.length * Spot.stride : 0);
  for (const pool of itinerary.pools) {
    for (let route = pool.first; route < pool.first + pool.count; route++) {
      const [x, y, z] = subtract(pointAt(goalPoints, goalOfRoute[route] - scenario.goals.length), origin);
      Pool.write(pools, route, pool);
      if (isChoosy) Spot.write(spots, route, { x, y, z, minDistance: pool.minDistance });
    }
  }
  return { pools, spots };
}

function sortTravellers({ ground, cohorts, bodies }: World): Travellers[] {
  const all: Travellers[] = [];
  for (const cohort of cohorts) {
    const { first, count, routing: { method } } = cohort, ids = Array.from({ length: count }, (_, i) => first + i);
    for (const [passage, some] of Map.groupBy(ids, (id) => passageFor(ground, bodies.radius[id]))) {
      let travellers = all.find((other) => other.passage === passage && other.method === method);
      if (!travellers) all.push(travellers = { passage, method, members: [] });
      travellers.members.push({ cohort, ids: some });
    }
  }
  return all;
}
