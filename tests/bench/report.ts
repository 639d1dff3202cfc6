// Prints the benchmark's figures.
import { byteSize } from "../../src/cli/print.ts";
import type { Figures } from "./workloads.ts";

export const round = (value: number, digits = 3): number => Number(value.toPrecision(digits));

/** Times on a shared machine drift, so runs are made in turn, and this many times over. */
const ROUNDS = Number(Deno.env.get("CROWDFOLD_BENCH_ROUNDS") ?? 5);

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b), middle = (values.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/**
 * Prints the medians of some runs side by side. A ratio is to the first of them in the same round, and comes with its
 * range. Returns the last round.
 */
export async function compare<Run extends Figures>(
  title: string,
  runs: Record<string, () => Promise<Run>>,
): Promise<Record<string, Run>> {
  const names = Object.keys(runs), rounds: Record<string, Run>[] = [];
  for (let i = 0; i < ROUNDS; i++) {
    rounds.push({});
    for (const name of names) rounds[i][name] = await runs[name]();
  }
  const rowOf = (name: string): Record<string, unknown> => {
    const middle = (key: keyof Figures): number => median(rounds.map((each) => each[name][key]!));
    const ratio = (key: keyof Figures): string => {
      const all = rounds.map((each) => each[name][key]! / each[names[0]][key]!);
      return `${round(median(all))} (${round(Math.min(...all))} to ${round(Math.max(...all))})`;
    };
    const { wholeMs, setupMs } = rounds[0][name], isFirst = name === names[0];
    return {
      "ms a step": round(middle("stepMs")),
      ...!isFirst && { "step, times": ratio("stepMs") },
      ...wholeMs && { "whole, s": round(middle("wholeMs") / 1000) },
      ...wholeMs && !isFirst && { "whole, times": ratio("wholeMs") },
      ...setupMs && { "set-up, s": round(middle("setupMs") / 1000), "host, ms a second": round(middle("hostMs")) },
      "speed ratio": round(middle("speedRatio")),
      "overlap share": round(middle("overlapShare"), 2),
      "peak memory": byteSize(middle("peakBytes")),
    };
  };
  console.log(`\n${title}: medians of ${ROUNDS} rounds`);
  console.table(Object.fromEntries(names.map((name) => [name, rowOf(name)])));
  return rounds.at(-1)!;
}
