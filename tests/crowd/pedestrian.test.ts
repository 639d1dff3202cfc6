// `preset: pedestrian` against measured crowds. docs/validation.md has the figures.
import assert from "node:assert/strict";
import { bottleneck, flowThrough as flowOf, MEASURED_FLOWS } from "../../tools/fit/bottlenecks.ts";
import { prepareReplay } from "../../tools/fit/replay.ts";
import { MEASURED_SPEEDS, singleFile, speedRoundLoop } from "../../tools/fit/single-file.ts";
import { run } from "../support/run.ts";
import { assertNear } from "./measure.ts";
import { patch } from "./terrain.ts";

/** Sends `count` people through an opening at z = 0, in a plan of which `half` is the right side. */
async function flowThrough(half, count, depth, seed = 1, speed = undefined) {
  const outline = [...half, ...half.toReversed().map(([x, z]) => [-x, z])];
  const { summary } = await run({
    seed,
    duration: 120,
    mesh: { shape: "floor", outline },
    agents: [{ preset: "pedestrian", count, speed, spawn: patch([-5, 0.1, 5, depth]), goal: patch([-5, -3, 5, -2.5]) }],
    measure: { opening: { line: [-1, 1].map((side) => [side * half[2][0], 0, -0.5]) } },
  });
  assert.equal(summary.arrived, count);
  return summary.measure.opening;
}

Deno.test("an opening of 3 m passes within 15% of the 2.39 people a second a metre that were measured", async () => {
  const half = [[5, -3], [5, -1], [1.5, -1], [1.5, 0], [5, 0], [5, 12]];
  assertNear(
    (await flowThrough(half, 300, 10, 1, { mean: 1.5, sd: 0.18 })).specificFlow,
    2.39,
    0.15 * 2.39,
    "the flow",
  );
});

Deno.test("a single file walks at the measured speeds", async () => {
  const tracks = await (await prepareReplay([...MEASURED_SPEEDS.keys()].map(singleFile), 81))(1);
  [...MEASURED_SPEEDS.values()].forEach((speed, i) => assertNear(speedRoundLoop(tracks[i]), speed, 0.12, "the speed"));
});

Deno.test("a gate of half a metre passes about 1.15 people a second, and does not clog", async () => {
  const half = [[2, -3], [2, -1.1], [0.25, -1.1], [0.25, -0.15], [0.4, 0], [2.8, 0], [2.8, 6.7]];
  for (const seed of [1, 2, 3]) {
    assertNear((await flowThrough(half, 75, 6.7, seed)).flow, 1.15, 0.15 * 1.15, "the flow");
  }
});

Deno.test("bottlenecks in which two fit abreast pass within 15% of the measured flows, taken together", async () => {
  const tracks = await (await prepareReplay([...MEASURED_FLOWS.keys()].map(bottleneck), 80))(1);
  const [ours, measured] = [tracks.map(flowOf), [...MEASURED_FLOWS.values()]].map((flows) =>
    flows.reduce((a, b) => a + b)
  );
  assertNear(ours, measured, 0.15 * measured, "the sum of the flows");
});
