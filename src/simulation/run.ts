// A run that its caller steps: Scenario → World → steps on the GPU → frames and a summary.
import type { Sim } from "../../script.d.ts";
import { InputError } from "../errors.ts";
import { Commands } from "../gpu/commands.ts";
import { type Gpu, startOnGpu } from "../gpu/device.ts";
import { Profiler } from "../gpu/profiler.ts";
import type { Adapter, AdapterKind } from "../host/types.ts";
import { NEAR_A_STEP, stepsIn, tidy } from "../math/rounding.ts";
import { judged, refuseUnknownFields } from "../measure/expectations.ts";
import { createObserver } from "../measure/observer.ts";
import { createPause, type Progress } from "../progress.ts";
import { createDigest } from "../recording/digest.ts";
import type { Summary } from "../recording/summary.ts";
import type { Frame, RecordingHeader } from "../recording/types.ts";
import { expectsOrders } from "../scenario/resolve-obstacles.ts";
import type { Scenario } from "../scenario/types.ts";
import { looksOf } from "../world/looks/looks.ts";
import type { buildNavMesh } from "../world/surface/build.ts";
import { createLoop, type Ending, type Loop } from "./loop.ts";
import { type PreparedWorld, prepareWorld } from "./prepare.ts";
import { createRecorder, type Recorder } from "./recorder.ts";
import { createSim } from "./sim.ts";
import { createSimulation, type Simulation } from "./simulation.ts";
import { measuresOf, summarise, summariseDeformation } from "./summary.ts";

/** What to do with a run as it goes, and where to run it. */
export interface SimulateOptions {
  /** The path of a recording to write, or a stream that gets its bytes and is then closed. */
  output?: string | WritableStream<Uint8Array>;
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

/** A run that stands still until it is told to go on. Disposing of it frees its memory. */
export interface Run extends AsyncDisposable {
  readonly header: RecordingHeader;
  /** The crowd as it stands. The next `advance` reuses its arrays. */
  readonly frame: Frame;
  /** Looks at the crowd and gives it orders, as a script does. Orders go into the recording. */
  readonly sim: Sim;
  /** Whether the `duration` is over, nothing is left to happen, or `sim.stop` has been called. */
  readonly ended: boolean;
  /** Takes the whole steps that fit into this time, and keeps the rest for the next call. Gives the new `frame`. */
  advance(seconds: number): Promise<Frame>;
  /** Ends the run where it stands, completes its recording, and frees its memory. */
  finish(): Promise<Summary>;
}

export interface RunSetup {
  build?: typeof buildNavMesh;
  /** Whether its caller may give orders, for which it keeps room. */
  isStepped: boolean;
  /** To run on this one and no other. */
  adapter?: Adapter;
}

export async function openRun(
  scenario: Scenario,
  options: SimulateOptions,
  { build, isStepped, adapter }: RunSetup,
): Promise<Run> {
  if (scenario.seed !== scenario.seed >>> 0) {
    throw new InputError({ message: `\`seed\` must be a whole number from 0 to 4,294,967,295, not ${scenario.seed}` });
  }
  const { output, signal, onLog } = options,
    started = performance.now(),
    pause = createPause(signal, options.onProgress);
  await using owned = new AsyncDisposableStack();
  const program = scenario.script === undefined
    ? undefined
    : await (await import("../script/program.ts")).loadProgram(scenario, { onLog });
  const recorder = output === undefined ? undefined : owned.use(await createRecorder(output, signal));
  const world = await prepareWorld(scenario, pause, build), takesOrders = isStepped || expectsOrders(scenario);
  const start = (gpu: Gpu) => createSimulation(gpu, world, pause, program, takesOrders);
  const [gpu, simulation] = await startOnGpu(
    options,
    start,
    (message) => world.findings.warnings.push({ message }),
    adapter,
  );
  owned.use(gpu);
  owned.use(simulation);
  try {
    Object.assign(simulation.header, { adapter: `${gpu.name} (${gpu.kind})` }, isStepped && { orders: [] });
    await recorder?.start(simulation.header, scenario.source.files, await looksOf(world, world.characters));
    const run = new OpenRun({ scenario, options, started, gpu, world, simulation, recorder });
    await run.stepTo(0);
    return run.owning(owned.move());
  } catch (error) {
    throw await blamed(gpu, error, signal);
  }
}

const ENDED = "With `directed: true` in the scenario, a run lasts its whole `duration`, also with nobody left.";

const blamed = (gpu: Gpu, error: unknown, signal?: AbortSignal): unknown =>
  error === signal?.reason ? error : gpu.blame(error);

interface Parts {
  scenario: Scenario;
  options: SimulateOptions;
  started: number;
  gpu: Gpu;
  world: PreparedWorld;
  simulation: Simulation;
  recorder?: Recorder;
}

class OpenRun implements Run {
  readonly header: RecordingHeader;
  readonly sim: Sim;
  /** They are let go of when the run is closed, although the caller may keep the run. */
  #parts?: Parts & { loop: Loop; observer: ReturnType<typeof createObserver>; profiler?: Profiler };
  #owned?: AsyncDisposableStack;
  #capture!: Ending;
  #digest = createDigest();
  /** The part of a step that `advance` was asked for and has not taken. */
  #owed = 0;
  #setupMs: number;
  #steppingMs = 0;
  #isBusy = false;
  #summary?: Summary;

  constructor(parts: Parts) {
    const { scenario, options, gpu, world, simulation, recorder } = parts, header = this.header = simulation.header;
    const observer = createObserver(world, world.measurements, header);
    const profiler = options.profile ? new Profiler(gpu.device) : undefined;
    const loop = createLoop(gpu, simulation, {
      pause: createPause(options.signal, options.onProgress),
      profiler,
      observer,
      totalSteps: stepsIn(scenario.duration, scenario.step),
      onFrame: async (frame) => {
        this.#digest.add(frame);
        await recorder?.addFrame(frame);
        await options.onFrame?.(frame, header);
        options.signal?.throwIfAborted();
      },
    });
    this.#parts = { ...parts, loop, observer, profiler };
    this.#setupMs = performance.now() - parts.started;
    this.sim = this.#createSim(options.onLog);
  }

  #createSim(onLog: SimulateOptions["onLog"]): Sim {
    return createSim(this.header.seed, onLog, (isOrder) => {
      const { loop, simulation } = this.#ready();
      if (isOrder && loop.isOver) {
        throw new InputError({ message: "the run has ended, so it takes no more orders", hint: ENDED });
      }
      return { simulation, turn: loop.turnAt(this.#capture) };
    });
  }

  owning(owned: AsyncDisposableStack): this {
    this.#owned = owned;
    return this;
  }

  get frame(): Frame {
    return this.#capture.frame;
  }

  get ended(): boolean {
    return this.#parts?.loop.isOver ?? true;
  }

  #ready() {
    if (!this.#parts) throw new InputError({ message: "the run has been finished or disposed of, or has failed" });
    if (this.#isBusy) {
      throw new InputError({ message: "the run is still advancing", hint: "Await each `advance` first." });
    }
    return this.#parts;
  }

  /** A run that fails is closed, since a step may be half done. */
  async #guarded<Result>(work: () => Promise<Result>): Promise<Result> {
    const { gpu, options } = this.#ready();
    this.#isBusy = true;
    try {
      return await work();
    } catch (error) {
      const cause = await blamed(gpu, error, options.signal);
      await this[Symbol.asyncDispose]();
      throw cause;
    } finally {
      this.#isBusy = false;
    }
  }

  async advance(seconds: number): Promise<Frame> {
    if (!(typeof seconds === "number" && seconds >= 0)) {
      throw new InputError({ message: `\`advance\` takes a number of seconds from 0 up, not ${seconds}` });
    }
    const { loop } = this.#ready(),
      wanted = this.#owed + seconds / this.header.step,
      steps = Math.floor(wanted + NEAR_A_STEP);
    this.#owed = wanted - steps > NEAR_A_STEP ? wanted - steps : 0;
    if (!loop.isOver && steps > 0) await this.stepTo(this.#capture.steps + steps);
    return this.frame;
  }

  async stepTo(step: number): Promise<void> {
    const { loop, simulation: { orders, agents, systems } } = this.#ready(), started = performance.now();
    await this.#guarded(async () => {
      const steering = this.#capture && orders?.standing.takeSteering(this.frame);
      if (steering) agents.overrides.set(orders!.standing, steering);
      if (steering) agents.sendOverrides(systems);
      this.#capture = await loop.advanceTo(step);
    });
    this.#steppingMs += performance.now() - started;
  }

  async finish(): Promise<Summary> {
    if (this.#summary) return this.#summary;
    const { scenario, loop, recorder } = this.#ready();
    if (!loop.isOver) this.sim.stop();
    const summary = await this.#guarded(async () => {
      const summary = await this.#summarise();
      await recorder?.finish(summary, loop.events);
      return summary;
    });
    await this[Symbol.asyncDispose]();
    refuseUnknownFields(scenario, summary);
    return this.#summary = summary;
  }

  async #summarise(): Promise<Summary> {
    const { scenario, started, gpu, world, simulation, observer, profiler } = this.#parts!, ending = this.#capture;
    const { systems, agents: { crowd, pool } } = simulation, commands = new Commands(gpu.device);
    ending.frame.id = ending.frame.id.slice();
    const observed = observer?.finish(ending.frame);
    crowd.sort(commands);
    commands.submit();
    pool.releaseAll(await pool.statistics.read(crowd.state));
    const reports = systems.flatMap((system) => system.report?.(crowd.steps) ?? []);
    const { warnings, ...figures } = summarise(world, simulation, ending, reports);
    const measure = measuresOf(scenario, observed, reports), deformation = await summariseDeformation(simulation);
    await gpu.check();

    const passes = Object.entries(await profiler?.totals() ?? {}).map(([name, ms]) => [name, tidy(ms / crowd.steps)]);
    const timing = {
      setupMs: Math.round(this.#setupMs),
      stepMs: tidy(this.#steppingMs / Math.max(1, figures.steps)),
      wallMs: Math.round(performance.now() - started),
      ...Object.assign({}, ...reports.map(({ timing }) => timing)),
      ...profiler && { passes: Object.fromEntries(passes) },
    };
    const digest = this.#digest.hex();
    return judged(scenario, {
      ...figures,
      ...measure && { measure },
      ...deformation,
      timing,
      adapter: this.header.adapter!,
      digest,
      warnings,
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#parts = undefined;
    await this.#owned?.disposeAsync();
  }
}
