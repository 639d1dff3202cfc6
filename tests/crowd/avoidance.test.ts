import assert from "node:assert/strict";
import { positionOf, run } from "../support/run.ts";
import {
  assertAbove,
  assertNear,
  assertNoJumps,
  clearances,
  counterflow,
  FIELD,
  leastClearance,
  NO_LIMITS,
  presentIn,
  walker,
} from "./measure.ts";

const PAIR = [walker([-6, 0, 0], [6, 0, 0]), walker([6, 0, 0], [-6, 0, 0])];

Deno.test("a pair that meets head-on passes with little delay, whatever the seed", async () => {
  for (const seed of [1, 2, 3]) {
    const result = await run({ mesh: FIELD, agents: PAIR, seed });
    assert.equal(result.summary.arrived, 2);
    assertAbove(leastClearance(result), 0.97, "the least clearance");
    assertNear(result.summary.travelTime.max, 11.5 / 1.34, 0.6, "the travel time");
  }
});

Deno.test("without avoidance the pair walks through each other, and the overlap is counted", async () => {
  const { summary } = await run({ mesh: FIELD, agents: PAIR, avoidance: { method: "none" } });
  assert.equal(summary.speedRatio, 1);
  // They overlap over 0.4 m of the 11.5 m that each walks.
  assertNear(summary.overlapShare, 0.4 / 11.5, 0.008);
});

Deno.test("agents at one spot separate", async () => {
  for (const count of [2, 40]) {
    const agents = [{ spawn: { positions: new Array(count).fill([0, 0, 0]) }, goal: { at: [9, 0, 9], radius: 0.5 } }];
    const result = await run({ mesh: FIELD, agents, duration: 6 });
    assertNoJumps(result);
    assertAbove(Math.min(...clearances(result.frames.at(-1), result.header)), 0.85, `the clearance of ${count}`);
  }
});

function distanceToOutline([x, , z], outline) {
  return Math.min(...outline.map(([ax, az], i) => {
    const [bx, bz] = outline[(i + 1) % outline.length], dx = bx - ax, dz = bz - az;
    const share = Math.max(0, Math.min(1, ((x - ax) * dx + (z - az) * dz) / (dx * dx + dz * dz)));
    return Math.hypot(ax + share * dx - x, az + share * dz - z);
  }));
}

Deno.test("in a crush at a door, everybody keeps a radius from the walls and gets out", async () => {
  const outline = [[0, -5], [10, -5], [10, -0.6], [10.1, -0.6], [10.1, -5], [15, -5]];
  outline.push(...outline.map(([x, z]) => [x, -z]).reverse());
  const pillar = [[7, 0], [7.5, -0.5], [8, 0], [7.5, 0.5]];
  const agents = [{ count: 180, spawn: { box: [[0, -1, -5], [10, 1, 5]] }, goal: { at: [14, 0, 0], radius: 1 } }];
  const result = await run({ mesh: { shape: "floor", outline, holes: [pillar] }, agents, duration: 200 });
  let least = Infinity;
  for (const frame of result.frames) {
    assert.ok(!frame.state.includes(3), `somebody has no way at ${frame.time} s`);
    for (const point of presentIn(frame).map((id) => positionOf(frame, id))) {
      least = Math.min(least, distanceToOutline(point, outline), distanceToOutline(point, pillar));
    }
  }
  assertNear(least, 0.25, 0.02, "the least distance to a wall");
  assertNoJumps(result);
  assert.equal(result.summary.arrived, 180);
  assert.deepEqual(result.summary.limits, NO_LIMITS);
});

Deno.test("agents of mixed radii and speeds keep their own distances and paces", async () => {
  const result = await run({ mesh: FIELD, agents: counterflow(25, { radius: [0.1, 0.5], speed: [0.6, 2.5] }) });
  assert.equal(result.summary.arrived, 50);
  assertNoJumps(result);
  assertAbove(leastClearance(result), 0.8, "the least clearance");
});

Deno.test("small agents keep out of one whose radius is beyond their view", async () => {
  const giant = walker([0, 0, 0], [0, 0, 0], { radius: 3, view: 6, speed: 0.01, onArrival: "stay" });
  const result = await run({ mesh: FIELD, agents: [giant, ...counterflow(40)] });
  assertAbove(result.summary.arrived, 78);
  for (const frame of result.frames) assertAbove(clearances(frame, result.header)[0], 0.97, "the giant's clearance");
});

Deno.test("a very long view does not blur who is nearest", async () => {
  const { summary, ...result } = await run({ mesh: FIELD, agents: counterflow(50, { view: 500 }) });
  assert.equal(summary.arrived, 100);
  assertAbove(leastClearance(result), 0.7, "the least clearance");
});
