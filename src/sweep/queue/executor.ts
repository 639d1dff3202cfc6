// The sweep's side of the queue: it offers runs, and collects what workers make of them.
import { createHash } from "node:crypto";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Executor, RunResult, SweepRun } from "../types.ts";
import { parseAddress } from "./address.ts";
import { connectToRedis, queueError } from "./connection.ts";
import {
  KEEP_SECONDS,
  LEASE_SECONDS,
  leaseKey,
  packKey,
  PREFIX,
  QUEUE,
  queueKey,
  RENEW_MS,
  renewQueue,
  resultsKey,
  type RunJob,
} from "./keys.ts";
import { storePack } from "./packs.ts";
import { describeWorkers, findWorkers } from "./presence.ts";
import { briefly, orAbort } from "./waiting.ts";

/** Only so many runs are in the queue at a time, so that a long sweep neither fills Redis nor shuts out another. */
const mostOffered = (workers: number): number => 16 + 4 * workers;

/** `onStatus` hears when the number of workers changes, and when the connection is lost or back. */
export function queueExecutor(url: string, onStatus: (text: string) => void = () => {}): Executor {
  const address = parseAddress(url);
  return async (pack, runs, onResult, signal) => {
    if (runs.length === 0) return;
    await using offer = new Offer(await connectToRedis(address, onStatus, signal), pack, runs);
    const ask = <T>(request: Promise<T>): Promise<T> =>
      orAbort(request.catch((error) => Promise.reject(queueError(error, address))), signal);
    let renewed = -Infinity, workers = 0, status = "";
    while (!offer.finished) {
      if (performance.now() - renewed >= RENEW_MS) {
        renewed = performance.now();
        await ask(offer.renew());
        const found = await ask(findWorkers(offer.redis)), text = describeWorkers(found, address.name);
        if (text !== status) onStatus(status = text);
        workers = found.count;
      }
      await ask(offer.fill(mostOffered(workers)));
      const result = await ask(offer.nextResult());
      if (result) await onResult(result);
    }
  };
}

/** One sweep's part of the queue. A sweep that is resumed makes a new one, so nothing of the old can reach it. */
class Offer {
  readonly #sweep = crypto.randomUUID();
  readonly #hash: string;
  readonly #queue: Queue<RunJob>;
  /** By a run's key: its place in `runs`, from when it is queued until its first result. */
  readonly #open = new Map<string, number>();
  #next = 0;

  constructor(readonly redis: Redis, readonly pack: Uint8Array, readonly runs: SweepRun[]) {
    this.#hash = createHash("sha256").update(pack).digest("hex");
    this.#queue = new Queue<RunJob>(QUEUE, { connection: redis, prefix: PREFIX, streams: { events: { maxLen: 100 } } });
    // Whatever matters also fails the command that it concerns.
    this.#queue.on("error", () => {});
  }

  get finished(): boolean {
    return this.#next === this.runs.length && this.#open.size === 0;
  }

  /** Keeps our keys alive, and puts back any that are gone: Redis may have restarted, or this machine slept. */
  async renew(): Promise<void> {
    const { redis, pack } = this;
    if (!await redis.expire(packKey(this.#hash), KEEP_SECONDS)) await storePack(redis, this.#hash, pack);
    await redis.set(leaseKey(this.#sweep), "", "EX", LEASE_SECONDS);
    const open = [...this.#open.values()], there = await this.#renewJobs(open);
    // A job also goes when it is done, but only after its result is in the list.
    const done = new Set((await redis.lrange(resultsKey(this.#sweep), 0, -1)).map((text) => JSON.parse(text).key));
    await this.#add(open.filter((index, i) => !there[i] && !done.has(this.runs[index].key)));
    await renewQueue(redis);
  }

  async fill(most: number): Promise<void> {
    const added: number[] = [];
    while (this.#open.size < most && this.#next < this.runs.length) {
      this.#open.set(this.runs[this.#next].key, this.#next);
      added.push(this.#next++);
    }
    await this.#add(added);
  }

  /** Waits a second at most. A run's second result is passed over. */
  async nextResult(): Promise<RunResult | undefined> {
    const popped = await this.redis.blpop(resultsKey(this.#sweep), 1);
    const result: RunResult | undefined = popped ? JSON.parse(popped[1]) : undefined;
    return result && this.#open.delete(result.key) ? result : undefined;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await briefly(this.#withdraw());
    this.redis.disconnect();
  }

  /** The pack is left to expire, since another sweep may be using it. */
  async #withdraw(): Promise<void> {
    await this.redis.del(leaseKey(this.#sweep), resultsKey(this.#sweep));
    await Promise.all([...this.#open.values()].map((index) => this.#queue.remove(this.#jobId(index))));
    await renewQueue(this.redis);
    await this.#queue.close();
  }

  async #add(indices: number[]): Promise<void> {
    if (indices.length === 0) return;
    await this.#queue.addBulk(indices.map((index) => ({
      name: "run",
      data: { sweep: this.#sweep, pack: this.#hash, run: this.runs[index] },
      opts: { jobId: this.#jobId(index), removeOnComplete: true, removeOnFail: true },
    })));
    await Promise.all([this.#renewJobs(indices), renewQueue(this.redis)]);
  }

  #renewJobs(indices: number[]): Promise<number[]> {
    return Promise.all(indices.map((index) => this.redis.expire(queueKey(this.#jobId(index)), KEEP_SECONDS)));
  }

  #jobId(index: number): string {
    return `${this.#sweep}-${index}`;
  }
}
