// Each layer of steering does its own job, and no other's.
import assert from "node:assert/strict";
import { rectangle } from "../routing/plans.ts";
import { positionOf, run } from "../support/run.ts";
import { rowsOf, tracksOf } from "../systems/kit.ts";
import { assertAbove, distance, walker } from "./measure.ts";
import { draped, patch, pointsIn, runOn, TERRAINS } from "./terrain.ts";

const hall = (width, depth) => ({ shape: "floor", outline: rectangle(0, 0, width, depth) });
const meanOf = (values) => values.reduce((a, b) => a + b) / values.length;

for (const [terrain, height] of Object.entries(TERRAINS)) {
  const test = (name, body) => Deno.test(`${terrain}: ${name}`, body), at = (x, z) => [x, height(x, z), z];

  test("a route keeps off a wall where there is room, and still takes a narrow gap", async () => {
    const mesh = draped(height, [0, 0, 24, 6], [[4, 0, 14, 2], [18, 0, 19, 0.7], [18, 1.3, 19, 6]]);
    const gapsOf = async (giveWay) => {
      const { summary, frames } = await runOn(mesh, { avoidance: { giveWay }, agents: [walker(at(1, 1), at(22, 1))] });
      assert.equal(summary.arrived, 1);
      return meanOf(frames.flatMap(pointsIn).filter(([x]) => x > 5 && x < 13).map(([, , z]) => z - 2));
    };
    assertAbove(await gapsOf(true), await gapsOf(false) + 0.1, "the mean distance from the wall");
  });

  test("a crowd is not carried past a small waypoint to walk back to it", async () => {
    const goals = { post: { at: at(12, 5), radius: 0.2 }, exit: patch([19, 0, 20, 10]) };
    for (const [seed, preset] of [[1], [2], [3, "pedestrian"]]) {
      const agents = [{
        preset,
        routing: { congestion: 0 },
        count: 40,
        spawn: patch([0, 0, 6, 10]),
        journey: ["post", "exit"],
      }];
      const { summary, frames } = await runOn(draped(height, [0, 0, 20, 10]), { seed, goals, agents });
      assert.equal(summary.arrived, 40);
      for (const track of tracksOf(frames)) {
        assert.ok(track.some((row) => distance(row.at, goals.post.at) < 3.5), "it came near the post");
        assert.ok(track.every((row, i) => track.slice(i).every((later) => later.at[0] > row.at[0] - 1)), "it went on");
      }
    }
  });

  test("those who stay or wait spread through a large region, and end inside it", async () => {
    const goals = { area: patch([10, 0, 18, 10]), exit: patch([19, 0, 20, 10]) };
    const ways = [{ goal: "area", onArrival: "stay" }, {
      journey: ["area", { wait: 100 }, "exit"],
      preset: "pedestrian",
    }];
    for (const way of ways) {
      const agents = [{ ...way, count: 70, spawn: patch([0, 0, 6, 10]) }];
      const { frames } = await runOn(draped(height, [0, 0, 20, 10]), {
        goals,
        agents,
        duration: 45,
        record: { every: 1 },
      });
      const xs = pointsIn(frames.at(-1)).map(([x]) => x);
      assert.deepEqual(xs.filter((x) => x < 10 || x > 18), []);
      assertAbove(xs.filter((x) => x > 14).length, 70 / 8, "the number in the far half");
    }
  });
}

Deno.test("a lone agent walks all the way to a waypoint", async () => {
  const goals = { post: { at: [10, 0, 9], radius: 0.2 }, exit: patch([19, 0, 20, 1]) };
  const { frames } = await run({
    mesh: hall(20, 10),
    goals,
    agents: [{ spawn: { positions: [[1, 0, 1]] }, journey: ["post", "exit"] }],
  });
  assert.ok(rowsOf(frames).some(({ at }) => distance(at, goals.post.at) < 0.3));
});

Deno.test("a pedestrian far off changes nothing for other agents", async () => {
  const near = { count: 40, spawn: patch([0, 0, 10, 10]), goal: { at: [5, 0, 5], radius: 1 }, onArrival: "stay" };
  const far = { radius: 0.25, speed: 1.34, spawn: { positions: [[35, 0, 5]] }, goal: patch([59, 0, 60, 10]) };
  const [plain, watched] = await Promise.all([undefined, "pedestrian"].map(async (preset) => {
    const { frames } = await run({ mesh: hall(60, 10), duration: 6, agents: [near, { ...far, preset }] });
    return frames.at(-1).positions.subarray(0, 3 * 40);
  }));
  assert.deepEqual(watched, plain);
});

Deno.test("without `giveWay`, ORCA has nothing added, so mirror images stay so", async () => {
  const meet = (offset, giveWay) =>
    run({
      mesh: hall(20, 10),
      duration: 8,
      avoidance: { giveWay },
      agents: [walker([8, 0, 5 - offset], [18, 0, 5 - offset]), walker([12, 0, 5 + offset], [2, 0, 5 + offset])],
    });
  const frame = (await meet(0.1, false)).frames[30], [a, b] = [0, 1].map((id) => positionOf(frame, id));
  assert.ok(Math.hypot(a[0] + b[0] - 20, a[2] + b[2] - 10) < 0.01);
  assertAbove(positionOf((await meet(0, true)).frames[50], 0)[0], 12, "the advance with `giveWay`");
});

Deno.test("overlaps from a long step are warned of", async () => {
  const mesh = draped(TERRAINS.flat, [0, 0, 16, 10], [[10, 0, 16, 4.5], [10, 5.5, 16, 10]]);
  const agents = [{ count: 60, spawn: patch([0, 0, 9, 10]), goal: patch([15, 4, 16, 6]) }];
  const warningsAt = async (step) =>
    (await runOn(mesh, { step, agents, duration: 30, record: { every: 1 } })).summary.warnings;
  assert.match((await warningsAt(0.5)).join(), /Lower `step` to about 0.09 s/);
  assert.deepEqual(await warningsAt(0.05), []);
});

Deno.test("among many sizes, each agent takes the gaps that it fits", async () => {
  const radii = [0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 0.9, 1.1];
  const mesh = draped(TERRAINS.flat, [0, 0, 16, 26], [[7, 0, 8, 12], [7, 14, 8, 26]]);
  const agents = radii.map((radius, i) => ({
    radius,
    spawn: { positions: [[2, 0, 2 + 3 * i]] },
    goal: patch([13, 0, 16, 26]),
  }));
  const { summary } = await runOn(mesh, { agents, record: { every: 10 } });
  assert.deepEqual([summary.arrived, summary.unreachable], [7, 1]);
});
