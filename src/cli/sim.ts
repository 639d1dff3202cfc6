// `crowdfold sim`: runs a scenario and writes its recording.
import { dirname, resolve } from "node:path";
import { InputError } from "../errors.ts";
import { locateFile } from "../host/deno/locate.ts";
import type { AdapterKind } from "../host/types.ts";
import type { Progress } from "../progress.ts";
import type { Summary } from "../recording/summary.ts";
import type { Frame } from "../recording/types.ts";
import type { Scenario } from "../scenario/types.ts";
import { simulate } from "../simulation/simulate.ts";
import { ExitCode } from "./exit.ts";
import { checkRecordingName, loadScenarioArgument, type SetOptions } from "./inputs.ts";
import { abortOnInterrupt, Interruption } from "./interrupt.ts";
import { commandLine } from "./invocation.ts";
import { failures } from "./measures.ts";
import { byteSize, figure, printJson, printNote, printRows, printWarnings, shellWord } from "./print.ts";
import { createProgressBar } from "./progress-bar.ts";
import { summaryRows } from "./summary.ts";

export interface SimOptions extends SetOptions {
  output?: string;
  seed?: number;
  adapter?: AdapterKind;
  profile?: boolean;
  json?: boolean;
  view?: boolean;
  watch?: boolean;
  port?: number;
  open?: boolean;
}

const FASTER_ADAPTERS: Record<string, string> = {
  embedded: "This ran on the embedded adapter, the slowest. Install a Vulkan driver for a faster one: your GPU's, or " +
    "with no GPU the Debian packages mesa-vulkan-drivers and libvulkan1.",
  software: "This ran on the CPU. A GPU with a Vulkan, Metal or Direct3D 12 driver is used when there is one.",
};

export async function runSim(path: string, options: SimOptions): Promise<void> {
  const loaded = await loadScenarioArgument(path, options), scenario = { ...loaded, seed: options.seed ?? loaded.seed };
  const output = await chooseOutput(path, scenario, options), stop = new AbortController();
  const summary = await record(scenario, output, options, stop);
  await printSummary(summary, output, options);
  if (failures(summary).length > 0) Deno.exitCode = ExitCode.failed;
  if (!options.view) return;
  await (await import("./view.ts")).runView(output, { ...options, set: undefined }, stop.signal);
  stop.signal.throwIfAborted();
}

/** The path of the recording. Throws an InputError if writing there would do harm. */
export async function chooseOutput(path: string, scenario: Scenario, options: SimOptions): Promise<string> {
  const output = options.output ?? recordingName(scenario.name);
  await protectInputs(output, path, scenario);
  checkRecordingName(output);
  await protectStandardOutput(output);
  if ((options.view || options.watch) && (await Deno.stat(output).catch(() => undefined))?.isFile === false) {
    const message = "--view and --watch need a regular file for the recording";
    throw new InputError({ message, place: { file: output }, hint: "Choose a name that ends in .crowd." });
  }
  return output;
}

export async function printSummary(summary: Summary, output: string, options: SimOptions): Promise<void> {
  printWarnings(summary.warnings);
  if (options.json) printJson(summary);
  else await printForPeople(summary, output, options);
  for (const failure of failures(summary)) printNote(failure);
}

async function printForPeople(summary: Summary, output: string, options: SimOptions): Promise<void> {
  printRows([...summaryRows(summary), ["Recording", `${output} (${byteSize((await Deno.stat(output)).size)})`]]);
  if (!options.view) printNote(`\nTo watch it: ${commandLine("view")} ${shellWord(output)}`);
  const advice = FASTER_ADAPTERS[summary.adapter.match(/\((\w+)\)$/)![1]];
  if (advice && !options.adapter && !Deno.env.get("CROWDFOLD_ADAPTER")) printNote(advice);
}

/** From the first step on, an interrupt aborts `stop`. */
async function record(
  scenario: Scenario,
  output: string,
  { adapter, profile }: SimOptions,
  stop: AbortController,
): Promise<Summary> {
  using bar = createProgressBar();
  let recordedSeconds: number | undefined, isListening = false;
  function onProgress(progress: Progress): void {
    // Before the first step there is nothing to save, and a listener would keep Ctrl+C waiting for the set-up.
    if (progress.stage === "stepping" && !isListening) abortOnInterrupt(stop);
    isListening ||= progress.stage === "stepping";
    bar.show(progress);
  }
  function onFrame({ time }: Frame): void {
    recordedSeconds = time;
  }
  try {
    return await simulate(scenario, {
      adapter,
      profile,
      output,
      signal: stop.signal,
      onFrame,
      onProgress,
      onLog: bar.note,
    });
  } catch (error) {
    if (!(error instanceof Interruption) || recordedSeconds === undefined) throw error;
    throw new Interruption(`Interrupted. ${output} holds the first ${figure(recordedSeconds)} s.`);
  }
}

/** A name that is safe on any system, in any shell, and stays in the current folder. */
export function recordingName(scenarioName: string): string {
  const words = scenarioName.normalize().match(/[\p{L}\p{M}\p{N}_]+(\.[\p{L}\p{M}\p{N}_]+)*/gu) ?? ["run"];
  return `${[...words.join("-")].slice(0, 60).join("")}.crowd`;
}

async function protectInputs(output: string, path: string, { source }: Scenario): Promise<void> {
  const real = (name: string): Promise<string> => Deno.realPath(name).catch(() => resolve(name));
  const paths = [locateFile(".", path), ...[...source.files.keys()].map((name) => locateFile(dirname(path), name))];
  const inputs = await Promise.all(paths.map(async (located) => real(await located)));
  if (!inputs.includes(await real(output))) return;
  const message = "the recording would replace a file that the scenario needs";
  throw new InputError({ message, place: { file: output }, hint: "Choose a name that ends in .crowd." });
}

/** The summary goes to standard output, and would end up inside a recording that went there too. */
async function protectStandardOutput(output: string): Promise<void> {
  const [ours, theirs] = await Promise.all([output, "/dev/stdout"].map((name) => Deno.stat(name).catch(() => null)));
  const isSame = ours && theirs && !ours.isCharDevice && ours.dev === theirs.dev && ours.ino === theirs.ino;
  if (!isSame && output !== "-") return;
  const message = "the recording cannot go to standard output, which takes the summary";
  throw new InputError({ message, place: { file: output }, hint: "Name a file of its own." });
}
