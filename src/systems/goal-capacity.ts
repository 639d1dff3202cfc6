// Lets the agents who wait at a goal with a `capacity` and no `queue` through, in the order in which they came.
import type { Scenario } from "../scenario/types.ts";
import type { Halt, Report, System } from "./system.ts";
import { Admission, waitersAt } from "./shared/admission.ts";

export class GoalCapacity implements System {
  due = 0;
  #admission: Admission;

  /** `period` is in steps. */
  constructor(readonly scenario: Pick<Scenario, "goals" | "step">, readonly period: number) {
    this.#admission = new Admission(scenario);
  }

  act(halt: Halt): void {
    if (halt.step < this.due) return;
    this.due = halt.step + this.period;
    for (const [goal, waiters] of waitersAt(halt)) {
      if (this.scenario.goals[goal].queue) continue;
      this.#admission.waits.noteLine(goal, waiters.length);
      for (const waiter of waiters) if (!this.#admission.admit(halt, goal, waiter, waiter.since, this.due)) break;
    }
  }

  report(): Report {
    return { waits: this.#admission.waits.results() };
  }
}
