// The ways in which crowd simulators are known to go wrong, each on flat ground and on hills.
import assert from "node:assert/strict";
import { randomStream } from "../../src/math/random.ts";
import { positionOf } from "../support/run.ts";
import { assertAbove, distance, leastClearance, walker } from "./measure.ts";
import { covers, draped, patch, pointsIn, runOn, TERRAINS } from "./terrain.ts";

const GRID = { method: "grid" }, WAYS = [{}, { preset: "pedestrian" }, { avoidance: GRID }];

const assertBelow = (actual, most, name) => assert.ok(actual < most, `${name} is ${actual}, not below ${most}`);
const frameAt = ({ frames }, time) => frames.find((frame) => frame.time >= time);
const moved = (from, to, id) => distance(positionOf(from, id), positionOf(to, id));

for (const [terrain, height] of Object.entries(TERRAINS)) {
  const test = (name, body) => Deno.test(`${terrain}: ${name}`, body);
  const at = (x, z) => [x, height(x, z), z];
  const field = draped(height, [-8, -8, 8, 8]);

  test("a crowd comes to rest round a shared goal, whether or not it fits", async () => {
    for (const [radius, { preset, avoidance }] of [3, 0.8].flatMap((radius) => WAYS.map((way) => [radius, way]))) {
      const crowd = { preset, count: 60, goal: { at: at(0, 0), radius }, onArrival: "stay" };
      const timekeeper = walker(at(-7.5, -7.5), at(-7.5, -7.5), { start: 100 });
      const result = await runOn(field, { avoidance, agents: [crowd, timekeeper], duration: 60, record: { every: 5 } });
      assert.equal(result.summary.arrived, 60);
      for (let id = 0; id < 60; id++) {
        assertBelow(moved(frameAt(result, 55), frameAt(result, 60), id), 0.1, `the last move of ${id}`);
        assertBelow(distance(positionOf(result.frames.at(-1), id), at(0, 0)), 4.5, `the distance of ${id}`);
      }
    }
  });

  test("those who wait at a stop make room for the rest", async () => {
    const goals = { kiosk: { at: at(0, 0), radius: 1.5 }, exit: patch([7, -8, 8, 8]) };
    for (const preset of [undefined, "pedestrian"]) {
      const agents = [{ preset, count: 40, journey: ["kiosk", { wait: 30 }, "exit"] }];
      const { summary } = await runOn(field, { goals, agents, duration: 100, record: { every: 5 } });
      assert.equal(summary.arrived, 40);
      assertBelow(summary.travelTime.max, 60, "the time of the last, who should not sit out another's wait,");
    }
  });

  test("a walker gets through idle agents who fill a passage", async () => {
    const passage = draped(height, [0, 0, 16, 3], [[0, 1.7, 16, 2]]);
    const spawn = { positions: [6, 6.55, 7.1].flatMap((x) => [0.3, 0.85, 1.4].map((z) => at(x, z))) };
    const idlers = {
      arrived: { goal: patch([5, 0, 8, 1.7]), onArrival: "stay" },
      unreachable: { goal: patch([0, 2, 16, 3]) },
      waiting: { goal: patch([0, 0, 1, 1.7]), start: 100 },
    };
    const cases = [undefined, "pedestrian"].flatMap((preset) =>
      Object.entries(idlers).map((idler) => [...idler, preset])
    );
    for (const [kind, idle, preset] of cases) {
      const agents = [walker(at(1, 0.85), at(15, 0.85), { preset }), { spawn, ...idle }];
      // This looks for a lock, so the walker has nearly until those who wait set off.
      const result = await runOn(passage, { agents, duration: 90 });
      assert.equal(result.frames.at(-1).state[0] === 1, false, `the walker is still behind the ${kind}`);
      assertAbove(Math.max(...result.frames.map((frame) => frame.state[0] ? positionOf(frame, 0)[0] : 0)), 14, kind);
      assertAbove(leastClearance(result), 0.8, `the least clearance among the ${kind}`);
    }
  });

  test("one who waits to start stands still while others pass, and then sets off straight", async () => {
    const passers = { count: 12, spawn: patch([-8, -2, -4, 2]), goal: patch([7, -8, 8, 8]) };
    const result = await runOn(field, { agents: [walker(at(0, 0), at(0, 7), { start: 20 }), passers] });
    assert.equal(result.summary.arrived, 13);
    assertBelow(moved(result.frames[0], frameAt(result, 19.9), 0), 0.01, "the drift");
    assertAbove(positionOf(frameAt(result, 21), 0)[2], 1.2, "the first second's advance");
    assertAbove(leastClearance(result), 0.9, "the least clearance");
  });

  test("two dense crowds that fill a passage open lanes", async () => {
    const passage = draped(height, [0, 0, 30, 2]);
    for (const [preset, count, avoidance] of [[undefined, 40], ["pedestrian", 48], [undefined, 20, GRID]]) {
      const agents = [
        { preset, count, spawn: patch([2, 0, 13, 2]), goal: patch([29, 0, 30, 2]) },
        { preset, count, spawn: patch([17, 0, 28, 2]), goal: patch([0, 0, 1, 2]) },
      ];
      const { summary } = await runOn(passage, { avoidance, agents, duration: 280, record: { every: 10 } });
      assert.equal(summary.arrived, 2 * count);
    }
  });

  test("nobody stalls before a pillar that stands squarely in the way", async () => {
    const hall = draped(height, [-8, -8, 8, 8], [[-1, -1, 1, 1]]);
    for (const from of [-6, -1.26]) {
      const { summary } = await runOn(hall, { agents: [walker(at(from, 0), at(6, 0))] });
      assert.equal(summary.arrived, 1);
      assertAbove(summary.speedRatio, 0.93, "the speed ratio");
    }
  });

  test("a crush presses nobody through a thin wall", async () => {
    const rooms = draped(height, [-6, -4, 3, 4], [[0, -4, 0.02, -0.5], [0, 0.5, 0.02, 4]]);
    const agents = [{ count: 90, speed: 3, spawn: patch([-6, -4, 0, 4]), goal: patch([0.02, -4, 3, -3]) }];
    for (const avoidance of [undefined, GRID]) {
      const { summary, frames } = await runOn(rooms, { avoidance, agents, duration: 120 });
      assert.equal(summary.arrived, 90);
      const gaps = frames.flatMap(pointsIn).map(([x, , z]) => Math.hypot(x - 0.01, Math.max(0, 0.5 - Math.abs(z))));
      assertAbove(gaps.reduce((a, b) => Math.min(a, b)), 0.18, "the least distance to the wall");
    }
  });

  test("a goal is not reached from the storey below it", async () => {
    // A strip 20 m long, folded back over itself with a metre between the two storeys.
    const strip = draped(() => 0, [-10, 0, 10, 3]);
    const fold = ([s, , z]) => [Math.abs(s), height(Math.abs(s), z) + Math.max(0, Math.min(s / 3, 1)), z];
    const goal = { at: fold([8, 0, 1.5]), radius: 1.5 };
    const agents = [{ spawn: { positions: [at(8, 1.5)] }, goal }];
    const { summary } = await runOn({ ...strip, positions: strip.positions.map(fold) }, { agents });
    assert.equal(summary.arrived, 1);
    assertAbove(summary.travelDistance.mean, 14, "the distance walked");
  });

  test("pedestrians who turn a corner use the width of the passage", async () => {
    const bend = draped(height, [-14, -4, 4, 10], [[-14, 0, 0, 10]]);
    const [shortest, usual] = await Array.fromAsync([{ congestion: 0 }, undefined], async (routing) => {
      const agents = [{
        preset: "pedestrian",
        routing,
        count: 90,
        spawn: patch([-14, -4, -3, 0]),
        goal: patch([0, 9, 4, 10]),
      }];
      const { summary, frames } = await runOn(bend, { agents, duration: 90 });
      assert.equal(summary.arrived, 90);
      const turning = frames.flatMap(pointsIn).filter((p) => covers([0, -4, 4, 0], p));
      return turning.filter(([x, , z]) => Math.hypot(x, z) > 1).length / turning.length;
    });
    assertAbove(usual, Math.max(0.5, shortest), "the share who keep more than a metre from the corner");
  });
}

Deno.test("agents in sight of each other get past the false walls of a crumpled surface", async () => {
  for (const seed of [1, 2, 3]) {
    const random = randomStream(seed);
    const holes = Array.from({ length: 80 }, () => [24 * random(), 24 * random()].map(Math.floor));
    const ground = draped(() => 5 * random(), [0, 0, 24, 24], holes.map(([x, z]) => [x, z, x + 1, z + 1]));
    const { summary } = await runOn(ground, { seed, agents: 60, duration: 120, record: { every: 10 } });
    assert.equal(summary.arrived, 60, `seed ${seed}`);
  }
});
