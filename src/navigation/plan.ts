// Gives every agent a route: a field to a goal, for agents of its size, by its group's method.
import { faceCount } from "../mesh/surface.ts";
import type { Patch } from "../regions/patch.ts";
import type { Graph } from "../routing/graph.ts";
import { NO_PARENT } from "../routing/landmarks.ts";
import type { NavLayer } from "../routing/layer.ts";
import { isDear, METHODS } from "../routing/methods.ts";
import type { Scenario } from "../scenario/types.ts";
import { type AgentGroup, dealtTo, leaderOf, stopsOf } from "../world/agents/groups.ts";
import type { NavMesh } from "../world/surface/navmesh.ts";
import { dynamicObstacles } from "../world/surface/obstacles.ts";
import type { World } from "../world/world.ts";
import { noteLinks, type RoutePlan, type RoutingClass, routingClasses } from "./classes.ts";
import type { GoalKind } from "./encoder.ts";
import { NavLayers } from "./layers.ts";
import type { RouteRequest } from "./queue.ts";
import { requestRandomRoutes } from "./random-routes.ts";

export function planRoutes(world: World): RoutePlan {
  const route = new Uint32Array(world.population.params.radius.length),
    nearest = new Float64Array(route.length).fill(Infinity);
  const navLayers = new NavLayers(world.scenario, world.navMesh);
  // Route 0 leads nowhere. It is left to those for whom no goal is found.
  const plan: RoutePlan = {
    route,
    requests: [],
    goalOfRoute: [-1],
    parents: [NO_PARENT],
    goalPoints: new Float64Array(),
    pools: [],
    spares: [],
    navLayers,
    classes: routingClasses(world.population, navLayers),
    surveys: new Map(),
    linksTaken: new Map(),
  };
  for (const routingClass of plan.classes) {
    for (const goal of world.goals.keys()) requestNamedGoal(world, routingClass, goal, plan, nearest);
    requestRandomRoutes(world, routingClass, plan);
  }
  return plan;
}

/** Gives a goal, numbered as in a recording, a route for this class. The caller sees to it that it is found. */
export function requestRoute(
  navMesh: NavMesh,
  plan: RoutePlan,
  routingClass: RoutingClass,
  goal: number,
  patch: Patch,
  kind: GoalKind,
): RouteRequest {
  const { layerIndex, routing, starts } = routingClass, route = plan.goalOfRoute.push(goal) - 1;
  plan.parents.push(NO_PARENT);
  routingClass.routes.set(goal, route);
  const heedsCrowd = routing.congestion > 0,
    faces = facesLeadingTo(navMesh.graph, routingClass.layer, patch) * METHODS[routing.method].cost;
  const job = { layer: layerIndex, routing, starts, patch, kind, probes: [], surveys: false };
  return {
    firstRoute: route,
    count: 1,
    faces,
    isWhole: true,
    due: -1,
    heedsCrowd,
    isDear: isDear(routing.method) && !heedsCrowd,
    job: () => job,
    onResult: (result) => noteLinks(plan, route, result),
  };
}

/** About how many faces a field to this goal covers. */
function facesLeadingTo(graph: Graph, { island }: NavLayer, { corners }: Patch): number {
  const islands = new Set(corners.keys().map((vertex) => island[vertex]));
  return faceCount(graph) * island.reduce((count, own) => count + +islands.has(own), 0) / island.length;
}

/** `nearest` is by id: the least distance so far, for those who choose among goals. */
function requestNamedGoal(
  world: World,
  routingClass: RoutingClass,
  goal: number,
  plan: RoutePlan,
  nearest: Float64Array,
): void {
  const { members } = routingClass, { scenario } = world, { face, u, v } = world.population.starts;
  const users = members.filter(({ group }) => group.goal.kind !== "random" && group.goal.goals.includes(goal));
  if (users.length === 0) return;
  const isWaypoint = users.some(({ group }) => group.goal.kind === "journey");
  const hasQueue = scenario.goals[goal].capacity !== undefined;
  const request = requestRoute(world.navMesh, plan, routingClass, goal, world.goals[goal], { hasQueue, isWaypoint });
  const route = request.firstRoute;
  for (const { group, ids } of users) {
    const [stop] = stopsOf(group);
    if (stop.kind !== "dealt") continue;
    for (const id of ids) if (dealtTo(group, id, stop.goals) === goal) plan.route[id] = route;
  }
  const choosers = users.flatMap(({ group, ids }) =>
    group.goal.kind === "nearest" ? ids.map((id) => ({ id, leader: leaderOf(group, id) })) : []
  );
  const surveys = users.some(({ group }) => group.goal.kind === "nearest" || choosesLater(scenario, group));
  plan.requests.push({
    ...request,
    job: () => ({
      ...request.job(),
      surveys,
      probes: choosers.map(({ leader }) => ({ face: face[leader], u: u[leader], v: v[leader] })),
    }),
    onResult(result) {
      const { distances, survey } = result;
      request.onResult!(result);
      if (survey) plan.surveys.set(route, survey);
      choosers.splice(0).forEach(({ id }, i) => {
        if (distances[i] < nearest[id]) [nearest[id], plan.route[id]] = [distances[i], route];
      });
    },
  });
}

/** Whether agents of the group choose the nearest goal during the run, as they join or as the routes change. */
export function choosesLater(scenario: Scenario, group: AgentGroup): boolean {
  const { goal, mayGrow, routing } = group;
  if (goal.kind === "journey") return goal.stops.some(({ kind }) => kind === "nearest");
  const waysChange = dynamicObstacles(scenario).length + scenario.objects.length > 0 ||
    scenario.zones.some(({ isFixed }) => !isFixed);
  return goal.kind === "nearest" &&
    (mayGrow || routing.congestion > 0 || waysChange || goal.goals.some((index) => scenario.goals[index].queue));
}
