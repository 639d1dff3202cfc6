// How far the figures of two runs may lie apart. docs/sharing.md states these tolerances. They are several times the
// largest differences between llvmpipe and SwiftShader on the examples.
import { tidy } from "../../math/rounding.ts";
import type { Summary } from "../../recording/summary.ts";
import type { FrameStats } from "../../recording/types.ts";
import { isMap } from "../../scenario/finding.ts";

/** A value is null if its run has none. */
export interface ComparedFigure {
  field: string;
  recorded: number | null;
  rerun: number | null;
  /** The largest difference that passes. */
  tolerance: number;
  passed: boolean;
}

/** `relative` is a share of the larger value, and is added to `absolute`. */
interface Tolerance {
  absolute?: number;
  relative?: number;
  /** The field that counts the agents over whom this one is a mean. */
  over?: string;
}

const TOLERANCES: Record<string, Tolerance> = {
  agents: { relative: 0.05 },
  arrivedShare: { absolute: 0.05 },
  "travelTime.mean": { relative: 0.1, over: "arrived" },
  "travelDistance.mean": { relative: 0.1, over: "arrived" },
  speedRatio: { absolute: 0.05 },
  overlapShare: { absolute: 0.01, relative: 0.25 },
  meanNeighbours: { absolute: 0.1, relative: 0.1 },
};

const FRAME_TOLERANCES: Record<string, Tolerance> = {
  arrivedShare: TOLERANCES.arrivedShare,
  meanSpeed: { absolute: 0.02, relative: 0.05 },
  meanNeighbours: TOLERANCES.meanNeighbours,
};

/** The mean of fewer agents than this is noisier, so its tolerance widens by the square root of the ratio. */
const STEADY_CROWD = 100;

type Numbers = Map<string, number>;

function numbersIn(value: unknown, path = ""): [string, number][] {
  if (typeof value === "number") return [[path, value]];
  if (!isMap(value)) return [];
  return Object.entries(value).flatMap(([key, part]) => numbersIn(part, path ? `${path}.${key}` : key));
}

const numbersOf = (summary: Summary): Numbers => new Map(numbersIn({ ...summary, timing: undefined }));

function compareWithin(tolerances: Record<string, Tolerance>, a: Numbers, b: Numbers): ComparedFigure[] {
  return Object.entries(tolerances).flatMap(([field, { absolute = 0, relative = 0, over = "agents" }]) => {
    const count = Math.min(a.get(over) ?? 1, b.get(over) ?? 1);
    // A mean over nobody says nothing, and the count itself is compared.
    if (count === 0 && over !== "agents") return [];
    const recorded = a.get(field) ?? null, rerun = b.get(field) ?? null;
    const widening = Math.sqrt(Math.max(1, STEADY_CROWD / Math.max(1, count)));
    const tolerance = tidy(widening * (absolute + relative * Math.max(recorded ?? 0, rerun ?? 0)));
    const passed = recorded !== null && rerun !== null && Math.abs(recorded - rerun) <= tolerance;
    return [{ field, recorded, rerun, tolerance, passed }];
  });
}

export const compareSummaries = (recorded: Summary, rerun: Summary): ComparedFigure[] =>
  compareWithin(TOLERANCES, numbersOf(recorded), numbersOf(rerun));

/** Every number that is not the same in both, times on the clock apart. */
export function summaryDifferences(recordedSummary: Summary, rerunSummary: Summary): ComparedFigure[] {
  const a = numbersOf(recordedSummary), b = numbersOf(rerunSummary);
  return [...new Set([...a.keys(), ...b.keys()])]
    .map((field) => ({
      field,
      recorded: a.get(field) ?? null,
      rerun: b.get(field) ?? null,
      tolerance: 0,
      passed: false,
    }))
    .filter(({ recorded, rerun }) => recorded !== rerun && (Number.isFinite(recorded) || Number.isFinite(rerun)));
}

/** For a recording that has no summary: the arrivals by its last frame, and means over all who walk in any frame. */
export function compareFrameStats(recorded: FrameStats[], rerun: FrameStats[], agents: number): ComparedFigure[] {
  function figuresOf(frames: FrameStats[]): Numbers {
    const walking = frames.reduce((sum, frame) => sum + frame.walking, 0) || 1;
    const mean = (key: keyof FrameStats): number =>
      tidy(frames.reduce((sum, frame) => sum + frame.walking * frame[key], 0) / walking);
    const arrivedShare = tidy(frames.at(-1)!.arrived / (agents || 1));
    return new Map(
      numbersIn({ agents, arrivedShare, meanSpeed: mean("meanSpeed"), meanNeighbours: mean("meanNeighbours") }),
    );
  }
  return compareWithin(FRAME_TOLERANCES, figuresOf(recorded), figuresOf(rerun));
}
