// Lets agents with `goal: { nearest }` choose again as doors and jams change the distances.
import { stepsIn } from "../math/rounding.ts";
import type { GoalAssignment } from "../navigation/assignment.ts";
import { AgentState } from "../recording/types.ts";
import type { Halt, System } from "./system.ts";

/** Seconds between two choices. */
const CHOICE_TIME = 1;
/** Another goal has to be this much nearer, so that nobody dithers between two. */
const WORTH_A_CHANGE = 0.85;
/** Of those who would gain by a change because of a jam, this share makes it at once. All would only move the jam. */
const RESTLESS = 0.15;

export class NearestGoal implements System {
  due = 0;

  /** `step` is in seconds. It acts at the same halts as the measuring of congestion. */
  constructor(readonly assignment: GoalAssignment, readonly step: number, readonly stepsPerSort: number) {}

  act(halt: Halt): void {
    if (halt.step < this.due) return;
    const { assignment } = this, { state, id, face } = halt.frame;
    this.due = halt.step + this.stepsPerSort * stepsIn(CHOICE_TIME, this.step * this.stepsPerSort);
    for (let index = 0; index < state.length; index++) {
      if (state[index] === AgentState.absent || state[index] === AgentState.arrived) continue;
      const group = halt.groupOf(index), { isQueuing, isAdmitted } = halt.journeyOf(index);
      if (group.goal.kind !== "nearest" || assignment.overrides.has(group) || isQueuing || isAdmitted) continue;
      const routes = group.goal.goals.map((goal) => assignment.routeTo(goal, group, halt.radiusOf(index)));
      const best = assignment.nearest(routes, face[index]), own = assignment.distance(halt.routeOf(index), face[index]);
      if (!(assignment.distance(best, face[index]) < WORTH_A_CHANGE * own)) continue;
      const stays = group.routing.congestion > 0 && own < Infinity &&
        group.random(`choice ${halt.step}`)(id[index])() > RESTLESS;
      if (!stays) halt.order(index, { route: best });
    }
  }
}
