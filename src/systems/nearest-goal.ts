// Lets agents with `goal: { nearest }` choose again as doors and jams change the distances.
import { travellersOf } from "../navigation/plan.ts";
import { AgentState } from "../recording/types.ts";
import type { Director, Duty, Halt } from "./system.ts";

/** Seconds between two choices. */
const CHOICE_TIME = 1;
/** Another goal has to be this much nearer, so that nobody dithers between two. */
const WORTH_A_CHANGE = 0.85;
/** Of those who would gain by a change because of a jam, this share makes it at once. All would only move the jam. */
const RESTLESS = 0.15;

export class Choices implements Duty {
  due = 0;

  constructor(readonly director: Director) {}

  act(halt: Halt): void {
    if (halt.step < this.due) return;
    const { director } = this, { errands, world, header } = director, { state, id, face } = halt.frame;
    this.due = halt.step + Math.max(1, Math.round(CHOICE_TIME / header.step));
    for (let seat = 0; seat < state.length; seat++) {
      if (state[seat] === AgentState.absent || state[seat] === AgentState.arrived) continue;
      const cohort = director.cohortOf(id[seat]), { isQueuing, isAdmitted } = halt.travelOf(seat);
      if (cohort.goal.kind !== "nearest" || errands.overrides.has(cohort) || isQueuing || isAdmitted) continue;
      const { routes } = travellersOf(world, errands.itinerary, cohort, header.agents.radius[id[seat]]);
      const best = errands.nearest(cohort.goal.goals.map((goal) => routes.get(goal)!), face[seat]);
      const own = errands.distance(halt.routeOf(seat), face[seat]);
      if (!(errands.distance(best, face[seat]) < WORTH_A_CHANGE * own)) continue;
      const stays = cohort.routing.congestion > 0 && own < Infinity &&
        cohort.random(`choice ${halt.step}`)(id[seat])() > RESTLESS;
      if (!stays) halt.order(seat, { route: best });
    }
  }
}
