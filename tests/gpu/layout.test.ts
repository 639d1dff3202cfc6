import assert from "node:assert/strict";
import * as fc from "fast-check";
import { openGpu } from "../../src/gpu/device.ts";
import { createKernel } from "../../src/gpu/kernel.ts";
import { layout, Word } from "../../src/gpu/layout.ts";
import { Store } from "../../src/gpu/store.ts";
import { Table } from "../../src/gpu/table.ts";
import { runKernel } from "../support/kernel.ts";

// Adapters may flush the smallest floats to 0, so they are left out.
const float = fc.float({ noNaN: true, noDefaultInfinity: true }).map((value) => Math.abs(value) < 1e-30 ? 0 : value);
const fraction = fc.integer({ min: -32767, max: 32767 }).map((steps) => steps / 32767);
const VALUES = {
  f32: float,
  u32: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  i32: fc.integer(),
  vec2: fc.tuple(float, float),
  snorm2: fc.tuple(fraction, fraction),
  f16: fc.integer({ min: -1e6, max: 1e6 }).map((thousandths) => Math.f16round(thousandths / 1000)),
};
const valuesOf = (type) => VALUES[type] ?? fc.integer({ min: 0, max: 2 ** type - 1 });
const named = (list) => Object.fromEntries(list.map((item, i) => [`field${i}`, item]));

function fits(types) {
  try {
    return Boolean(layout("Sample", named(types)));
  } catch {
    return false;
  }
}

const fieldType = fc.oneof(fc.constantFrom(...Object.keys(VALUES)), fc.integer({ min: 1, max: 32 }));
const samples = fc.array(fieldType, { minLength: 1, maxLength: 7 }).filter(fits).chain((types) =>
  fc.tuple(fc.constant(types), fc.array(fc.tuple(...types.map(valuesOf)), { minLength: 8, maxLength: 8 }))
);

function written(Sample, records) {
  const words = new Uint32Array(Sample.stride * records.length).fill(0xffffffff);
  records.forEach((values, i) => Sample.write(words, i, named(values)));
  return words;
}

Deno.test("the host reads back what it wrote, in any layout", async () => {
  await fc.assert(
    fc.property(samples, ([types, records]) => {
      const Sample = layout("Sample", named(types)), words = written(Sample, records);
      records.forEach((values, i) => assert.deepEqual(Sample.read(words, i), named(values)));
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("a kernel sees each field as the host wrote it, and packs the same words", async () => {
  await using gpu = await openGpu();
  const property = fc.asyncProperty(samples, async ([types, records]) => {
    const Sample = layout("Sample", named(types)), words = written(Sample, records);
    const parts = types.flatMap((type, i) =>
      (type === "vec2" || type === "snorm2" ? [".x", ".y"] : [""]).map((part) => `f32(record.field${i}${part})`)
    );
    const copy = new Store(gpu.device, Sample, 8), seen = new Store(gpu.device, Word, 8 * parts.length);
    const source = `fn run(index: u32) {
      if index >= 8u { return; }
      let record = loadInput(index);
      storeCopy(index, record);
      ${parts.map((part, i) => `storeSeen(index * ${parts.length} + ${i}, Word(bitcast<u32>(${part})));`).join("\n")}
    }`;
    const reads = { input: Table.from(gpu.device, Sample, words) };
    const kernel = createKernel(gpu.device, { name: "copy", sources: [source], reads, writes: { copy, seen } });
    runKernel(gpu.device, kernel, 8);
    await gpu.check();
    const [copied, floats] = await Promise.all([copy.download(), seen.download()]), expected = records.flat(2);
    assert.deepEqual(copied, words);
    new Float32Array(floats.buffer).forEach((value, i) =>
      assert.ok(Math.abs(value - expected[i]) <= 1e-6 * Math.abs(expected[i]), `${value} is not ${expected[i]}`)
    );
  });
  await fc.assert(property, { seed: 2, numRuns: 30, endOnFailure: true });
});

Deno.test("a field never straddles two words, and a record has at most four", () => {
  const { slots, stride } = layout("Sample", { a: 20, b: 12, c: 20, d: 13 });
  assert.deepEqual(Object.values(slots).map(({ word, shift }) => [word, shift]), [[0, 0], [0, 20], [1, 0], [2, 0]]);
  assert.equal(stride, 4);
  assert.throws(() => layout("Wide", { a: "vec2", b: "vec2", c: 1 }), /Wide takes more than four words/);
});
