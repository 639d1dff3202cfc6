// Lets the agents who queue at a goal with a `capacity` through, in the order in which they came.
import { wholeStep } from "../math/steps.ts";
import { AgentState } from "../recording/types.ts";
import type { Director, Duty, Halt } from "./system.ts";

export class Gates implements Duty {
  due = 0;
  /** By goal: the step, with its fraction, from which it can take the next agent. */
  #freeAt = new Map<number, number>();

  constructor(readonly director: Director) {}

  act(halt: Halt): void {
    const { state, goal, id } = halt.frame, { goals, step } = this.director.world.scenario;
    if (halt.step < this.due) return;
    this.due = halt.step + this.director.haltSteps;
    const queuing = [...state.keys()].filter((seat) =>
      state[seat] === AgentState.waiting && halt.travelOf(seat).isQueuing
    )
      .map((seat) => ({ seat, since: halt.travelOf(seat).until }))
      .sort((a, b) => a.since - b.since || id[a.seat] - id[b.seat]);
    for (const { seat, since } of queuing) {
      // Its turn is counted from when it came, so that the wait for this halt costs the goal none of its capacity.
      const turn = Math.max(since, this.#freeAt.get(goal[seat]) ?? 0);
      if (turn >= this.due) continue;
      this.#freeAt.set(goal[seat], turn + 1 / goals[goal[seat]].capacity! / step);
      halt.order(seat, { until: wholeStep(turn), isQueuing: 0, isAdmitted: 1 });
    }
  }
}
