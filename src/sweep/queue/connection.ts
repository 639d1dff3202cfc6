// A connection to Redis that fails at once if it cannot be made, and mends itself once it has been.
import { Redis } from "ioredis";
import { InputError, MachineError } from "../../errors.ts";
import type { Address } from "./address.ts";
import { orAbort } from "./waiting.ts";

const CONNECT_MS = 5000;
const RECONNECT_MS = 1000;

const CAUSES: [RegExp, string][] = [
  [/ECONNREFUSED/, "nothing is listening there"],
  [/ENOTFOUND|EAI_AGAIN/, "there is no host of that name"],
  [/ETIMEDOUT/, `there was no answer in ${CONNECT_MS / 1000} s`],
  [/Protocol error/, "what answers there is not Redis"],
];

export async function connectToRedis(
  address: Address,
  onStatus: (text: string) => void,
  signal: AbortSignal,
): Promise<Redis> {
  const { name, tls, ...server } = address;
  let connected = false, away = false;
  const redis = new Redis({
    ...server,
    tls: tls ? {} : undefined,
    lazyConnect: true,
    keepAlive: 10_000,
    disconnectTimeout: 100,
    maxRetriesPerRequest: null,
    retryStrategy: () => connected ? RECONNECT_MS : null,
  });
  // The cause comes as an event. What `connectToRedis` rejects with says only that the connection is closed.
  const failure = Promise.withResolvers<never>();
  redis.on("error", failure.reject);
  const timer = setTimeout(() => failure.reject(new Error("ETIMEDOUT")), CONNECT_MS);
  try {
    await orAbort(Promise.race([failure.promise, redis.connect().then(() => redis.ping())]), signal);
  } catch (error) {
    redis.disconnect();
    signal.throwIfAborted();
    throw queueError(error, address);
  } finally {
    clearTimeout(timer);
  }
  connected = true;
  redis.on("reconnecting", () => {
    if (!away) onStatus(`The connection to ${name} is lost. Trying again until it is back.`);
    away = true;
  });
  redis.on("ready", () => {
    if (away) onStatus(`The connection to ${name} is back.`);
    away = false;
  });
  return redis;
}

/** The original error is not kept as a cause, since it can hold the command that sent the password. */
export function queueError(error: unknown, { name, password }: Address): Error {
  const text = error instanceof Error ? `${error.message} ${"code" in error ? error.code : ""}`.trim() : String(error);
  if (/WRONGPASS|NOAUTH|invalid password/.test(text)) {
    return new InputError({
      message: `the queue at ${name} ${password ? "refused the user or the password" : "needs a password"}`,
      hint: "Put :PASSWORD@ or USER:PASSWORD@ before the host in --queue.",
    });
  }
  // Redis repeats the arguments of a command that it does not know.
  const told = text.replace(/, with args beginning.*/s, "");
  const cause = CAUSES.find(([sign]) => sign.test(text))?.[1] ?? (password ? told.replaceAll(password, "***") : told);
  return new MachineError(`cannot use the queue at ${name}: ${cause}`);
}
