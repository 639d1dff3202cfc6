// The waiting times at goals that have a `capacity`.
import { secondsAt, tidy } from "../../math/rounding.ts";
import type { QueueMeasure } from "../../recording/summary.ts";

interface Tally {
  served: number;
  /** In steps. */
  waited: number;
  longestWait: number;
  longestLine: number;
}

export class Waits {
  #tallies = new Map<number, Tally>();

  /** `step` is in seconds. */
  constructor(readonly step: number) {}

  #of(goal: number): Tally {
    if (!this.#tallies.has(goal)) this.#tallies.set(goal, { served: 0, waited: 0, longestWait: 0, longestLine: 0 });
    return this.#tallies.get(goal)!;
  }

  noteServed(goal: number, steps: number): void {
    const tally = this.#of(goal);
    tally.served++;
    tally.waited += steps;
    tally.longestWait = Math.max(tally.longestWait, steps);
  }

  noteLine(goal: number, agents: number): void {
    this.#of(goal).longestLine = Math.max(this.#of(goal).longestLine, agents);
  }

  /** For the goals at which anybody has queued. */
  results(): Map<number, QueueMeasure> {
    return new Map([...this.#tallies].map(([goal, { served, waited, longestWait, longestLine }]) => {
      const wait = served > 0
        ? { mean: tidy(waited / served * this.step), max: secondsAt(longestWait, this.step) }
        : { mean: null, max: null };
      return [goal, { served, wait, longestLine }];
    }));
  }
}
