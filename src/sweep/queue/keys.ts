// What sweeps and workers keep in Redis. Every key expires unless a living sweep or worker renews it.
import type { Redis } from "ioredis";
import manifest from "../../../package.json" with { type: "json" };
import type { SweepRun } from "../types.ts";

export const QUEUE_VERSION: string = manifest.version;
export const PREFIX = "crowdfold";
/** Each version has a queue of its own, so that a sweep's results all come from the same program. */
export const QUEUE = `runs-${QUEUE_VERSION}`;

export const RENEW_MS = 2000;
/** A sweep that has been silent for this long is taken to be gone, and workers drop its runs. */
export const LEASE_SECONDS = 30;
export const KEEP_SECONDS = 600;

export interface RunJob {
  sweep: string;
  /** The pack's SHA-256. */
  pack: string;
  run: SweepRun;
  /** How many workers have handed it back because their machine failed. */
  breakdowns?: number;
}

export const packKey = (hash: string): string => `${PREFIX}:pack:${hash}`;
export const leaseKey = (sweep: string): string => `${PREFIX}:sweep:${sweep}`;
/** A list of `RunResult` as JSON. A run can be in it twice, if its first worker was wrongly given up for dead. */
export const resultsKey = (sweep: string): string => `${PREFIX}:results:${sweep}`;
export const queueKey = (part: string): string => `${PREFIX}:${QUEUE}:${part}`;

/** BullMQ's own keys, which it would keep for good. */
const QUEUE_PARTS = ["meta", "id", "events", "marker", "wait", "active", "stalled", "completed", "failed"];

export async function renewQueue(redis: Redis): Promise<void> {
  await Promise.all(QUEUE_PARTS.map((part) => redis.expire(queueKey(part), KEEP_SECONDS)));
}
