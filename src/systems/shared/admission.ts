// Who waits at the goals that have a `capacity`, and when each is taken.
import { wholeStep } from "../../math/rounding.ts";
import { AgentState } from "../../recording/types.ts";
import type { Scenario } from "../../scenario/types.ts";
import type { Halt } from "../system.ts";
import { Waits } from "./waits.ts";

/** An agent who waits its turn at a goal, and has since a step. */
export interface Waiter {
  index: number;
  since: number;
}

/** By goal, in the order in which they came. */
export function waitersAt(halt: Halt): Map<number, Waiter[]> {
  const { state, goal, id } = halt.frame, waiters: Waiter[] = [];
  for (let index = -1; (index = state.indexOf(AgentState.waiting, index + 1)) >= 0;) {
    const { isQueuing, until } = halt.journeyOf(index);
    if (isQueuing) waiters.push({ index, since: until });
  }
  waiters.sort((a, b) => a.since - b.since || id[a.index] - id[b.index]);
  return Map.groupBy(waiters, ({ index }) => goal[index]);
}

/** When the goals can take agents. */
export class Admission {
  readonly waits: Waits;
  /** By goal: the step, with its fraction, from which it can take the next agent. */
  #freeAt = new Map<number, number>();

  constructor(readonly scenario: Pick<Scenario, "goals" | "step">) {
    this.waits = new Waits(scenario.step);
  }

  /** Admits an agent who has been at the goal since `ready`, if its turn comes before the step `before`. */
  admit(halt: Halt, goal: number, { index, since }: Waiter, ready: number, before: number): boolean {
    // Its turn is counted from when it was ready, so that the wait for this halt costs the goal none of its capacity.
    const turn = Math.max(ready, this.#freeAt.get(goal) ?? 0), { goals, step } = this.scenario;
    if (turn >= before) return false;
    this.#freeAt.set(goal, turn + 1 / goals[goal].capacity! / step);
    this.waits.noteServed(goal, wholeStep(turn) - since);
    halt.order(index, { until: wholeStep(turn), isQueuing: 0, isAdmitted: 1 });
    return true;
  }
}
