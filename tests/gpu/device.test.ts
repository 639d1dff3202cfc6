import assert from "node:assert/strict";
import { InputError, MachineError } from "../../src/errors.ts";
import { openGpu } from "../../src/gpu/device.ts";
import { createKernel } from "../../src/gpu/kernel.ts";
import { createStaging, readStaging } from "../../src/gpu/readback.ts";
import { ADAPTER_KINDS } from "../../src/host/types.ts";

Deno.test("a misspelt adapter gets a suggestion", async () => {
  await assert.rejects(openGpu({ adapter: "sofware" }), (error) => {
    assert.ok(error instanceof InputError);
    assert.match(error.problems[0].message, /no adapter called .sofware./);
    assert.match(error.problems[0].hint, /software/);
    return true;
  });
});

Deno.test("an adapter that is asked for is never replaced by another kind", async () => {
  await using gpu = await openGpu();
  for (const adapter of ADAPTER_KINDS) {
    const other = await openGpu({ adapter }).catch((error) => error);
    if (other instanceof Error) assert.ok(other instanceof MachineError && adapter !== gpu.kind, other.message);
    else {
      await other[Symbol.asyncDispose]();
      assert.equal(other.kind, adapter);
    }
  }
});

Deno.test("a kernel that does not compile is reported once, by name", async () => {
  await using gpu = await openGpu();
  createKernel(gpu.device, { name: "faulty", sources: ["fn run(index: u32) { missing(); }"] });
  await assert.rejects(gpu.check(), /WebGPU refused a command.*faulty/s);
  await gpu.check();
});

Deno.test("a readback from a device that is gone is the machine's fault", async () => {
  await using gpu = await openGpu();
  const staging = createStaging(gpu.device, 4);
  gpu.device.destroy();
  await assert.rejects(readStaging(staging, () => {}), MachineError);
});
