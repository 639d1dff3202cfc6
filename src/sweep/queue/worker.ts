// The worker's side of the queue: it takes one run at a time, and sends the result to the sweep that offered it.
import { type Job, WaitingError, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { InputError } from "../../errors.ts";
import type { AdapterKind } from "../../host/types.ts";
import type { RunResult, SweepRun } from "../types.ts";
import { parseAddress } from "./address.ts";
import { connectToRedis, queueError } from "./connection.ts";
import {
  KEEP_SECONDS,
  leaseKey,
  PREFIX,
  QUEUE,
  QUEUE_VERSION,
  RENEW_MS,
  renewQueue,
  resultsKey,
  type RunJob,
} from "./keys.ts";
import { fetchPack } from "./packs.ts";
import { announce, withdraw } from "./presence.ts";
import { RunThread } from "./run-thread.ts";
import { briefly, every, orAbort } from "./waiting.ts";

/** The run of a worker that has been silent for this long goes to another. */
const LOCK_MS = 10_000;
/** How BullMQ's errors say that a run is no longer ours. */
const LOST_LOCK = /could not renew lock|Missing (key|lock)|Lock mismatch/;
/** A run that has been the end of this many workers is reported as failed, to spare the rest. */
const MOST_LOSSES = 3;

export interface WorkerOptions {
  adapter?: AdapterKind;
  onStatus(text: string): void;
  signal: AbortSignal;
}

/** Ends only by throwing: the reason of `signal`, or how this machine failed. The run in hand goes back first. */
export async function takeRuns(url: string, { adapter, onStatus, signal }: WorkerOptions): Promise<never> {
  const address = parseAddress(url), id = crypto.randomUUID();
  const redis = await connectToRedis(address, onStatus, signal);
  using _connection = { [Symbol.dispose]: () => redis.disconnect() };
  await using thread = new RunThread();
  await orAbort(thread.start(adapter), signal);
  const renew = () => Promise.all([announce(redis, id), renewQueue(redis)]);
  await orAbort(renew().catch((error) => Promise.reject(queueError(error, address))), signal);

  const breakdown = new AbortController(), ending = AbortSignal.any([signal, breakdown.signal]);
  const shift: Shift = { redis, thread, onStatus, ending, breakdown };
  const worker = new Worker<RunJob>(QUEUE, (job, token) => take(job, token!, shift), {
    connection: redis,
    prefix: PREFIX,
    lockDuration: LOCK_MS,
    lockRenewTime: RENEW_MS,
    stalledInterval: RENEW_MS,
    runRetryDelay: RENEW_MS,
    // Losses are counted in `attempt`, which can tell the sweep.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    removeOnComplete: { count: 0 },
    removeOnFail: { count: 0 },
  });
  let complaint = "";
  const complain = (error: Error) => {
    const message = LOST_LOCK.test(error.message)
      ? "this worker lost its hold on a run, which may be done twice and will be reported once"
      : queueError(error, address).message;
    if (redis.status === "ready" && message !== complaint) onStatus(`warning: ${complaint = message}`);
  };
  worker.on("error", complain).on("failed", (_job, error) => complain(error));
  try {
    using _renewal = every(RENEW_MS, renew);
    onStatus(`Taking runs of Crowdfold ${QUEUE_VERSION} from ${address.name}. Ctrl+C stops.`);
    return await orAbort(new Promise<never>(() => {}), ending);
  } finally {
    await briefly(worker.close().then(() => Promise.all([withdraw(redis, id), renewQueue(redis)])));
  }
}

interface Shift {
  redis: Redis;
  thread: RunThread;
  onStatus(text: string): void;
  /** Aborted by an interrupt or by `breakdown`. */
  ending: AbortSignal;
  breakdown: AbortController;
  /** The hash of the pack that the thread has. */
  loaded?: string;
}

const nameOf = ({ overrides, seed }: SweepRun): string => [...overrides, `seed ${seed}`].join(", ");

async function take(job: Job<RunJob>, token: string, shift: Shift): Promise<void> {
  const { redis, onStatus, ending } = shift, { sweep, run } = job.data;
  // A job that has expired comes without data.
  if (!run || !await redis.exists(leaseKey(sweep))) return;
  let result: RunResult | undefined;
  try {
    ending.throwIfAborted();
    result = await orAbort(attempt(job, shift), ending);
  } catch (error) {
    if (!ending.aborted) {
      shift.breakdown.abort(error);
      await job.updateData({ ...job.data, breakdowns: (job.data.breakdowns ?? 0) + 1 });
    }
    await job.moveToWait(token);
    onStatus(`Handed back ${nameOf(run)}`);
    throw new WaitingError();
  }
  if (!result) return onStatus(`Dropped ${nameOf(run)}: its sweep has stopped`);
  const key = resultsKey(sweep);
  await Promise.all([redis.rpush(key, JSON.stringify(result)), redis.expire(key, KEEP_SECONDS)]);
  onStatus("error" in result ? `Failed ${nameOf(run)}: ${result.error}` : `Finished ${nameOf(run)}`);
}

/** Nothing, if the sweep is gone. One that was only away offers the run again. */
async function attempt({ data, stalledCounter }: Job<RunJob>, shift: Shift): Promise<RunResult | undefined> {
  const { redis, thread } = shift, { sweep, pack, run, breakdowns = 0 } = data;
  if (stalledCounter + breakdowns >= MOST_LOSSES) {
    return { key: run.key, error: `${MOST_LOSSES} workers died or broke down during this run` };
  }
  let wanted = true, running = true;
  try {
    if (shift.loaded !== pack) {
      const bytes = await fetchPack(redis, pack);
      if (!bytes) return;
      shift.loaded = undefined;
      await thread.load(bytes);
      shift.loaded = pack;
    }
    shift.ending.throwIfAborted();
    using _watch = every(RENEW_MS, async () => {
      if (await redis.exists(leaseKey(sweep)) || !running) return;
      wanted = false;
      thread.abort();
    });
    shift.onStatus(`Running ${nameOf(run)}`);
    return await thread.run(run);
  } catch (error) {
    if (!wanted) return;
    if (error instanceof InputError) return { key: run.key, error: error.message };
    throw error;
  } finally {
    running = false;
  }
}
