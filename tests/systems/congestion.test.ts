import assert from "node:assert/strict";
import { run } from "../support/run.ts";
import { area, tracksOf } from "./kit.ts";

/** A room with two doors of 1 m into a yard: one beside the crowd, and one 14 m along. */
const mesh = {
  shape: "floor",
  outline: [[0, -6], [24, -6], [24, 12], [0, 12]],
  holes: [[[0.1, -1], [4, -1], [4, 0], [0.1, 0]], [[5, -1], [18, -1], [18, 0], [5, 0]], [[19, -1], [23.9, -1], [
    19 + 4.9,
    0,
  ], [19, 0]]],
};
const goals = { near: area(4, -1.2, 5, -0.8), far: area(18, -1.2, 19, -0.8), yard: area(0, -6, 10, -4) };

for (const [name, goal] of [["nearest exit", { nearest: ["near", "far"] }], ["way to one goal", "yard"]]) {
  Deno.test(`with congestion, a part of a crowd takes a farther ${name}, and all are out sooner`, async () => {
    const [plain, wary] = await Array.fromAsync([0, 1], async (congestion) => {
      const agents = [{ count: 200, preset: "pedestrian", spawn: area(0, 0, 10, 12), goal }];
      const { summary, frames } = await run({
        mesh,
        goals,
        agents,
        duration: 300,
        routing: { congestion },
        record: { every: 1 },
      });
      assert.equal(summary.arrived, 200);
      return {
        seconds: summary.simulatedSeconds,
        far: tracksOf(frames).filter((track) => track.some(({ at }) => at[0] > 16)).length,
      };
    });
    assert.equal(plain.far, 0);
    assert.ok(wary.far > 30 && wary.far < 120, `${wary.far} took the farther`);
    assert.ok(wary.seconds < 0.85 * plain.seconds, `${wary.seconds} s against ${plain.seconds} s`);
  });
}

Deno.test("a few who slow down at a narrow door are not routed round themselves", async () => {
  const side = [[-7, 4], [0, 4], [0, 0.24], [2, 0.24], [2, 4], [9, 4]];
  const mesh = { shape: "floor", outline: [...side, ...side.toReversed().map(([x, z]) => [x, -z])] };
  for (let seed = 1; seed <= 10; seed++) {
    const [plain, wary] = await Array.fromAsync([0, 1], async (congestion) => {
      const agents = [{ count: 3, preset: "pedestrian", spawn: area(-6, -4, -1, 4), goal: area(8, -4, 9, 4) }];
      return (await run({ seed, mesh, agents, routing: { congestion } })).summary.travelTime.max;
    });
    assert.ok(Math.abs(wary - plain) < 1, `${wary} s against ${plain} s`);
  }
});
