// A pack in Redis. It is a list of pieces, since Redis drops a connection that sends a longer string than it allows.
import { Buffer } from "node:buffer";
import type { Redis } from "ioredis";
import { KEEP_SECONDS, packKey } from "./keys.ts";

/** Half of the lowest limit that Redis can be given. */
const PIECE_BYTES = 2 ** 19;

/** It appears whole or not at all. */
export async function storePack(redis: Redis, hash: string, pack: Uint8Array): Promise<void> {
  const draft = `${packKey(hash)}:${crypto.randomUUID()}`, count = Math.ceil(pack.length / PIECE_BYTES);
  let stored = 0;
  for (let at = 0; at < pack.length; at += PIECE_BYTES) {
    const piece = Buffer.from(pack.buffer, pack.byteOffset + at, Math.min(PIECE_BYTES, pack.length - at));
    [stored] = await Promise.all([redis.rpush(draft, piece), redis.expire(draft, KEEP_SECONDS)]);
  }
  // If Redis restarted meanwhile, pieces are lost or doubled. The next renewal then tries again.
  await (stored === count ? redis.rename(draft, packKey(hash)) : redis.del(draft));
}

/** Undefined if it is not there. */
export async function fetchPack(redis: Redis, hash: string): Promise<Uint8Array | undefined> {
  const pieces = await redis.lrangeBuffer(packKey(hash), 0, -1);
  return pieces.length > 0 ? new Uint8Array(Buffer.concat(pieces)) : undefined;
}
