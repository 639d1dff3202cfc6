// The figures of a finished run, which its recording ends with.
import type { Place } from "../errors.ts";
import type { Repairs } from "../mesh/repair/repair.ts";

/** What was counted at a line. */
export interface LineMeasure {
  /** Metres over the surface. */
  length: number;
  count: number;
  /** Crossings with the line's first end on the left, seen from above. */
  forward: number;
  backward: number;
  /** Agents a second from the first crossing to the last, and that for each metre of the line. */
  flow: number;
  specificFlow: number;
  /** The times of those crossings. */
  first: number | null;
  last: number | null;
  /** Entry `i` is for the `every` seconds from `i * every` on. */
  series: { every: number; flow: number[] };
}

/** What was seen in a region. */
export interface AreaMeasure {
  /** Square metres, at rest. */
  area: number;
  /** Agents a square metre. */
  density: { mean: number; max: number };
  /** Null if nobody was there. */
  speed: { mean: number | null };
  series: { every: number; density: (number | null)[]; speed: (number | null)[] };
}

/** The waits at a goal with a `capacity`. */
export interface QueueMeasure {
  served: number;
  /** Seconds from joining to being served. Null if nobody was. */
  wait: { mean: number | null; max: number | null };
  /** The most who waited at once. */
  longestLine: number;
}

/** An entry of the scenario's `expect`, and how it came out. */
export interface Expectation {
  field: string;
  min?: number;
  max?: number;
  value: number | null;
  passed: boolean;
  place: Place;
}

/** What `sim --json` prints. */
export interface Summary {
  agents: number;
  /** Agents who reached a goal at least once. */
  arrived: number;
  arrivedShare: number;
  unreachable: number;
  /** If agents appear during the run: those of `agents` who had not appeared by its end. */
  notSpawned?: number;
  /** If an order has removed any. */
  removed?: number;
  /**
   * If a group has abilities: the jumps made, those that missed their surface, and the agents who found nothing below.
   */
  jumps?: number;
  falls?: number;
  lost?: number;
  steps: number;
  simulatedSeconds: number;
  /** Seconds from their start to their first arrival, of those who arrived. */
  travelTime: { mean: number; max: number };
  travelDistance: { mean: number };
  /** Mean speed over preferred speed. */
  speedRatio: number;
  /** Mean angle between the velocity and the route's direction. */
  deviationDegrees: number;
  /** The share of agent-steps nearer to a neighbour than 0.8 of the two radii. */
  overlapShare: number;
  meanNeighbours: number;
  charts: {
    count: number;
    meanTriangles: number;
    bytes: number;
    stretch: { mean: number; p99: number };
    flippedShare: number;
  };
  /** If the surface deforms: how often a chart was unfolded again or given new members, and a route found again. */
  refreshed?: {
    charts: number;
    chartsRechosen: number;
    /** Seconds by which the charts in use lagged behind the surface. */
    chartAge: { mean: number; max: number };
    routes: number;
  };
  /** By name, if the scenario has `measure`. */
  measure?: Record<string, LineMeasure | AreaMeasure | QueueMeasure>;
  /** If the scenario has `expect`. */
  expect?: Expectation[];
  /** If the mesh is from a file. */
  repairs?: Repairs;
  /** How often each of the engine's limits was hit. Any that is not 0 also has a warning. */
  limits: Record<string, number>;
  /**
   * `passes` is there when the run was profiled: milliseconds a step, by kernel. `platforms` has those a step for
   * tracking links and for steering agents, and those for one plan.
   */
  timing: {
    setupMs: number;
    stepMs: number;
    wallMs: number;
    passes?: Record<string, number>;
    platforms?: { trackMs: number; steerMs: number; planMs: number };
  };
  adapter: string;
  /** A hash of every recorded position. */
  digest: string;
  warnings: string[];
}

/** The keys that a summary's `limits` may have. */
export const LIMIT_NAMES = [
  "cappedCharts",
  "fullBins",
  "cappedWalks",
  "cappedSolves",
  "fullCells",
  "invalidVelocities",
  "deferredSpawns",
] as const;
