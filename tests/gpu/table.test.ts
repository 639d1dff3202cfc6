import assert from "node:assert/strict";
import { MachineError } from "../../src/errors.ts";
import { Commands } from "../../src/gpu/commands.ts";
import { openGpu } from "../../src/gpu/device.ts";
import { createKernel } from "../../src/gpu/kernel.ts";
import { layout, Word } from "../../src/gpu/layout.ts";
import { Table } from "../../src/gpu/table.ts";
import { Uniforms } from "../../src/gpu/uniforms.ts";
import { runKernel } from "../support/kernel.ts";

const LAYER = 2 ** 20;

Deno.test("a table of several layers takes uploads in pieces, and a kernel reaches every record", async () => {
  await using gpu = await openGpu({ defaultLimits: true });
  const Pair = layout("Pair", { a: "u32", b: "u32" }), length = 2 * LAYER + 4321;
  const table = new Table(gpu.device, Pair, length, 2), words = new Uint32Array(2 * length).map((_, i) => i);
  const cuts = [0, 5, 2048, 2049, LAYER - 3000, 2 * LAYER + 1, length];
  cuts.slice(1).forEach((end, i) => table.upload(words.subarray(2 * cuts[i], 2 * end), cuts[i]));
  const kernel = createKernel(gpu.device, {
    name: "reverse",
    sources: ["fn run(index: u32) { if index <= LAST { storeTable(index, loadTable(LAST - index)); } }"],
    constants: { LAST: length - 1 },
    reads: { table },
    writes: { table },
  });
  runKernel(gpu.device, kernel, length);
  await gpu.check();
  const reversed = await table.download();
  assert.equal(reversed.length, words.length);
  assert.equal(reversed.findIndex((word, i) => word !== 2 * (length - 1 - (i >> 1)) + i % 2), -1);
});

Deno.test("a table beyond the adapter's limits is the machine's fault", async () => {
  await using gpu = await openGpu({ defaultLimits: true });
  assert.throws(() => new Table(gpu.device, Word, 257 * LAYER), MachineError);
});

Deno.test("each dispatch of a submission has its own uniforms, and reads what the last one wrote", async () => {
  await using gpu = await openGpu();
  const table = Table.from(gpu.device, Word, Uint32Array.of(0, 9), 2), digit = new Uniforms(gpu.device, Word, 3);
  const kernel = createKernel(gpu.device, {
    name: "append",
    sources: ["fn run(index: u32) { storeTable(index, Word(10 * loadTable(index).value + loadDigit().value)); }"],
    reads: { table, digit },
    writes: { table },
  });
  for (const digits of [[1, 2, 3], [4, 5]]) {
    const commands = new Commands(gpu.device);
    for (const value of digits) {
      digit.set({ value });
      commands.run(kernel, 2);
    }
    commands.submit();
  }
  assert.deepEqual([...await table.download()], [12345, 912345]);
});
