// Adds up what the agents have tallied.
import { Arrival, Limits, Totals } from "./layouts.ts";
import type { CrowdState } from "./state.ts";

const [stepsOf, speedOf, deviationOf, neighboursOf] = (["steps", "speed", "deviation", "neighbours"] as const)
  .map(Totals.reader);
const [happenedOf, arrivalStepOf, travelSpeedOf] = (["happened", "step", "speed"] as const).map(Arrival.reader);

/** The records of every index in use, as words. */
export interface Tallies {
  totals: Uint32Array;
  arrivals: Uint32Array;
}

/** Sums over all agents. "Steps" are those spent walking. */
export class Statistics {
  steps = 0;
  /** In each agent's own top speed. */
  speed = 0;
  /** In degrees. */
  deviation = 0;
  neighbours = 0;
  overlaps = 0;
  arrived = 0;
  /** These are up to each agent's first arrival. `travelSpeed` is in m/s. */
  travelSteps = 0;
  longestTravel = 0;
  travelSpeed = 0;
  lastArrivalStep = 0;
  limits: Record<string, number> = {};

  /** Once for each agent, when it has left or the run has ended. */
  add({ totals, arrivals }: Tallies, index: number, topSpeed: number, firstStep: number): void {
    const hasArrived = happenedOf(arrivals, index), lastStep = arrivalStepOf(arrivals, index);
    const travelSteps = hasArrived ? lastStep - firstStep : 0;
    this.steps += stepsOf(totals, index);
    this.speed += speedOf(totals, index);
    this.deviation += 180 * deviationOf(totals, index);
    this.neighbours += neighboursOf(totals, index);
    this.arrived += hasArrived;
    this.travelSteps += travelSteps;
    this.longestTravel = Math.max(this.longestTravel, travelSteps);
    this.travelSpeed += travelSpeedOf(arrivals, index) * topSpeed;
    this.lastArrivalStep = Math.max(this.lastArrivalStep, lastStep);
  }

  /** Takes the counts that belong to no agent, and returns the tallies. The crowd has to be freshly sorted. */
  async read(state: CrowdState): Promise<Tallies> {
    const stores = [state.totals, state.arrivals, state.overlaps, state.limits];
    const [totals, arrivals, overlaps, limits] = await Promise.all(stores.map((store) => store.download()));
    this.overlaps = overlaps.reduce((sum, count) => sum + count, 0);
    this.limits = {
      fullBins: limits[Limits.FULL_BINS],
      cappedWalks: limits[Limits.CAPPED_WALKS],
      cappedSolves: limits[Limits.CAPPED_SOLVES],
      ...Object.fromEntries(Object.entries(state.methodLimits).map(([name, location]) => [name, limits[location]])),
      ...this.limits,
    };
    return { totals, arrivals };
  }
}
