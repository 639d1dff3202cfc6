// What a test of the guideline is, and how one is run.
import { fileURLToPath } from "node:url";
import { loadScenario, simulate, type SimulateOptions, type Summary } from "../../mod.ts";

/** Runs `scenarios/rimea/NAME.yaml`. The keys of `changes` are paths as for `--set`, and null removes one. */
export type Run = (
  name: string,
  changes?: Record<string, unknown>,
  onFrame?: SimulateOptions["onFrame"],
) => Promise<Summary>;

export interface Verdict {
  measured: string;
  passed: boolean;
}

export interface Test {
  number: string;
  asks: string;
  /** Whose the limit is. With `both`, the guideline says what should happen, and a figure of ours says how nearly. */
  limit: "RiMEA" | "ours" | "both";
  /** It need not look at its scenarios' `expect`, and leaves out `passed` if that is all there is to judge. */
  measure(run: Run): Promise<{ measured: string; passed?: boolean }>;
}

/** A test fails by its own comparison, or if one of its runs does not meet its `expect`. */
export async function judge(test: Test): Promise<Verdict> {
  const unmet: string[] = [];
  const { measured, passed = true } = await test.measure(async (name, changes = {}, onFrame) => {
    const file = fileURLToPath(new URL(`../../scenarios/rimea/${name}.yaml`, import.meta.url));
    const overrides = Object.entries(changes).map(([path, value]) => `${path}=${JSON.stringify(value)}`);
    const summary = await simulate(await loadScenario(file, { overrides }), { onFrame });
    for (const { field, value, passed } of summary.expect ?? []) if (!passed) unmet.push(`${field} is ${value}`);
    return summary;
  });
  return { measured: [measured, ...unmet].join("; "), passed: passed && unmet.length === 0 };
}
