// Gives every agent a route: a field to a goal, for agents of its size, by its group's method.
import { RouteBook, type RoutePages } from "../crowd/routes/book.ts";
import { Pool } from "../crowd/routes/layouts.ts";
import type { Places } from "../crowd/settings.ts";
import { goalSeeds, type Patch } from "../regions/patch.ts";
import { Field } from "../routing/field.ts";
import { METHODS } from "../routing/methods.ts";
import { type Passage, refugeOfFace } from "../routing/passage.ts";
import type { Routing } from "../scenario/types.ts";
import type { Cohort } from "./bodies.ts";
import { passageFor } from "./ground.ts";
import { routeOwnGoals } from "./own-goals.ts";
import type { Site } from "./spawn.ts";

export interface Itinerary {
  /** By id. */
  route: Uint32Array;
  pages: RoutePages[];
  /** By route: the number of its goal, as in a recording. */
  goalOfRoute: number[];
  /** x, y, z of each random goal. */
  goalPoints: number[];
  /** Runs of routes among which agents who repeat choose. */
  pools: { first: number; count: number }[];
}

/** Agents who can share routes. */
export interface Travellers {
  passage: Passage;
  method: Routing["method"];
  members: { cohort: Cohort; ids: number[] }[];
}

export async function planItinerary(
  site: Site,
  cohorts: Cohort[],
  radii: Float32Array,
  places: Places,
  goals: Patch[],
): Promise<Itinerary> {
  const book = new RouteBook(), field = new Field(site.ground.graph), [widest] = site.ground.passages;
  // Route 0 leads nowhere. It is left to those for whom no goal is found.
  book.addWhole(field.start(widest.footing, []), widest, { faces: new Map(), corners: new Map() });
  const itinerary: Itinerary = {
    route: new Uint32Array(radii.length),
    pages: [book.takePages()],
    goalOfRoute: [-1],
    goalPoints: [],
    pools: [],
  };
  const nearest = new Float64Array(radii.length).fill(Infinity);

  for (const travellers of sortTravellers(site, cohorts, radii)) {
    const { passage, method, members } = travellers;
    for (const [goal, patch] of goals.entries()) {
      const users = members.filter(({ cohort }) => cohort.goal.kind !== "random" && cohort.goal.goals.includes(goal));
      if (users.length === 0) continue;
      await site.pause({ stage: "routes", share: goal / goals.length });
      METHODS[method](field.start(passage.footing, goalSeeds(field.graph, passage, patch)));
      book.addWhole(field, passage, patch);
      itinerary.pages.push(book.takePages());
      const route = itinerary.goalOfRoute.push(goal) - 1;
      for (const { cohort: { goal: choice, first }, ids } of users) {
        for (const id of ids) {
          if (choice.kind === "dealt") {
            if (choice.goals[(id - first) % choice.goals.length] === goal) itinerary.route[id] = route;
            continue;
          }
          const distance = distanceAt(field, passage, places, id);
          if (distance < nearest[id]) [nearest[id], itinerary.route[id]] = [distance, route];
        }
      }
    }
    await routeOwnGoals(site, travellers, places, itinerary);
  }
  return itinerary;
}

/** The Pool of every route, or nothing if no agent repeats. */
export function packPools({ pools, goalOfRoute }: Itinerary): Uint32Array {
  const words = new Uint32Array(pools.length > 0 ? goalOfRoute.length * Pool.stride : 0);
  for (const pool of pools) for (let i = 0; i < pool.count; i++) Pool.write(words, pool.first + i, pool);
  return words;
}

function sortTravellers({ ground }: Site, cohorts: Cohort[], radii: Float32Array): Travellers[] {
  const all: Travellers[] = [];
  for (const cohort of cohorts) {
    const { first, count, routing: { method } } = cohort, ids = Array.from({ length: count }, (_, i) => first + i);
    for (const [passage, some] of Map.groupBy(ids, (id) => passageFor(ground, radii[id]))) {
      let travellers = all.find((other) => other.passage === passage && other.method === method);
      if (!travellers) all.push(travellers = { passage, method, members: [] });
      travellers.members.push({ cohort, ids: some });
    }
  }
  return all;
}

function distanceAt({ graph, distance, footing }: Field, passage: Passage, { face, u, v }: Places, id: number): number {
  const refuge = refugeOfFace(graph, passage, face[id]);
  if (!(distance[refuge] < Infinity)) return Infinity;
  return [1 - u[id] - v[id], u[id], v[id]].reduce((sum, weight, k) => {
    const vertex = graph.triangles[3 * face[id] + k];
    return sum + weight * distance[footing[vertex] ? vertex : refuge];
  }, 0);
}
