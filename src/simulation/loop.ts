// The stepping loop. Steps go to the GPU in batches, and one batch runs while the frames of the last are handled.
// It can pause at any step. Nothing that bears on the run depends on where it pauses, or on where a batch ends.
import { MAX_STEPS_PER_SUBMISSION } from "../crowd/state.ts";
import { Commands } from "../gpu/commands.ts";
import type { Gpu } from "../gpu/device.ts";
import type { Profiler } from "../gpu/profiler.ts";
import { createStaging, readStaging } from "../gpu/readback.ts";
import { SubmissionLength } from "../gpu/watchdog.ts";
import type { Pause } from "../progress.ts";
import { AgentState, type Frame, type RunEvent } from "../recording/types.ts";
import type { Capture, Turn } from "../systems/system.ts";
import { createFrameDecoder } from "./frames.ts";
import { runSystems, turnAt } from "./halt.ts";
import type { Simulation } from "./simulation.ts";

/** Agent-steps in a batch: enough that the wait for a result, which can be 11 ms, is small beside the work. */
const BATCH_WORK = 3e6;
/** Agents whose frame takes longer to handle than a batch takes to send. */
const WORTH_A_BATCH = 2000;
/** Some drivers refuse a single allocation of a few tens of megabytes. */
const MOST_STAGING_BYTES = 16e6;
/** Where frames are farther apart than this many steps, captures between them tell whether anybody still walks. */
const MOST_UNSEEN_STEPS = 256;

export interface LoopOptions {
  totalSteps: number;
  onFrame(frame: Frame): Promise<void> | void;
  /** Sees the crowd every so many steps, whether or not a frame is recorded then. */
  observer?: { every: number; observe(frame: Frame): void };
  pause: Pause;
  profiler?: Profiler;
}

/** A capture, and the steps before it. */
export type Ending = Capture & { steps: number };

export interface Loop {
  /** Whether no step is left to take. */
  readonly isOver: boolean;
  /** Those that no frame has carried yet. */
  readonly events: RunEvent[];
  /** Steps on until this step or the end, whichever comes first. It has to lie beyond that of the last call. */
  advanceTo(step: number): Promise<Ending>;
  /** For orders while it pauses at this capture. */
  turnAt(capture: Capture): Turn;
}

interface Batch {
  staging: GPUBuffer;
  /** The step before each capture. */
  captures: number[];
  /** The agent indices in each capture, and the bytes that it takes. */
  indices: number;
  captureSize: number;
  firstStep: number;
  endStep: number;
  /** By the clock, when its first step was encoded. */
  sentAt: number;
  /** Whether a full capture follows the others, for the systems. */
  halts: boolean;
}

export function createLoop(gpu: Gpu, simulation: Simulation, options: LoopOptions): Loop {
  const { totalSteps, onFrame, observer, pause, profiler } = options, decode = createFrameDecoder(simulation);
  const { agents, navigation, systems, header: { stepsPerFrame } } = simulation, { crowd } = agents;
  const events: RunEvent[] = [], submission = new SubmissionLength(crowd.mostPresent);
  const largestCapture = crowd.captureSize(false, crowd.capacity);
  const batchSteps = Math.min(MAX_STEPS_PER_SUBMISSION, Math.ceil(BATCH_WORK / Math.max(1, crowd.mostPresent)));
  const wanted = Math.ceil(batchSteps / stepsPerFrame) + Math.ceil(batchSteps / (observer?.every ?? Infinity)) + 1;
  const room = largestCapture * Math.min(Math.max(1, Math.floor(MOST_STAGING_BYTES / largestCapture)), wanted);
  const isFrame = (steps: number): boolean => steps % stepsPerFrame === 0;
  const isObserved = (steps: number): boolean => !!observer && steps % observer.every === 0;
  const lastFrameStep = totalSteps - totalSteps % stepsPerFrame;
  let lastCaptured = -1, walking = crowd.mostPresent, finalStep = totalSteps, pausesAt = 0, isOver = false;
  const mayEnd = (steps: number): boolean =>
    isFrame(steps) || isObserved(steps) || steps === finalStep ||
    (stepsPerFrame > MOST_UNSEEN_STEPS && steps % MOST_UNSEEN_STEPS === 0);

  async function submit(staging: GPUBuffer): Promise<Batch> {
    const due = Math.min(...systems.map(({ due }) => due < finalStep ? due : Infinity));
    // Routes are delivered at fixed steps, since a better one may replace the one that an agent follows.
    const deliveredTo = crowd.steps - crowd.steps % batchSteps + batchSteps, captureSize = crowd.captureSize(false);
    const stop = Math.min(finalStep, pausesAt, deliveredTo, due, crowd.chartedUntil);
    await navigation.deliver(deliveredTo, deliveredTo + batchSteps);
    const commands = new Commands(gpu.device, profiler),
      captures: number[] = [],
      firstStep = crowd.steps,
      sentAt = performance.now();
    // At a halt, the frame is taken after the systems have acted.
    while (crowd.steps < due && (captures.length + 1) * captureSize <= room) {
      const { steps } = crowd, needsCharts = steps === crowd.chartedUntil && captures.length === 0;
      if (steps > lastCaptured && (mayEnd(steps) || steps === pausesAt || needsCharts)) {
        crowd.capture(commands, staging, captureSize * captures.length);
        captures.push(lastCaptured = steps);
        // Nothing runs during a halt. So the last frame before one ends its batch, and is handled during the next.
        const isLastFrame = isFrame(steps) && due <= Math.min(stop, steps + stepsPerFrame);
        if (isLastFrame && crowd.indicesUsed >= WORTH_A_BATCH) break;
      } else if (steps < stop) {
        if (steps > firstStep && (steps - firstStep) % submission.steps === 0) commands.submit();
        await simulation.step(commands);
      } else break;
    }
    const halts = crowd.steps >= due;
    // Mapping waits for the last work that used the buffer, so a batch with no capture has to use it too.
    if (captures.length * captureSize === 0) commands.encoder().clearBuffer(staging, 0, 4);
    if (halts) crowd.capture(commands, staging, captureSize * captures.length, true);
    commands.submit();
    return {
      staging,
      captures,
      indices: crowd.indicesUsed,
      captureSize,
      firstStep,
      endStep: crowd.steps,
      halts,
      sentAt,
    };
  }

  function chartAround({ face, state }: Frame, steps: number): void {
    if (crowd.chartedUntil < Infinity) crowd.chartAround(face.filter((_, i) => state[i] !== AgentState.absent), steps);
  }

  /** Returns the capture at which the run ends or pauses, if it is in this batch. */
  async function handle(batch: Batch, words: Uint32Array): Promise<Ending | undefined> {
    const { captures, indices, captureSize, endStep } = batch;
    for (const [i, steps] of captures.entries()) {
      const capture = decode(words.subarray(i * captureSize / 4), steps, indices), { frame, present } = capture;
      crowd.mostPresent = present;
      walking = frame.stats.walking;
      const mayGoOn = capture.unreachable > 0 && (navigation.obstacles?.mayOpen(steps) ?? false);
      const isIdle = walking + capture.waiting === 0 && !mayGoOn && !systems.some((system) => system.isBusy?.(capture));
      if (i === captures.length - 1) chartAround(frame, steps);
      if (isObserved(steps)) observer!.observe(frame);
      if (isFrame(steps)) await onFrame(events.length > 0 ? { ...frame, events: events.splice(0) } : frame);
      // Those who stay are shown at rest in one more frame, if one is due.
      const awaitsFrame = present > 0 && !isFrame(steps) && steps < lastFrameStep;
      isOver = (isIdle && !awaitsFrame && mayEnd(steps)) || steps === finalStep;
      if (isOver || steps === pausesAt) return { ...capture, steps };
    }
    if (batch.halts) {
      const full = words.subarray(captures.length * captureSize / 4);
      const capture = decode(full, endStep, indices);
      crowd.mostPresent = capture.present;
      chartAround(capture.frame, endStep);
      await runSystems(systems, agents, turnAt(capture, agents, events, () => finalStep = endStep), full);
    }
    const steps = { done: endStep, total: totalSteps, walking };
    await pause({ stage: "stepping", share: endStep / totalSteps, steps });
  }

  // Deno's wait for a buffer lasts until all that was submitted is done, so a second batch in flight would gain
  // nothing.
  const haltRoom = systems.length > 0 ? crowd.captureSize(true, crowd.capacity) : 0;
  const stagings = [0, 1].map(() => createStaging(gpu.device, room + haltRoom));

  async function advanceTo(step: number): Promise<Ending> {
    pausesAt = step;
    await pause({
      stage: "stepping",
      share: crowd.steps / totalSteps,
      steps: { done: crowd.steps, total: totalSteps, walking },
    });
    for (let turn = 1, next = await submit(stagings[0]);; turn++) {
      const batch = next, { captures, captureSize, halts } = batch;
      await gpu.check();
      const ending = await readStaging(batch.staging, async (words) => {
        submission.observe(batch.endStep - batch.firstStep, performance.now() - batch.sentAt);
        const size = captures.length * captureSize + (halts ? crowd.captureSize(true) : 0);
        if (lastCaptured < Math.min(finalStep, pausesAt) && !halts) next = await submit(stagings[turn % 2]);
        return await handle(batch, words(size));
      });
      if (ending) return ending;
      if (halts) next = await submit(stagings[turn % 2]);
    }
  }

  return {
    get isOver() {
      return isOver;
    },
    events,
    advanceTo,
    turnAt: (capture) => turnAt(capture, agents, events, () => isOver = true),
  };
}
