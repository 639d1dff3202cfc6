// A run in the engine's worker. The viewer's jobs read its frames as they would those of a file.
import type { Sim } from "../../script.d.ts";
import { InputError } from "../../src/errors.ts";
import { stepsIn } from "../../src/math/rounding.ts";
import { applyEvent } from "../../src/recording/events.ts";
import { bytesSource, openRecording, type Recording } from "../../src/recording/reader.ts";
import type { Frame, RunEvent } from "../../src/recording/types.ts";
import type { Scenario } from "../../src/scenario/types.ts";
import { type Run, startRun } from "../../src/simulation/simulate.ts";
import { adoptRecording } from "../../viewer/data/jobs.ts";

export type GoalOrder = Parameters<Sim["setGoal"]>[0];

/** Frames go to the viewer in chunks of about this long, since it takes headings from the frames of one chunk. */
const CHUNK_SECONDS = 0.2;

/** Agents in all the frames that are kept for the viewer, at 24 bytes each. The recording has the earlier ones. */
const MOST_KEPT = 2 ** 23;

/** One call of `advance` aims to be over in this time, so that Stop and clicks are heard. */
const SLICE_MS = 250;

/** With fewer in one call, the time would go on waiting for the GPU's answer. */
const FEWEST_STEPS = 8;

export class LiveRun {
  #run!: Run;
  #reader?: Recording;
  #bytes: Uint8Array<ArrayBuffer>[] = [];
  #log: string[] = [];
  /** Those that are in no chunk yet. */
  #frames: Frame[] = [];
  #kept = new Map<number, Frame[]>();
  #keptAgents = 0;
  #chunkCount = 0;
  #steps = 0;
  #steppingMs = 0;
  #sliceSteps = 1;

  /** Gives what the viewer needs to show the run. Its count of frames is that of the whole `duration`. */
  async start(scenario: Scenario) {
    const { header: { stepsPerFrame } } = this.#run = await startRun(scenario, {
      output: new WritableStream({ write: (bytes) => void this.#bytes.push(bytes.slice()) }),
      onFrame: (frame) => void this.#frames.push(copyOf(frame)),
      onLog: (text) => this.#log.push(text),
    });
    const written = new Uint8Array(await new Blob(this.#bytes).arrayBuffer());
    this.#reader = {
      ...await openRecording(bytesSource(written, scenario.source.fileName)),
      frameCount: Math.floor(stepsIn(scenario.duration, scenario.step) / stepsPerFrame) + 1,
      warnings: [],
      readChunk: (chunk) => Promise.try(() => this.#read(chunk)),
    };
    return await adoptRecording(this.#reader, scenario.source.fileName);
  }

  #read(chunk: number): Frame[] {
    const frames = this.#kept.get(chunk);
    if (!frames) throw new InputError({ message: "Frames from so far back can be played once the run has ended." });
    return frames.map(copyOf);
  }

  /** Gives the orders, and steps towards this time. Returns why any order was refused. */
  async advance(until: number, orders: GoalOrder[]): Promise<string[]> {
    const run = this.#run, { step } = run.header, refusals = new Set<string>();
    for (const order of orders) {
      try {
        run.sim.setGoal(order);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refusals.add(error.message);
      }
    }
    const wanted = Math.max(Math.ceil(until / step) - this.#steps, this.#chunkFrames * run.header.stepsPerFrame);
    const steps = Math.min(wanted, this.#sliceSteps), started = performance.now();
    const { time } = await run.advance(steps * step), spent = performance.now() - started;
    // The first step also waits for the kernels to be compiled.
    if (this.#steps > 0) this.#steppingMs += spent;
    this.#steps = Math.round(time / step);
    this.#sliceSteps = Math.max(Math.min(Math.floor(steps * SLICE_MS / spent), 8 * steps), FEWEST_STEPS);
    return [...refusals];
  }

  get #chunkFrames(): number {
    const { step, stepsPerFrame } = this.#run.header, frameSeconds = step * stepsPerFrame;
    return frameSeconds >= 1 ? 1 : Math.max(Math.round(CHUNK_SECONDS / frameSeconds), 2);
  }

  async finish(): Promise<void> {
    await this.#run.finish();
  }

  /** All that has come about since the last call. */
  takeNews() {
    const chunks: Recording["chunks"] = [], events: RunEvent[] = [];
    if (this.#reader && this.#frames.length >= (this.#chunkCount === 0 ? 1 : this.#chunkFrames)) {
      const frames = this.#frames.splice(0);
      for (const frame of frames) {
        for (const event of frame.events ?? []) events.push(event);
        delete frame.events;
      }
      for (const event of events) applyEvent(this.#reader.header, structuredClone(event));
      chunks.push({ firstFrame: frames[0].index, frameCount: frames.length });
      this.#keep(frames);
    }
    return {
      chunks,
      events,
      bytes: new Blob(this.#bytes.splice(0)),
      log: this.#log.splice(0),
      steps: this.#steps,
      /** Of the time spent stepping, without the waits for the picture. */
      stepsPerSecond: this.#steppingMs > 0 ? 1000 * (this.#steps - 1) / this.#steppingMs : undefined,
      ended: this.#run?.ended ?? true,
    };
  }

  #keep(frames: Frame[]): void {
    for (const [chunk, old] of this.#kept) {
      if (this.#keptAgents <= MOST_KEPT) break;
      this.#keptAgents -= agentsIn(old);
      this.#kept.delete(chunk);
    }
    this.#kept.set(this.#chunkCount++, frames);
    this.#keptAgents += agentsIn(frames);
  }
}

const agentsIn = (frames: Frame[]): number => frames.reduce((sum, { id }) => sum + id.length, 0);

/** The run reuses a frame's arrays, and the viewer takes them away. */
function copyOf(frame: Frame): Frame {
  const [state, id, x, y, z, face, goal] = [frame.state, frame.id, frame.x, frame.y, frame.z, frame.face, frame.goal]
    .map((lane) => lane.slice());
  return { ...frame, state, id, x, y, z, face, goal, events: structuredClone(frame.events) };
}
