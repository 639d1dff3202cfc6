// What other drivers do, which this machine's does not. Each is faked at the WebGPU call where it would show.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { MachineError, simulate } from "../../mod.ts";
import { tryAdapter } from "../../src/commands/doctor.ts";
import { openGpu } from "../../src/gpu/device.ts";
import { SubmissionLength } from "../../src/gpu/watchdog.ts";
import { host } from "../../src/host/host.ts";
import { createFolder, ROOT, succeeded } from "../cli/kit.ts";
import { replaceMethod } from "../support/replace.ts";
import { scene } from "../support/scenes.ts";

const SHORT = scene({ duration: 2 });

/** Makes this machine's adapter also appear as a GPU, which comes first. `isFake` tells its devices. */
function addGpu() {
  const adapters = new WeakSet(), devices = new WeakSet(), stack = new DisposableStack();
  const info = { description: "Phantom 9000", isFallbackAdapter: false };
  stack.use(replaceMethod(host, "findAdapter", (find) => async (kind) => {
    const { handle } = await find(kind);
    return adapters.add(handle) && { handle, kind: "gpu", name: info.description };
  }));
  stack.use(replaceMethod(GPUAdapter.prototype, "requestDevice", (request) =>
    async function (...options) {
      const device = await request.apply(this, options);
      if (adapters.has(this)) devices.add(Object.defineProperty(device, "adapterInfo", { value: info }));
      return device;
    }));
  return Object.assign(stack, { isFake: (device) => devices.has(device) });
}

/** Has the scopes of this kind catch an error, on the devices for which `isFaulty` holds. */
function failIn(filter, isFaulty) {
  const scopes = new Map(), stack = new DisposableStack();
  stack.use(replaceMethod(GPUDevice.prototype, "pushErrorScope", (push) =>
    function (kind) {
      scopes.set(this, [...scopes.get(this) ?? [], kind]);
      return push.call(this, kind);
    }));
  stack.use(replaceMethod(GPUDevice.prototype, "popErrorScope", (pop) =>
    function () {
      const kind = scopes.get(this).pop();
      return pop.call(this).then((error) => kind === filter && isFaulty(this) ? { message: "error X3500" } : error);
    }));
  return stack;
}

Deno.test("a GPU that runs out of memory or cannot compile gives way to the next adapter, with a warning", async () => {
  const { digest, adapter } = await simulate(SHORT);
  for (
    const [filter, cause] of [["out-of-memory", /ran out of memory/], ["internal", /driver .* failed: error X3500/]]
  ) {
    using gpu = addGpu();
    using _ = failIn(filter, gpu.isFake);
    const summary = await simulate(SHORT);
    assert.deepEqual([summary.digest, summary.adapter], [digest, adapter]);
    assert.match(`${summary.warnings}`, /Phantom 9000.*, so the run was made on /);
    assert.match(`${summary.warnings}`, cause);
  }
  using _ = failIn("internal", () => true);
  await using gpu = await openGpu();
  await assert.rejects(gpu.check(), MachineError);
  await assert.rejects(simulate(SHORT), /X3500/);
});

Deno.test("on a GPU no table of two words is read as a storage texture, and the run is the same", async () => {
  const { digest } = await simulate(SHORT), read = new Set();
  using _gpu = addGpu();
  using _ = replaceMethod(GPUDevice.prototype, "createBindGroupLayout", (create) =>
    function (layout) {
      for (const { storageTexture } of layout.entries) {
        if (storageTexture?.access === "read-only") read.add(storageTexture.format);
      }
      return create.call(this, layout);
    });
  assert.equal((await simulate(SHORT)).digest, digest);
  assert.deepEqual([...read].sort(), ["r32uint", "rgba32uint"]);
});

Deno.test("no kernel writes through a variable index into an array in a struct, which FXC refuses", () => {
  const write = /\w\.\w+\[[^\]$\d][^\]]*\](\.\w+)? *([-+*|&]?=[^=]|\+\+)/;
  assert.match("agent.walls[agent.count] = wall;", write);
  for (const file of readdirSync(`${ROOT}kernels`, { recursive: true }).filter((name) => name.endsWith(".wgsl"))) {
    assert.doesNotMatch(readFileSync(`${ROOT}kernels/${file}`, "utf8"), write, file);
  }
});

Deno.test("a profile is in milliseconds, however long the adapter's ticks are", async () => {
  const stagings = new WeakSet(), resolved = new WeakSet(), { prototype } = GPUCommandEncoder;
  using _resolve = replaceMethod(prototype, "resolveQuerySet", (resolve) =>
    function (...all) {
      return resolved.add(all[3]) && resolve.apply(this, all);
    });
  using _copy = replaceMethod(prototype, "copyBufferToBuffer", (copy) =>
    function (...all) {
      if (resolved.has(all[0])) stagings.add(all[2]);
      return copy.apply(this, all);
    });
  using _ = replaceMethod(host, "mapForReading", (map) => async (buffer) => {
    const range = await map(buffer);
    return stagings.has(buffer) ? new BigInt64Array(range).map((tick) => tick * 1000n).buffer : range;
  });
  const { timing } = await simulate(SHORT, { profile: true }),
    total = Object.values(timing.passes).reduce((a, b) => a + b);
  // The kernels run within the steps, so only a wrong unit could make them take ten times as long.
  assert.ok(total > 0 && total < 10 * timing.stepMs, JSON.stringify(timing));
});

Deno.test("a submission starts short, and holds no more than a quarter of a second of steps", async () => {
  const length = new SubmissionLength(20_000), seen = [length.steps];
  for (const msAStep of [1, 1, 1, 100, 5000]) {
    seen.push((length.observe(length.steps, length.steps * msAStep), length.steps));
  }
  assert.deepEqual(seen, [10, 20, 40, 80, 2, 1]);

  // With a clock by which all is slow, each step goes by itself.
  let now = 0, submissions = 0;
  using _clock = replaceMethod(performance, "now", () => () => now += 1e5);
  using _ = replaceMethod(GPUQueue.prototype, "submit", (submit) =>
    function (buffers) {
      submissions++;
      return submit.call(this, buffers);
    });
  await simulate(scene({ duration: 30, record: { every: 10 } }, { goal: "random", onArrival: "repeat" }));
  assert.ok(submissions > 400, `${submissions}`);
});

Deno.test("`doctor` tries each adapter, and would find one that computes wrongly", async () => {
  await using folder = await createFolder();
  const { out } = succeeded(await folder.startAsOnWindows(["doctor"]).ended);
  assert.match(out, /^Crowdfold +\d.*\nSystem .*\n(Adapter .*\n +works, [\d.]+ million agent-steps a second\n)+/);
  if (Deno.build.os === "linux" && Deno.build.arch === "x86_64") assert.match(out, /SwiftShader.*\(embedded\)/);

  using _ = replaceMethod(GPUDevice.prototype, "createShaderModule", (create) =>
    function ({ code, label }) {
      return create.call(this, { label, code: code.replace("overGround * STEP", "overGround * STEP * 0.9") });
    });
  assert.match((await tryAdapter(await host.findAdapter())).fault, /a lone agent ended 0\.[56]/);
});
