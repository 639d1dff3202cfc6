import assert from "node:assert/strict";
import { randomStream } from "../../src/math/random.ts";
import { objText, run } from "../support/run.ts";

/** A sheet with steep random spikes and holes, so that its charts overlap themselves nearly everywhere. */
function crumpled(seed, cells = 14) {
  const random = randomStream(seed), positions = [], triangles = [];
  for (let i = 0; i <= cells; i++) for (let j = 0; j <= cells; j++) positions.push([0.8 * i, 2.5 * random(), 0.8 * j]);
  for (let i = 0; i < cells; i++) {
    for (let j = 0; j < cells; j++) {
      const a = i * (cells + 1) + j, b = a + cells + 1;
      if (random() > 0.12) triangles.push([a, b, b + 1], [a, b + 1, a + 1]);
    }
  }
  return { "sheet.obj": objText({ positions, triangles }) };
}

Deno.test("on a crumpled sheet with holes, every lone agent arrives", async () => {
  for (const seed of [1, 2, 3]) {
    const settings = {
      mesh: "sheet.obj",
      agents: 200,
      duration: 120,
      record: { every: 5 },
      avoidance: { method: "none" },
    };
    assert.equal((await run(settings, crumpled(seed))).summary.arrived, 200);
  }
});

Deno.test("on a crumpled sheet, agents are not held up by neighbours who are not there", async () => {
  const { summary } = await run({ mesh: "sheet.obj", agents: 30, record: { every: 5 } }, crumpled(4));
  assert.equal(summary.arrived, 30);
  assert(summary.overlapShare < 0.002, `${summary.overlapShare}`);
});
