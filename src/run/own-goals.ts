// `goal: random`: draws a point that each agent can reach, and routes it there.
import { createOwnRouter, type OwnGoal } from "../crowd/routes/own-goals.ts";
import type { Places } from "../crowd/settings.ts";
import { bucketBy } from "../math/arrays.ts";
import type { Random } from "../math/random.ts";
import { faceCount, type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import { faceSampler, type Sampler } from "../regions/sampler.ts";
import { chooseParents, NO_PARENT } from "../routing/landmarks.ts";
import { METHODS } from "../routing/methods.ts";
import { isFreeFace, type Passage, refugeOfFace } from "../routing/passage.ts";
import type { Itinerary, Travellers } from "./itinerary.ts";
import type { Site } from "./spawn.ts";

/** Agents who repeat choose among the goals of their group. A small group gets more, so that it does not go in circles. */
const SMALLEST_POOL = 64;
/** A room with less of the surface than this gets a sampler of its own, since few points on the whole would be in it. */
const SMALL_ROOM = 0.25;
const TRIES = 200;
const GOALS_PER_PAGE = 1024;

export async function routeOwnGoals(
  site: Site,
  { passage, method, members }: Travellers,
  places: Places,
  itinerary: Itinerary,
): Promise<void> {
  const roaming = members.filter(({ cohort }) => cohort.goal.kind === "random"), { graph } = site.ground;
  if (roaming.length === 0) return;
  const points: SurfacePoint[] = [],
    firstRoute = itinerary.goalOfRoute.length,
    drawIn = createGoalDrawer(site, passage);
  for (const { cohort, ids } of roaming) {
    const streamOf = cohort.random("goal");
    for (
      const [room, some] of Map.groupBy(ids, (id) => passage.room[refugeOfFace(graph, passage, places.face[id])] ?? -1)
    ) {
      const first = firstRoute + points.length, repeats = cohort.onArrival === "repeat";
      for (const id of some) {
        const point = drawIn(room, streamOf(id));
        if (point) itinerary.route[id] = firstRoute + points.push(point) - 1;
      }
      const spare = cohort.random("spare goals")(some[0]);
      for (let i = some.length; repeats && i < SMALLEST_POOL; i++) points.push(...[drawIn(room, spare) ?? []].flat());
      if (repeats) itinerary.pools.push({ first, count: firstRoute + points.length - first });
    }
  }
  for (const point of points) {
    itinerary.goalOfRoute.push(site.scenario.goals.length + itinerary.goalPoints.length / 3);
    itinerary.goalPoints.push(...worldPosition(graph, point));
  }

  const parents = chooseParents(
    graph,
    passage,
    Int32Array.from(points, ({ face, u, v }) => {
      return graph.triangles[3 * face + (u > v && u > 1 - u - v ? 1 : v > 1 - u - v ? 2 : 0)];
    }),
  );
  const goals = points.map((point, i): OwnGoal => {
    return parents[i] === NO_PARENT
      ? { point }
      : { point, parent: { route: firstRoute + parents[i], point: points[parents[i]] } };
  });
  const route = createOwnRouter(graph);
  for (let first = 0; first < goals.length; first += GOALS_PER_PAGE) {
    await site.pause({ stage: "routes", share: first / goals.length });
    itinerary.pages.push(route(goals.slice(first, first + GOALS_PER_PAGE), passage, METHODS[method]));
  }
}

/** Draws a point of a room at which an agent fits, if there is any. */
function createGoalDrawer(
  { ground, regions }: Site,
  passage: Passage,
): (room: number, random: Random) => SurfacePoint | undefined {
  const { graph, locate } = ground, samplers = new Map<number, Sampler>();
  const roomOf = new Int32Array(faceCount(graph)).map((_, face) =>
    isFreeFace(graph, passage, face) ? passage.room[graph.triangles[3 * face]] : -1
  );
  const { starts, items } = bucketBy(roomOf, passage.room.length);
  return (room, random) => {
    if (room < 0 || starts[room] === starts[room + 1]) return;
    if (!samplers.has(room)) {
      const own = faceSampler(graph, items.subarray(starts[room], starts[room + 1]));
      samplers.set(room, own.area < SMALL_ROOM * regions.anywhere.area ? own : regions.anywhere);
    }
    for (let tries = 0; tries < TRIES; tries++) {
      const point = locate(samplers.get(room)!.sample(random));
      if (roomOf[point.face] === room) return point;
    }
  };
}
