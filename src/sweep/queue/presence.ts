// Which workers are there, of any version: a sorted set of `QUEUE_VERSION ID`, scored by when each was last heard.
import type { Redis } from "ioredis";
import { KEEP_SECONDS, PREFIX, QUEUE_VERSION } from "./keys.ts";

const WORKERS = `${PREFIX}:workers`;
const SILENCE_SECONDS = 10;

/** The server's clock, since those of the machines need not agree. */
const now = async (redis: Redis): Promise<number> => Number((await redis.time())[0]);

export async function announce(redis: Redis, id: string): Promise<void> {
  const time = await now(redis);
  await Promise.all([
    redis.zremrangebyscore(WORKERS, "-inf", time - SILENCE_SECONDS),
    redis.zadd(WORKERS, time, `${QUEUE_VERSION} ${id}`),
    redis.expire(WORKERS, KEEP_SECONDS),
  ]);
}

export async function withdraw(redis: Redis, id: string): Promise<void> {
  await redis.zrem(WORKERS, `${QUEUE_VERSION} ${id}`);
}

export interface Workers {
  /** How many have our version. */
  count: number;
  otherVersions: string[];
}

export async function findWorkers(redis: Redis): Promise<Workers> {
  const members = await redis.zrangebyscore(WORKERS, await now(redis) - SILENCE_SECONDS, "+inf");
  const others = members.map((member) => member.split(" ")[0]).filter((version) => version !== QUEUE_VERSION);
  return { count: members.length - others.length, otherVersions: [...new Set(others)].sort() };
}

export function describeWorkers({ count, otherVersions }: Workers, queueName: string): string {
  const ours = count === 0
    ? `No worker is at ${queueName}. Waiting for one: start the \`worker\` command with the same --queue.`
    : `${count} ${count === 1 ? "worker is" : "workers are"} at ${queueName}.`;
  if (otherVersions.length === 0) return ours;
  return `${ours} Workers of Crowdfold ${otherVersions.join(" and ")} get no runs, since this is ${QUEUE_VERSION}.`;
}
