import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { cached } from "../../src/host/cached.ts";
import { cacheIn } from "../../src/host/deno/disk-cache.ts";
import { host } from "../../src/host/host.ts";
import { createFolder } from "../cli/kit.ts";

const bytesOf = (value, length = 1000) => new Uint8Array(length).fill(value);

Deno.test("a result comes back whole, and only for the same arguments", async () => {
  await using folder = await createFolder();
  const { openCache } = host;
  let calls = 0;
  const slow = cached("slow", (numbers, limit) => {
    for (const end = performance.now() + 25; performance.now() < end;);
    calls++;
    return { numbers, inner: [{ odd: Uint8Array.of(1, 2, 3), limit }, Int32Array.of(-1)], zero: -0 };
  });
  host.openCache = () => cacheIn(folder.path("cache"));
  try {
    const first = slow(Float64Array.of(0.1, NaN), Infinity);
    assert.deepEqual([slow(Float64Array.of(0.1, NaN), Infinity), calls], [first, 1]);
    slow(Float64Array.of(0.2, NaN), Infinity);
    slow(Float64Array.of(0.1, NaN), -Infinity);
    assert.equal(calls, 3);
  } finally {
    host.openCache = openCache;
  }
});

Deno.test("a file that is damaged or cut short is a miss", async () => {
  await using folder = await createFolder();
  const cache = cacheIn(folder.path("cache"));
  for (const spoil of [(bytes) => bytes.with(7, 0), (bytes) => bytes.subarray(0, 500), () => new Uint8Array()]) {
    cache.write("key", bytesOf(1));
    assert.deepEqual(cache.read("key"), bytesOf(1));
    const path = folder.path(`cache/${readdirSync(folder.path("cache"))[0]}`);
    Deno.writeFileSync(path, spoil(Deno.readFileSync(path)));
    assert.equal(cache.read("key"), undefined);
  }
});

Deno.test("a full cache drops what went unused for longest, and no file of another's", async () => {
  await using folder = await createFolder({ "notes.txt": "x".repeat(9000) });
  const cache = cacheIn(folder.path(""), 3500);
  for (const act of ["a", "b", "c", () => cache.read("a"), "d"]) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    typeof act === "string" ? cache.write(act, bytesOf(1)) : act();
  }
  assert.deepEqual(["a", "b", "c", "d"].map((key) => !!cache.read(key)), [true, false, true, true]);
  assert.ok(readdirSync(folder.path("")).includes("notes.txt"));
});

Deno.test("a folder that cannot be written is no error", async () => {
  await using folder = await createFolder({ file: "" });
  const cache = cacheIn(folder.path("file/cache"));
  cache.write("key", bytesOf(1));
  assert.equal(cache.read("key"), undefined);
});

Deno.test("runs at once, with a full cache and with --no-cache all give one digest", async () => {
  const text = "{ mesh: { shape: floor, outline: [[0, 0], [0, 150], [150, 150], [150, 0]] }, agents: 20, duration: 1 }";
  await using folder = await createFolder({ "a.yaml": text });
  const main = new URL("../../src/cli/main.ts", import.meta.url).href;
  async function digestOf(cache, name, ...flags) {
    const args = [
      "run",
      "-A",
      main,
      "sim",
      folder.path("a.yaml"),
      "-o",
      folder.path(`${name}.crowd`),
      "--json",
      ...flags,
    ];
    const { stdout } = await new Deno.Command(Deno.execPath(), { args, env: { CROWDFOLD_CACHE: folder.path(cache) } })
      .output();
    return JSON.parse(new TextDecoder().decode(stdout)).digest;
  }
  const digests = await Promise.all([digestOf("used", "a"), digestOf("used", "b")]);
  digests.push(await digestOf("used", "c"), await digestOf("unused", "d", "--no-cache"));
  assert.equal(new Set(digests).size, 1);
  assert.ok(readdirSync(folder.path("used")).length > 0 && !readdirSync(folder.path("")).includes("unused"));
});
