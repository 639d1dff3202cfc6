import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { fetchPack, storePack } from "../../src/sweep/queue/packs.ts";
import { startRedis, testWithRedis } from "../support/redis.ts";

testWithRedis("a pack may be longer than the longest string that Redis takes", async () => {
  await using redis = await startRedis({ "proto-max-bulk-len": "1mb" });
  const pack = new Uint8Array(randomBytes(3_000_001));
  assert.equal(await fetchPack(redis.client, "a"), undefined);
  await storePack(redis.client, "a", pack);
  assert.deepEqual(await fetchPack(redis.client, "a"), pack);
  const keys = await redis.client.keys("*");
  assert.deepEqual([keys.length, await redis.client.ttl(keys[0]) > 0], [1, true]);
});
