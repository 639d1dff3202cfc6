// Lets the agents who queue at a goal with a `capacity` through, in the order in which they came.
import { wholeStep } from "../math/rounding.ts";
import { AgentState } from "../recording/types.ts";
import type { Scenario } from "../scenario/types.ts";
import type { Halt, System } from "./system.ts";

export class GoalCapacity implements System {
  due = 0;
  /** By goal: the step, with its fraction, from which it can take the next agent. */
  #freeAt = new Map<number, number>();

  /** `period` is in steps. */
  constructor(readonly scenario: Pick<Scenario, "goals" | "step">, readonly period: number) {}

  act(halt: Halt): void {
    if (halt.step < this.due) return;
    const { state, goal, id } = halt.frame, { goals, step } = this.scenario;
    this.due = halt.step + this.period;
    const queuing: { index: number; since: number }[] = [];
    for (let index = -1; (index = state.indexOf(AgentState.waiting, index + 1)) >= 0;) {
      const { isQueuing, until } = halt.journeyOf(index);
      if (isQueuing) queuing.push({ index, since: until });
    }
    queuing.sort((a, b) => a.since - b.since || id[a.index] - id[b.index]);
    for (const { index, since } of queuing) {
      // Its turn is counted from when it came, so that the wait for this halt costs the goal none of its capacity.
      const turn = Math.max(since, this.#freeAt.get(goal[index]) ?? 0);
      if (turn >= this.due) continue;
      this.#freeAt.set(goal[index], turn + 1 / goals[goal[index]].capacity! / step);
      halt.order(index, { until: wholeStep(turn), isQueuing: 0, isAdmitted: 1 });
    }
  }
}
