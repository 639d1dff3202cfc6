// Requests the routes to random goals: landmarks first, and the rest by when their agents could first come near.
import { largest } from "../math/arrays.ts";
import { meshArea } from "../mesh/mesh.ts";
import { faceCount } from "../mesh/surface.ts";
import { chooseParents, NO_PARENT } from "../routing/landmarks.ts";
import { isDear, METHODS } from "../routing/methods.ts";
import type { World } from "../world/world.ts";
import type { RoutePlan, RoutingClass } from "./classes.ts";
import type { OwnGoal } from "./point-routes.ts";
import { drawGoalPoints } from "./random-goals.ts";

/** Faces that the fields of one job cover between them: some 10 ms of work. */
const FACES_PER_JOB = 30_000;

export function requestRandomRoutes(world: World, routingClass: RoutingClass, plan: RoutePlan): void {
  const { scenario, navMesh: { graph }, population: { params } } = world,
    { layerIndex, layer, routing, starts } = routingClass;
  const sets = drawGoalPoints(world, routingClass), goals = sets.flatMap((set) => set.goals);
  if (goals.length === 0) return;
  const nearestCorners = Int32Array.from(goals, ({ point: { face, u, v } }) => {
    return graph.triangles[3 * face + (u > v && u > 1 - u - v ? 1 : v > 1 - u - v ? 2 : 0)];
  });
  const { parents, gaps } = chooseParents(graph, layer, nearestCorners), landmarks = new Set(parents);

  // A local field is spread 1.4 times as far as its parent, and then to the ends of the faces there.
  const longestEdge = largest(graph.span), reachOf = (goal: number): number => 1.5 * gaps[goal] + 4 * longestEdge + 3;
  const isPooled = sets.flatMap(({ group, goals, spareIsland }) =>
    goals.map(() => group.onArrival === "repeat" || spareIsland !== undefined)
  );
  const dues = Float64Array.from(goals, ({ agent, gap }, goal) => {
    // Pools sort first, so that each stays one run of routes.
    if (isPooled[goal]) return -2;
    if (parents[goal] === NO_PARENT || landmarks.has(goal)) return -1;
    return Math.max(0, Math.floor((gap - reachOf(goal)) / params.speed[agent!] / scenario.step));
  });
  const queue = Uint32Array.from(goals.keys()).sort((a, b) => dues[a] - dues[b] || a - b);
  const firstRoute = plan.goalOfRoute.length, firstGoal = scenario.goals.length + plan.goalPoints.length / 3;
  const routeOf = new Uint32Array(goals.length);
  queue.forEach((goal, i) => routeOf[goal] = firstRoute + i);

  for (const goal of queue) {
    plan.goalOfRoute.push(firstGoal + goal);
    plan.parents.push(parents[goal] === NO_PARENT ? NO_PARENT : routeOf[parents[goal]]);
  }
  goals.forEach(({ at, agent }, goal) => {
    plan.goalPoints.push(...at);
    if (agent !== undefined) plan.route[agent] = routeOf[goal];
  });
  let start = 0;
  for (const { group, goals: { length: count }, minDistance, spareIsland: island } of sets) {
    if (group.onArrival === "repeat" && count > 0) plan.pools.push({ first: routeOf[start], count, minDistance });
    if (island !== undefined && count > 0) plan.spares.push({ first: routeOf[start], count, group, layer, island });
    start += count;
  }

  const points = goals.map(({ point }) => point), facesPerArea = faceCount(graph) / meshArea(graph);
  const ownGoal = (goal: number): OwnGoal => {
    const point = points[goal], parent = parents[goal];
    return parent === NO_PARENT ? { point } : { point, parent: { route: routeOf[parent], point: points[parent] } };
  };
  for (let first = 0, end = 0; first < queue.length; first = end) {
    let faces = 0;
    for (; end < queue.length && faces < FACES_PER_JOB; end++) {
      faces += parents[queue[end]] === NO_PARENT
        ? faceCount(graph) * METHODS[routing.method].cost
        : 60 + 8 * gaps[queue[end]] ** 2 * facesPerArea;
    }
    const some = queue.subarray(first, end), isWhole = some.some((goal) => parents[goal] === NO_PARENT);
    plan.requests.push({
      firstRoute: firstRoute + first,
      count: some.length,
      faces,
      due: dues[some[0]],
      isWhole,
      isDear: isWhole && isDear(routing.method),
      job: () => ({ layer: layerIndex, routing, starts, goals: Array.from(some, ownGoal) }),
    });
  }
}
