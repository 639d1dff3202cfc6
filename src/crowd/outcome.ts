// Reads back what the agents have tallied.
import { Arrival, Limits, Totals } from "./layouts.ts";
import type { CrowdState } from "./state.ts";

/** Sums over all agents. "Steps" are those spent walking. */
export interface Outcome {
  steps: number;
  /** In each agent's own top speed. */
  speed: number;
  /** In degrees. */
  deviation: number;
  neighbours: number;
  overlaps: number;
  arrived: number;
  /** These three are up to each agent's first arrival. `travelSpeed` is in m/s. */
  travelSteps: number;
  travelSpeed: number;
  lastArrivalStep: number;
  limits: { fullBins: number; cappedWalks: number; cappedSolves: number };
}

/** The crowd has to be freshly sorted. */
export async function readOutcome(state: CrowdState, topSpeeds: Float32Array): Promise<Outcome> {
  const stores = [state.totals, state.arrivals, state.overlaps, state.limits];
  const [totals, arrivals, overlaps, limits] = await Promise.all(stores.map((store) => store.download()));
  const outcome: Outcome = {
    ...{
      steps: 0,
      speed: 0,
      deviation: 0,
      neighbours: 0,
      arrived: 0,
      travelSteps: 0,
      travelSpeed: 0,
      lastArrivalStep: 0,
    },
    overlaps: overlaps.reduce((sum, count) => sum + count, 0),
    limits: {
      fullBins: limits[Limits.FULL_BINS],
      cappedWalks: limits[Limits.CAPPED_WALKS],
      cappedSolves: limits[Limits.CAPPED_SOLVES],
    },
  };
  topSpeeds.forEach((topSpeed, id) => {
    const { steps, speed, deviation, neighbours } = Totals.read(totals, id), arrival = Arrival.read(arrivals, id);
    outcome.steps += steps;
    outcome.speed += speed;
    outcome.deviation += 180 * deviation;
    outcome.neighbours += neighbours;
    outcome.arrived += arrival.happened;
    outcome.travelSteps += arrival.step;
    outcome.travelSpeed += arrival.speed * topSpeed;
    outcome.lastArrivalStep = Math.max(outcome.lastArrivalStep, arrival.step);
  });
  return outcome;
}
