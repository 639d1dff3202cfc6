// `crowdfold sim`: runs a scenario and writes its recording.
import { dirname, resolve } from "node:path";
import { InputError } from "../errors.ts";
import type { AdapterKind } from "../gpu/adapter.ts";
import type { Summary } from "../recording/types.ts";
import { simulate } from "../run/simulate.ts";
import { loadScenario } from "../scenario/load.ts";
import type { Scenario } from "../scenario/types.ts";
import { byteSize, printJson, printRows, printWarnings } from "./print.ts";
import { createProgressBar } from "./progress-bar.ts";
import { summaryRows } from "./summary.ts";

export interface SimOptions {
  output?: string;
  seed?: number;
  adapter?: AdapterKind;
  profile?: boolean;
  json?: boolean;
}

const FASTER_ADAPTERS: Record<string, string> = {
  embedded: "This ran on the embedded adapter, the slowest. Install a Vulkan driver for a faster one: your GPU's, or " +
    "with no GPU the Debian packages mesa-vulkan-drivers and libvulkan1.",
  software: "This ran on the CPU. A GPU with a Vulkan, Metal or Direct3D 12 driver is used when there is one.",
};

export async function runSim(path: string, options: SimOptions, signal: AbortSignal): Promise<void> {
  const loaded = await loadScenario(path), scenario = { ...loaded, seed: options.seed ?? loaded.seed };
  const output = options.output ?? recordingName(scenario.name);
  await protectInputs(output, path, scenario);
  let summary: Summary;
  {
    using bar = createProgressBar();
    summary = await simulate(scenario, { ...options, output, signal, onProgress: bar.show });
  }
  printWarnings(summary.warnings);
  if (options.json) return printJson(summary);
  printRows([...summaryRows(summary), ["Recording", `${output} (${byteSize((await Deno.stat(output)).size)})`]]);
  const advice = FASTER_ADAPTERS[summary.adapter.match(/\((\w+)\)$/)![1]];
  if (advice && !options.adapter && !Deno.env.get("CROWDFOLD_ADAPTER")) console.error(`\n${advice}`);
}

/** A name that is safe on any system, in any shell, and stays in the current folder. */
export function recordingName(scenarioName: string): string {
  const words = scenarioName.normalize().match(/[\p{L}\p{M}\p{N}_]+(\.[\p{L}\p{M}\p{N}_]+)*/gu) ?? ["run"];
  return `${[...words.join("-")].slice(0, 60).join("")}.crowd`;
}

async function protectInputs(output: string, path: string, { source }: Scenario): Promise<void> {
  const real = (name: string): Promise<string> => Deno.realPath(name).catch(() => resolve(name));
  const inputs = await Promise.all(
    [path, ...[...source.files.keys()].map((name) => resolve(dirname(path), name))].map(real),
  );
  if (!inputs.includes(await real(output))) return;
  const message = "the recording would replace a file that the scenario needs";
  throw new InputError({ message, place: { file: output }, hint: "Choose a name that ends in .crowd." });
}
