// Requests the routes to random goals: landmarks first, and the rest by when their agents could first come near.
import { bucketBy, largest } from "../math/arrays.ts";
import { distance, pointAt } from "../math/vector.ts";
import { meshArea } from "../mesh/mesh.ts";
import { faceCount } from "../mesh/surface.ts";
import { chooseParents, NO_PARENT } from "../routing/landmarks.ts";
import { isDear, METHODS } from "../routing/methods.ts";
import type { World } from "../world/world.ts";
import { noteLinks, type RoutePlan, type RoutingClass } from "./classes.ts";
import { type OwnGoal, reachOfLocalField } from "./point-routes.ts";
import { drawGoalPoints, type GoalPoints, type GoalSet, NO_AGENT, startOf } from "./random-goals.ts";

/** Faces that the fields of one job cover between them: some 10 ms of work. */
const FACES_PER_JOB = 30_000;

/** Steps. A route that is not needed for longer than this is due then all the same. */
const LAST_DUE = 2 ** 20;
/** Steps before the first, which order the routes that are needed at once. Each pool has to stay one run of routes. */
const POOLED = -2, WHOLE = -1;

export function requestRandomRoutes(world: World, routingClass: RoutingClass, plan: RoutePlan): void {
  const { scenario, navMesh: { graph } } = world, { layerIndex, layer, routing, starts } = routingClass;
  const { goals, sets } = drawGoalPoints(world, routingClass);
  if (goals.count === 0) return;
  const nearestCorners = new Int32Array(goals.count).map((_, goal) => {
    const u = goals.u[goal], v = goals.v[goal];
    return graph.triangles[3 * goals.face[goal] + (u > v && u > 1 - u - v ? 1 : v > 1 - u - v ? 2 : 0)];
  });
  const { parents, gaps } = chooseParents(graph, layer, nearestCorners);
  const toCorner = gaps.map((_, goal) =>
    distance(pointAt(goals.at, goal), pointAt(graph.positions, nearestCorners[goal]))
  );
  const reaches = gaps.map((gap, goal) => {
    const parent = parents[goal];
    if (parent === NO_PARENT) return Infinity;
    return reachOfLocalField(gap + toCorner[goal] + toCorner[parent], graph.span[nearestCorners[parent]]);
  });
  const dues = firstNeeded(world, goals, sets, parents, reaches);
  const queue = bucketBy(dues.map((due) => due - POOLED), largest(dues) - POOLED + 1).items;
  const firstRoute = plan.goalOfRoute.length, firstGoal = scenario.goals.length + plan.goalPoints.length / 3;
  const routeOf = new Uint32Array(goals.count);
  queue.forEach((goal, i) => routeOf[goal] = firstRoute + i);

  for (const goal of queue) {
    plan.goalOfRoute.push(firstGoal + goal);
    plan.parents.push(parents[goal] === NO_PARENT ? NO_PARENT : routeOf[parents[goal]]);
    if (goals.agent[goal] !== NO_AGENT) plan.route[goals.agent[goal]] = routeOf[goal];
  }
  const earlier = plan.goalPoints;
  plan.goalPoints = new Float64Array(earlier.length + 3 * goals.count);
  plan.goalPoints.set(earlier);
  plan.goalPoints.set(goals.at.subarray(0, 3 * goals.count), earlier.length);
  for (const { group, first, count, minDistance, spareIsland: island } of sets.filter(({ count }) => count > 0)) {
    if (group.onArrival === "repeat" && group.goal.kind === "random") {
      plan.pools.push({ first: routeOf[first], count, minDistance });
    }
    if (island !== undefined) plan.spares.push({ first: routeOf[first], count, group, layer, island });
  }

  const facesPerArea = faceCount(graph) / meshArea(graph);
  const ownGoal = (goal: number): OwnGoal => {
    const point = goals.point(goal), parent = parents[goal];
    return parent === NO_PARENT ? { point } : { point, parent: { route: routeOf[parent], point: goals.point(parent) } };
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
      onResult: noteLinks.bind(undefined, plan, firstRoute + first),
    });
  }
}

/**
 * By goal: the first step in which anybody could read its route, by walking straight at it and coming within its reach.
 * An agent reads the routes of its own goal and of that one's parents.
 */
function firstNeeded(
  world: World,
  goals: GoalPoints,
  sets: GoalSet[],
  parents: Int32Array,
  reaches: Float32Array,
): Int32Array {
  const dues = new Int32Array(goals.count).fill(LAST_DUE), { speed } = world.population.params;
  for (const { group, first, count, spareIsland } of sets) {
    const isPooled = group.onArrival === "repeat" || spareIsland !== undefined;
    for (let own = first; own < first + count; own++) {
      const id = goals.agent[own], start = isPooled ? undefined : startOf(world, id);
      let due = dues[own] = isPooled ? POOLED : dues[own];
      for (let goal = own; goal !== NO_PARENT; goal = parents[goal]) {
        const metres = start ? distance(start, pointAt(goals.at, goal)) - reaches[goal] : 0;
        const steps = metres > 0 ? Math.floor(metres / speed[id] / world.scenario.step) : 0;
        due = parents[goal] === NO_PARENT ? WHOLE : Math.max(0, Math.min(due, steps));
        dues[goal] = Math.min(dues[goal], due);
      }
    }
  }
  return dues;
}
