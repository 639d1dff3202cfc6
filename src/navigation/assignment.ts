// Where an agent is sent when it takes its seat, or when its goal changes.
import { Leg } from "../crowd/plans.ts";
import { refugeOfFace } from "../routing/layer.ts";
import type { Cohort } from "../world/agents/groups.ts";
import type { World } from "../world/world.ts";
import type { Travellers } from "./classes.ts";
import { type Itinerary, travellersOf } from "./plan.ts";

export interface Errand {
  route: number;
  /** 0 unless it is on a journey. */
  leg: number;
}

export class Errands {
  /** Leg records, for the kernel. */
  readonly legs: Uint32Array;
  /** Goals that a script has given to groups, in place of their own. */
  readonly overrides = new Map<Cohort, number>();
  #firstLegs = new Map<Travellers, Map<Cohort, number>>();

  constructor(readonly world: World, readonly itinerary: Itinerary) {
    const legs: Parameters<typeof Leg.write>[2][] = [{}], { step } = world.scenario;
    for (const travellers of itinerary.travellers) {
      this.#firstLegs.set(travellers, new Map());
      for (const { cohort } of travellers.members) {
        if (cohort.goal.kind !== "journey") continue;
        const { goals, waits } = cohort.goal, first = legs.length, repeats = cohort.onArrival === "repeat";
        this.#firstLegs.get(travellers)!.set(cohort, first);
        goals.forEach((goal, i) => {
          const isLast = i === goals.length - 1, seconds = waits[i + 1] + (isLast && repeats ? waits[0] : 0);
          const next = !isLast ? first + i + 1 : repeats ? first : 0;
          legs.push({ route: travellers.routes.get(goal), isLast: +isLast, wait: Math.round(seconds / step), next });
        });
      }
    }
    this.legs = new Uint32Array(legs.length * Leg.stride);
    legs.forEach((leg, index) => Leg.write(this.legs, index, leg));
  }

  firstLeg(cohort: Cohort, radius: number): number {
    if (cohort.goal.kind !== "journey") return 0;
    return this.#firstLegs.get(travellersOf(this.world, this.itinerary, cohort, radius))!.get(cohort)!;
  }

  /** For the agent that is number `serial` of its group, counting from `cohort.first`. */
  of(cohort: Cohort, serial: number, radius: number, face: number): Errand {
    const { routes, passage } = travellersOf(this.world, this.itinerary, cohort, radius), { goal } = cohort;
    if (this.overrides.has(cohort)) return { route: routes.get(this.overrides.get(cohort)!)!, leg: 0 };
    switch (goal.kind) {
      case "journey":
        return { route: routes.get(goal.goals[0])!, leg: this.firstLeg(cohort, radius) };
      case "dealt":
        return { route: routes.get(goal.goals[(serial - cohort.first) % goal.goals.length])!, leg: 0 };
      case "nearest":
        return { route: this.nearest(goal.goals.map((index) => routes.get(index)!), face), leg: 0 };
      case "random": {
        const room = passage.room[refugeOfFace(this.world.ground.graph, passage, face)];
        const spare = this.itinerary.spares.find((run) =>
          run.cohort === cohort && run.passage === passage && run.room === room
        );
        return { route: spare ? spare.first + Math.floor(cohort.random("goal")(serial)() * spare.count) : 0, leg: 0 };
      }
    }
  }

  distance(route: number, face: number): number {
    return this.itinerary.surveys.get(route)?.[face] ?? Infinity;
  }

  nearest(routes: number[], face: number): number {
    return routes.reduce((best, route) => this.distance(route, face) < this.distance(best, face) ? route : best);
  }
}
