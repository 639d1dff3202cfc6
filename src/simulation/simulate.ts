// A whole run: Scenario → World → steps on the GPU → frames and a summary.
import { InputError } from "../errors.ts";
import { Commands } from "../gpu/commands.ts";
import { type Gpu, openGpu } from "../gpu/device.ts";
import { Profiler } from "../gpu/profiler.ts";
import type { AdapterKind } from "../host/types.ts";
import { stepsIn, tidy } from "../math/rounding.ts";
import { judged, refuseUnknownFields } from "../measure/expectations.ts";
import { createObserver } from "../measure/observer.ts";
import { createPause, type Pause, type Progress } from "../progress.ts";
import { createDigest } from "../recording/digest.ts";
import type { Summary } from "../recording/summary.ts";
import type { Frame, RecordingHeader } from "../recording/types.ts";
import type { Scenario } from "../scenario/types.ts";
import type { Program } from "../script/program.ts";
import { looksOf } from "../world/looks/looks.ts";
import { buildNavMesh } from "../world/surface/build.ts";
import { runLoop } from "./loop.ts";
import { type PreparedWorld, prepareWorld } from "./prepare.ts";
import { createRecorder, type Recorder } from "./recorder.ts";
import { createSimulation } from "./simulation.ts";
import { measuresOf, summarise, summariseDeformation } from "./summary.ts";

/** What to do with a run as it goes, and where to run it. */
export interface SimulateOptions {
  /** The path of a recording to write. */
  output?: string;
  /** By default the variable CROWDFOLD_ADAPTER, or else the best there is. One process can use only one driver. */
  adapter?: AdapterKind;
  /** Stops the run, which then throws the signal's reason. The recording keeps the frames so far, and says so. */
  signal?: AbortSignal;
  /** Called for each recorded frame. The next frame reuses its arrays, so copy what you keep. */
  onFrame?(frame: Frame, header: RecordingHeader): Promise<void> | void;
  onProgress?(progress: Progress): void;
  /** Called for each line that the script logs. The text is the script's own, and may hold control characters. */
  onLog?(text: string): void;
  /** Times each kernel, for `timing.passes` in the summary. */
  profile?: boolean;
}

/** Runs a scenario. Throws an InputError if it is at fault, and a MachineError if the machine is. */
export async function simulate(scenario: Scenario, options: SimulateOptions = {}): Promise<Summary> {
  return await simulateOn(buildNavMesh, scenario, options);
}

/** The same, on the navmesh that `build` gives. */
export async function simulateOn(
  build: typeof buildNavMesh,
  scenario: Scenario,
  options: SimulateOptions,
): Promise<Summary> {
  if (scenario.seed !== scenario.seed >>> 0) {
    throw new InputError({ message: `\`seed\` must be a whole number from 0 to 4,294,967,295, not ${scenario.seed}` });
  }
  const started = performance.now(), pause = createPause(options.signal, options.onProgress);
  const program = scenario.script === undefined
    ? undefined
    : await (await import("../script/program.ts")).loadProgram(scenario, { onLog: options.onLog });
  await using recorder = options.output === undefined
    ? undefined
    : await createRecorder(options.output, options.signal);
  const world = await prepareWorld(scenario, pause, build);
  await using gpu = await openGpu(options);
  const summary = await runWorld(gpu, world, { ...options, scenario, started, pause, recorder, program })
    .catch(async (error) => Promise.reject(error === options.signal?.reason ? error : await gpu.blame(error)));
  await recorder?.finish(summary);
  refuseUnknownFields(scenario, summary);
  return summary;
}

interface RunOptions extends SimulateOptions {
  scenario: Scenario;
  started: number;
  pause: Pause;
  recorder?: Recorder;
  program?: Program;
}

async function runWorld(gpu: Gpu, world: PreparedWorld, options: RunOptions): Promise<Summary> {
  const { scenario, started, pause, recorder } = options, digest = createDigest();
  const profiler = options.profile ? new Profiler(gpu.device) : undefined;
  using simulation = await createSimulation(gpu, world, pause, options.program);
  const { header, systems, agents: { crowd, pool } } = simulation;
  header.adapter = `${gpu.name} (${gpu.kind})`;
  await recorder?.start(header, scenario.source.files, await looksOf(world, world.characters));

  const observer = createObserver(world, world.measurements, header), loopStarted = performance.now();
  const ending = await runLoop(gpu, simulation, {
    pause,
    profiler,
    observer,
    totalSteps: stepsIn(scenario.duration, scenario.step),
    async onFrame(frame) {
      digest.add(frame);
      await recorder?.addFrame(frame);
      await options.onFrame?.(frame, header);
      options.signal?.throwIfAborted();
    },
  });
  ending.frame.id = ending.frame.id.slice();
  const observed = observer?.finish(ending.frame);
  const loopMs = performance.now() - loopStarted, commands = new Commands(gpu.device);
  crowd.sort(commands);
  commands.submit();
  pool.releaseAll(await pool.statistics.read(crowd.state));
  const reports = systems.flatMap((system) => system.report?.(crowd.steps) ?? []);
  const { warnings, ...figures } = summarise(world, simulation, ending, reports);
  const measure = measuresOf(scenario, observed, reports);
  const deformation = await summariseDeformation(simulation);
  await gpu.check();

  const passes = Object.entries(await profiler?.totals() ?? {}).map(([name, ms]) => [name, tidy(ms / crowd.steps)]);
  const timing = {
    setupMs: Math.round(loopStarted - started),
    stepMs: tidy(loopMs / Math.max(1, figures.steps)),
    wallMs: Math.round(performance.now() - started),
    ...Object.assign({}, ...reports.map(({ timing }) => timing)),
    ...profiler && { passes: Object.fromEntries(passes) },
  };
  return judged(scenario, {
    ...figures,
    ...measure && { measure },
    ...deformation,
    timing,
    adapter: header.adapter,
    digest: digest.hex(),
    warnings,
  });
}
