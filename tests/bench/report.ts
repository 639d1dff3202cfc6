// Prints the benchmark's figures.
import { byteSize } from "../../src/cli/print.ts";
import type { Figures } from "./workloads.ts";

export const round = (value: number, digits = 3): number => Number(value.toPrecision(digits));

/** Prints runs side by side, each with its time as a ratio to that of the first. */
export function compare(title: string, runs: Record<string, Figures>): void {
  const [[firstName, first]] = Object.entries(runs);
  console.log(`\n${title}`);
  console.table(Object.fromEntries(
    Object.entries(runs).map(([name, run]) => [name, {
      "ms a step": round(run.stepMs),
      [`times ${firstName}`]: round(run.stepMs / first.stepMs),
      "speed ratio": round(run.speedRatio),
      "overlap share": round(run.overlapShare, 2),
      "peak memory": byteSize(run.peakBytes),
      ...run.setupMs && { "set-up, s": round(run.setupMs / 1000) },
    }]),
  ));
}
