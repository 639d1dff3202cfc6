// `crowdfold sim --watch`: runs a scenario again whenever it is saved.
import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileError } from "../host/deno/file-errors.ts";
import { locateFile } from "../host/deno/locate.ts";
import { createOutputFile } from "../host/deno/output-file.ts";
import type { Summary } from "../recording/summary.ts";
import { folderReader, isPackFile, loadScenario, readFileIn, readScenarioText } from "../scenario/load.ts";
import { parseOverride } from "../scenario/overrides.ts";
import { parseScenario } from "../scenario/parse.ts";
import type { Scenario } from "../scenario/types.ts";
import { simulate } from "../simulation/simulate.ts";
import { explainFailure } from "./exit.ts";
import { refuseOtherKinds } from "./inputs.ts";
import { abortOnInterrupt } from "./interrupt.ts";
import { printNote } from "./print.ts";
import { createProgressBar } from "./progress-bar.ts";
import { type Saves, watchSaves } from "./saves.ts";
import { chooseOutput, printSummary, type SimOptions } from "./sim.ts";
import { announceViewer } from "./view.ts";
import { type Reruns, serveReruns } from "./viewer/server.ts";

/** Ends only by throwing: on an interrupt, or on a fault in the arguments, which no save could mend. */
export async function runWatch(path: string, options: SimOptions): Promise<never> {
  await readFileIn(".", path);
  await refuseOtherKinds(path);
  options.set?.forEach(parseOverride);
  const reruns: Reruns = {}, stop = new AbortController();
  const stopped = new Promise((resolve) => stop.signal.addEventListener("abort", resolve));
  abortOnInterrupt(stop);
  await using server = options.view ? await serveReruns(reruns, options.port) : undefined;
  if (server) announceViewer(server.url, options);

  while (true) {
    using saves = watchSaves();
    const signal = AbortSignal.any([stop.signal, saves.signal]);
    const report = (error: unknown): undefined => {
      if (!signal.aborted) printNote(reruns.problem = explainFailure(error)[1]);
    };
    const scenario = await loadWatched(path, saves, options.set).catch(report);
    if (scenario) {
      const output = await chooseOutput(path, scenario, options);
      await (await createOutputFile(output)).discard();
      reruns.problem = undefined;
      const summary = await recordWhole(scenario, output, options, signal).catch(report);
      if (summary) reruns.latest = { id: crypto.randomUUID(), path: output };
      if (summary) await printSummary(summary, output, options);
    }
    if (!signal.aborted) printNote(`Watching ${path}. Press Ctrl+C to stop.`);
    await Promise.race([saves.settled, stopped]);
    stop.signal.throwIfAborted();
    printNote("\nA file was saved. Running again.");
  }
}

/** Watches each file that the scenario names, even if that is missing or the scenario has other problems. */
async function loadWatched(path: string, saves: Saves, overrides?: string[]): Promise<Scenario> {
  saves.add(await locateFile(".", path));
  if (await isPackFile(path)) return await loadScenario(path, { overrides });
  return await parseScenario(await readScenarioText(path), path, async (name, isConfined) => {
    saves.add(await locateFile(dirname(path), name));
    return await folderReader(dirname(path))(name, isConfined);
  }, overrides);
}

/** The last recording stays until this one is whole, so the page can go on playing it. */
async function recordWhole(
  scenario: Scenario,
  output: string,
  { seed = scenario.seed, adapter, profile }: SimOptions,
  signal: AbortSignal,
): Promise<Summary> {
  const target = await Deno.realPath(output).catch(() => output);
  const draft = join(dirname(target), `.crowdfold-${crypto.randomUUID()}.part`);
  const removeDraft = (): void => rmSync(draft, { force: true });
  // A second Ctrl+C leaves through `Deno.exit`, which runs no `finally`.
  addEventListener("unload", removeDraft);
  using bar = createProgressBar();
  try {
    const summary = await simulate({ ...scenario, seed }, {
      adapter,
      profile,
      output: draft,
      signal,
      onProgress: bar.show,
      onLog: bar.note,
    });
    await Deno.rename(draft, target).catch((error) => Promise.reject(fileError(error, output, "written")));
    return summary;
  } finally {
    removeEventListener("unload", removeDraft);
    removeDraft();
  }
}
