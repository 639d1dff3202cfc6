// `preset: pedestrian` against measured crowds. docs/validation.md has the figures.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { loadScenario, simulate } from "../../mod.ts";
import { run } from "../support/run.ts";
import { assertNear } from "./measure.ts";
import { patch } from "./terrain.ts";

/** Sends `count` people through an opening at z = 0, in a plan of which `half` is the right side. */
async function flowThrough(half, count, depth, seed = 1) {
  const outline = [...half, ...half.toReversed().map(([x, z]) => [-x, z])];
  const { summary } = await run({
    seed,
    duration: 120,
    mesh: { shape: "floor", outline },
    agents: [{ preset: "pedestrian", count, spawn: patch([-5, 0.1, 5, depth]), goal: patch([-5, -3, 5, -2.5]) }],
    measure: { opening: { line: [-1, 1].map((side) => [side * half[2][0], 0, -0.5]) } },
  });
  assert.equal(summary.arrived, count);
  return summary.measure.opening;
}

Deno.test("openings of 1 to 4 m pass about 2.25 people a second for each metre", async () => {
  for (const width of [1, 2, 4]) {
    const half = [[5, -3], [5, -1], [width / 2, -1], [width / 2, 0], [5, 0], [5, 12]];
    const { specificFlow } = await flowThrough(half, 40 + 60 * width, 2 + 2.3 * width);
    assertNear(specificFlow, 2.25, 0.25, `the flow through ${width} m`);
  }
});

Deno.test("a gate of half a metre passes about 1.15 people a second, and does not clog", async () => {
  const half = [[2, -3], [2, -1.1], [0.25, -1.1], [0.25, -0.15], [0.4, 0], [2.8, 0], [2.8, 6.7]];
  for (const seed of [1, 2, 3]) assertNear((await flowThrough(half, 75, 6.7, seed)).flow, 1.15, 0.23, "the flow");
});

for (const name of ["01-corridor", "04-fundamental-diagram", "05-pre-movement", "06-corner", "12-bottlenecks"]) {
  Deno.test(`scenarios/rimea/${name}.yaml meets its expectations`, async () => {
    const file = fileURLToPath(new URL(`../../scenarios/rimea/${name}.yaml`, import.meta.url));
    const { expect } = await simulate(await loadScenario(file));
    assert.deepEqual(expect.filter(({ passed }) => !passed), []);
  });
}
