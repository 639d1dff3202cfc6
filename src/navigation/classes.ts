// Sorts the agents into those who can share routes: alike in size, abilities and routing.
import type { SurfacePoint } from "../mesh/surface.ts";
import type { Passage } from "../routing/layer.ts";
import type { Routing } from "../scenario/types.ts";
import { type Cohort, extremesOf } from "../world/agents/groups.ts";
import type { World } from "../world/world.ts";

/** For each group. */
const SAMPLED_STARTS = 32;

/** Agents who can share routes. */
export interface Travellers {
  way: number;
  /** That of the way, with what never changes. */
  passage: Passage;
  routing: Routing;
  /** The ids are of those who are there from the start. */
  members: { cohort: Cohort; ids: number[] }[];
  /** Where some of them start. */
  starts: SurfacePoint[];
  /** By goal, other than the random ones. */
  routes: Map<number, number>;
}

export function sortTravellers({ ways, cohorts, bodies, places }: World): Travellers[] {
  const all: Travellers[] = [];
  for (const cohort of cohorts) {
    const { first, count, routing, stream } = cohort;
    const ids = Array.from({ length: stream ? 0 : count }, (_, i) => first + i);
    const byWay = Map.groupBy(ids, (id) => ways.of(cohort, bodies.radius[id]));
    if (cohort.mayGrow) {
      const [narrowest, widest] = extremesOf(cohort, "radius").map((radius) => ways.of(cohort, Math.fround(radius)));
      for (let way = widest; way <= narrowest; way++) if (!byWay.has(way)) byWay.set(way, []);
    }
    for (const [way, some] of byWay) {
      let travellers = all.find((other) => other.way === way && isAlike(other.routing, routing));
      if (!travellers) {
        all.push(travellers = { way, passage: ways.fixed[way], routing, members: [], starts: [], routes: new Map() });
      }
      travellers.members.push({ cohort, ids: some });
      for (let i = 0; i < some.length; i += Math.ceil(some.length / SAMPLED_STARTS)) {
        travellers.starts.push({ face: places.face[some[i]], u: places.u[some[i]], v: places.v[some[i]] });
      }
    }
  }
  return all;
}

export const isAlike = (a: Routing, b: Routing): boolean => JSON.stringify(a) === JSON.stringify(b);
