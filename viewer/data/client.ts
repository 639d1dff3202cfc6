// The page's side of the worker.
import { InputError } from "../../src/errors.ts";
import { type Carriers, createCarriers } from "../../src/recording/carriers.ts";
import { createReshader, type PoseShading } from "../geometry/shading.ts";
import type { Answer, JobTable, Question } from "./answers.ts";
import type { Jobs } from "./jobs.ts";
import { createPoses, keepRecent, type Poses } from "./poses.ts";
import type { RecordingLocation } from "./sources.ts";

/** The bundle of `worker.ts`. It is put in as text when the site is built, so that the page is one script. */
declare const WORKER_SOURCE: string;

type Result<Job extends keyof Table, Table extends JobTable = Jobs> = Awaited<ReturnType<Table[Job]>>;
export type Ask<Table extends JobTable = Jobs> = <Job extends keyof Table & string>(
  job: Job,
  ...parameters: Parameters<Table[Job]>
) => Promise<Result<Job, Table>>;

export interface OpenedRecording extends Result<"open"> {
  frameSeconds: number;
  /** The time of the last frame. */
  duration: number;
  /** If the surface deforms. `shading` is then that at rest. */
  poses?: Poses;
  /** If there are objects, or agents with abilities. */
  carriers?: Carriers;
  shadingAt(index: number): PoseShading;
  /** Runs one of `jobs.ts` in this recording's worker. It rejects with an InputError if it meets damage. */
  ask: Ask;
  /** Gives nothing if no job is under way. Otherwise it resolves when none is left, or the recording is closed. */
  untilIdle(): Promise<void> | undefined;
  /** Aborts when the recording is closed. */
  signal: AbortSignal;
}

let workerAddress: string | undefined;

/** For a worker that answers with these jobs. It is ended when `signal` aborts. */
export function connectTo<Table extends JobTable>(
  worker: Worker,
  signal: AbortSignal,
): { ask: Ask<Table> } & Pick<OpenedRecording, "untilIdle"> {
  const waiting = new Map<number, (answer: Answer) => void>();
  let tickets = 0, idle = Promise.withResolvers<void>();
  worker.onmessage = ({ data }: MessageEvent<Answer>) => waiting.get(data.ticket)?.(data);
  worker.onerror = () => waiting.forEach((settle, ticket) => settle({ ticket, failure: "The page's worker stopped." }));
  signal.addEventListener("abort", () => {
    worker.terminate();
    waiting.clear();
    idle.resolve();
  });
  const ask: Ask<Table> = (job, ...parameters) =>
    new Promise((resolve, reject) => {
      const ticket = tickets++;
      if (waiting.size === 0) idle = Promise.withResolvers();
      waiting.set(ticket, (answer) => {
        waiting.delete(ticket);
        if (waiting.size === 0) idle.resolve();
        if ("result" in answer) resolve(answer.result as Result<typeof job, Table>);
        else reject(answer.isInput ? new InputError({ message: answer.failure }) : new Error(answer.failure));
      });
      worker.postMessage({ ticket, job, parameters } satisfies Question);
    });
  return { ask, untilIdle: () => waiting.size > 0 ? idle.promise : undefined };
}

/** Opens a recording in a worker of its own. When `signal` aborts the worker ends, and no more answers come. */
export async function openInWorker(location: RecordingLocation, signal: AbortSignal): Promise<OpenedRecording> {
  workerAddress ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  const worker = connectTo<Jobs>(new Worker(workerAddress), signal);
  return asOpened(await worker.ask("open", location), worker, signal);
}

/** Adds what the page works out for itself to what the worker has told of its recording. */
export function asOpened(
  opened: Result<"open">,
  worker: Pick<OpenedRecording, "ask" | "untilIdle">,
  signal: AbortSignal,
): OpenedRecording {
  const frameSeconds = opened.header.step * opened.header.stepsPerFrame;
  const duration = Math.max(opened.frameCount - 1, 0) * frameSeconds;
  const poses = createPoses(opened.header), reshade = poses && createReshader(opened.header.surface, opened.shading);
  const shadingAt = reshade ? keepRecent((index) => reshade(poses.at(index))) : () => opened.shading;
  const carriers = createCarriers(opened.header);
  return { ...opened, ...worker, frameSeconds, duration, poses, carriers, shadingAt, signal };
}
