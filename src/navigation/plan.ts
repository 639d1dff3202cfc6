// Gives every agent a route: a field to a goal, for agents of its size, by its group's method.
import { faceCount } from "../mesh/surface.ts";
import type { Patch } from "../regions/patch.ts";
import { NO_PARENT } from "../routing/landmarks.ts";
import type { Passage } from "../routing/layer.ts";
import { isDear, METHODS } from "../routing/methods.ts";
import type { Scenario } from "../scenario/types.ts";
import type { Cohort } from "../world/agents/groups.ts";
import { changing } from "../world/surface/obstacles.ts";
import type { World } from "../world/world.ts";
import { isAlike, sortTravellers, type Travellers } from "./classes.ts";
import type { Order } from "./queue.ts";
import { orderOwnGoals } from "./random-routes.ts";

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
  /** Runs of routes from which agents who join later draw a random goal. */
  spares: { first: number; count: number; cohort: Cohort; passage: Passage; room: number }[];
  travellers: Travellers[];
  /** By route, where agents choose the nearest goal during the run: the distance from each face. */
  surveys: Map<number, Float32Array>;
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
    spares: [],
    travellers: sortTravellers(world),
    surveys: new Map(),
  };
  for (const travellers of itinerary.travellers) {
    for (const goal of world.goals.keys()) orderNamedGoal(world, travellers, goal, itinerary, nearest);
    orderOwnGoals(world, travellers, itinerary);
  }
  return itinerary;
}

/** Gives a goal, numbered as in a recording, a route for these travellers. The caller sees to it that it is found. */
export function orderPatch(
  { ground }: World,
  itinerary: Itinerary,
  travellers: Travellers,
  goal: number,
  patch: Patch,
  capacity?: number,
): Order {
  const { way, routing, starts } = travellers, route = itinerary.goalOfRoute.push(goal) - 1;
  itinerary.parents.push(NO_PARENT);
  travellers.routes.set(goal, route);
  const heedsCrowd = routing.congestion > 0, faces = faceCount(ground.graph) * METHODS[routing.method].cost;
  const job = { passage: way, routing, starts, patch, probes: [], surveys: false };
  return {
    ...{ firstRoute: route, count: 1, faces, isWhole: true, due: -1, heedsCrowd },
    isDear: isDear(routing.method) && !heedsCrowd,
    job: () => ({ ...job, hasQueue: capacity !== undefined }),
  };
}

/** `nearest` is by id: the least distance so far, for those who choose among goals. */
function orderNamedGoal(
  world: World,
  travellers: Travellers,
  goal: number,
  itinerary: Itinerary,
  nearest: Float64Array,
): void {
  const { members } = travellers, { scenario } = world, { face, u, v } = world.places;
  const users = members.filter(({ cohort }) => cohort.goal.kind !== "random" && cohort.goal.goals.includes(goal));
  if (users.length === 0) return;
  const { capacity } = scenario.goals[goal];
  const order = orderPatch(world, itinerary, travellers, goal, world.goals[goal], capacity);
  const route = order.firstRoute;
  for (const { cohort: { goal: choice, first }, ids } of users) {
    if (choice.kind === "journey" && choice.goals[0] === goal) { for (const id of ids) itinerary.route[id] = route; }
    if (choice.kind !== "dealt") continue;
    for (const id of ids) if (choice.goals[(id - first) % choice.goals.length] === goal) itinerary.route[id] = route;
  }
  const choosers = users.flatMap(({ cohort, ids }) => cohort.goal.kind === "nearest" ? ids : []);
  const surveys = users.some(({ cohort }) => choosesLater(scenario, cohort));
  itinerary.orders.push({
    ...order,
    job: () => ({ ...order.job(), surveys, probes: choosers.map((id) => ({ face: face[id], u: u[id], v: v[id] })) }),
    onResult({ distances, survey }) {
      if (survey) itinerary.surveys.set(route, survey);
      choosers.splice(0).forEach((id, i) => {
        if (distances[i] < nearest[id]) [nearest[id], itinerary.route[id]] = [distances[i], route];
      });
    },
  });
}

/** Whether agents of the group choose the nearest goal during the run, as they join or as the ways change. */
export function choosesLater(scenario: Scenario, { goal, mayGrow, routing }: Cohort): boolean {
  return goal.kind === "nearest" &&
    (mayGrow || routing.congestion > 0 || changing(scenario).length + scenario.objects.length > 0);
}

export function travellersOf({ ways }: World, itinerary: Itinerary, cohort: Cohort, radius: number): Travellers {
  const way = ways.of(cohort, radius);
  return itinerary.travellers.find((some) => some.way === way && isAlike(some.routing, cohort.routing))!;
}
