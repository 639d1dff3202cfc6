// From a scenario and its axes to a checked list of runs, and the pack that they run from.
import { createHash } from "node:crypto";
import { describeProblem, InputError, type Problem } from "../errors.ts";
import { checkExpectations } from "../measure/expectations.ts";
import { MAX_PROBLEMS } from "../scenario/limits.ts";
import { createPack } from "../scenario/pack.ts";
import type { Scenario } from "../scenario/types.ts";
import { formatNumber } from "../wording.ts";
import type { SweepRun } from "./types.ts";
import { advisingOnLists, blamingVary, hidingAxes, parseAxes, type SweepAxis } from "./vary.ts";

export interface PlannedRun extends SweepRun {
  /** One for each axis. */
  values: string[];
}

export interface SweepPlan {
  name: string;
  axes: SweepAxis[];
  /** The overrides that all runs share. They are in the pack. */
  fixed: string[];
  seeds: number[];
  /** The last axis changes faster than the first, and the seed fastest. */
  runs: PlannedRun[];
  pack: Uint8Array;
  /** SHA-256 of the scenario's text, and of its files by name. */
  hashes: { text: string; files: [name: string, hash: string][] };
}

const MOST_COMBINATIONS = 10_000, MOST_RUNS = 100_000;

const hashOf = (data: string | Uint8Array): string => createHash("sha256").update(data).digest("hex");

function checkSize(axes: SweepAxis[], seeds: number): void {
  const combinations = axes.reduce((product, { values }) => product * values.length, 1);
  if (seeds < 1) throw new InputError({ message: "--seeds has to be at least 1" });
  const limits = [[combinations, MOST_COMBINATIONS, "combinations"], [
    combinations * seeds,
    MOST_RUNS,
    "runs",
  ]] as const;
  for (const [count, most, what] of limits) {
    if (count <= most) continue;
    const message = `the sweep has ${formatNumber(count)} ${what}, and ${formatNumber(most)} is the most`;
    throw new InputError({ message, hint: "Split it into smaller sweeps." });
  }
}

/** `load` gives the scenario with further overrides. Throws an InputError with the problems of all combinations. */
export async function planSweep(
  load: (overrides: string[]) => Promise<Scenario>,
  { vary, seeds: seedCount, set = [] }: { vary: string[]; seeds: number; set?: string[] },
): Promise<SweepPlan> {
  const axes = parseAxes(vary);
  checkSize(axes, seedCount);
  const combinations = axes.reduce<string[][]>(
    (heads, { values }) => heads.flatMap((head) => values.map((value) => [...head, value])),
    [[]],
  );
  const overridesOf = (values: string[]): string[] => values.map((value, i) => `${axes[i].path}=${value}`);
  const files = new Map<string, Uint8Array>(), problems = new Map<string, Problem>();
  const report = (found: Problem[]): void => found.forEach((one) => problems.set(describeProblem(one), one));
  let first: Scenario | undefined;
  for (const values of combinations) {
    try {
      const scenario = await load([...set, ...overridesOf(values)]);
      if (!first) report(hidingAxes(axes, scenario.source));
      first ??= scenario;
      for (const [name, bytes] of scenario.source.files) if (!files.has(name)) files.set(name, bytes);
      report(checkExpectations(scenario));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report(error.problems);
    }
    if (problems.size >= MAX_PROBLEMS) break;
  }
  if (!first || problems.size > 0) {
    throw new InputError([...problems.values()].map((one) => advisingOnLists(blamingVary(one, set), axes)));
  }

  const { name, seed: firstSeed, source: { fileName, text, overrides: all } } = first;
  const fixed = all.slice(0, all.length - axes.length);
  const seeds = Array.from({ length: seedCount }, (_, i) => (firstSeed + i) >>> 0);
  const runs = combinations.flatMap((values) => {
    const overrides = overridesOf(values);
    return seeds.map((seed) => ({
      key: hashOf(JSON.stringify([overrides, seed])).slice(0, 24),
      overrides,
      seed,
      values,
    }));
  });
  return {
    name,
    axes,
    fixed,
    seeds,
    runs,
    pack: await createPack({ fileName, text, files, overrides: fixed }),
    hashes: { text: hashOf(text), files: [...files].map(([name, bytes]) => [name, hashOf(bytes)]) },
  };
}
