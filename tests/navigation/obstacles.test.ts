import assert from "node:assert/strict";
import { length } from "../../src/math/vector.ts";
import { meshArea } from "../../src/mesh/mesh.ts";
import { solidsAt } from "../../src/motion/obstacles.ts";
import { awayFrom } from "../../src/regions/solids.ts";
import { run } from "../support/run.ts";
import { area, GLOBE, HALL, rowsOf } from "../systems/kit.ts";
import { worldOf } from "../world/kit.ts";

/** The least distance from any agent's feet to an obstacle that is there. */
const leastGap = ({ frames, header }) =>
  rowsOf(frames).reduce(
    (least, { time, at }) =>
      Math.min(least, ...solidsAt(header.obstacles, time).map((solid) => length(awayFrom(solid, at)))),
    Infinity,
  );
const CROSSING = { count: 40, spawn: area(0, 0, 8, 10), goal: area(28, 0, 30, 10) };

Deno.test("a fixed obstacle takes its footprint, also when it hangs low, and not when it hangs high or lies below", async () => {
  const cases = [
    [{ box: [[4, 0, 4], [6, 2, 7]] }, 6],
    [{ box: [[4, 0.3, 4], [6, 2, 7]] }, 6],
    [{ box: [[4, 0.6, 4], [6, 2, 7]] }, 0],
    [{ box: [[4, -2, 4], [6, -0.1, 7]] }, 0],
    [{ box: [[4, -1, 4], [4, 2, 7]] }, 0.03],
    [{ cylinder: { at: [9, 1, 5], radius: 2, height: 2 } }, 4 * Math.PI],
    [{ cylinder: { at: [9, 0.2, 5], radius: 0.5, height: 4, axis: "x" } }, 4],
    [{ sphere: { at: [9, 0, 5], radius: 0.3 } }, 0.09 * Math.PI],
    [{ sphere: { at: [9, 1.1, 5], radius: 1 } }, 0.64 * Math.PI],
  ];
  for (const [obstacle, footprint] of cases) {
    const { navMesh } = await worldOf({ mesh: HALL, obstacles: [obstacle], agents: 1 }),
      taken = 300 - meshArea(navMesh.graph);
    assert.ok(Math.abs(taken - footprint) <= 0.04 * footprint + 1e-6, `${JSON.stringify(obstacle)} takes ${taken} m²`);
  }
});

Deno.test("agents go round fixed obstacles on a closed surface", async () => {
  const result = await run({
    mesh: GLOBE,
    obstacles: [{ box: [[5, -0.2, -4], [12, 0.2, 4]] }, { sphere: { at: [7, 7, 0], radius: 1.5 } }],
    agents: [{ count: 30, spawn: { at: [3, 10, 0], radius: 3 }, goal: { at: [7, -7, 0], radius: 2 } }],
  });
  assert.equal(result.summary.arrived, 30);
  assert.ok(leastGap(result) > 0.2, `${leastGap(result)} m`);
});

Deno.test("a door that shuts turns a crowd to another way, and one that opens lets it through", async () => {
  const wall = { box: [[15, 0, 2], [15.1, 2, 8]] },
    door = (z, times) => ({ box: [[15, 0, z], [15.1, 2, z + 2]], ...times });
  const result = await run({
    mesh: HALL,
    duration: 120,
    obstacles: [wall, door(0, { from: 7 }), door(8, { until: 15 })],
    agents: [CROSSING, { count: 10, spawn: area(0, 0, 8, 10), minGoalDistance: 15 }],
  });
  const inDoors = rowsOf(result.frames).filter(({ at }) => Math.abs(at[0] - 15.05) < 0.1);
  assert.ok(inDoors.some(({ at }) => at[2] < 2) && inDoors.some(({ at }) => at[2] > 8));
  assert.ok(inDoors.every(({ time, at }) => at[2] < 5 ? time < 8 : time >= 15));
  assert.equal(result.summary.arrived, 50);
});

Deno.test("those who take the nearest exit choose again when it shuts, and a door that stays shut ends the run", async () => {
  const goals = { west: area(0, 0, 1, 10), east: area(29, 0, 30, 10) };
  const agents = [{ count: 10, spawn: area(9, 0, 12, 10), goal: { nearest: ["west", "east"] } }];
  const shut = (x) => ({ box: [[x, 0, -1], [x + 0.2, 2, 11]], from: 2 });
  const { summary, frames } = await run({ mesh: HALL, goals, agents, obstacles: [shut(3)] });
  assert.equal(summary.arrived, 10);
  assert.ok(rowsOf(frames).at(-1).at[0] > 28);
  const trapped = (await run({ mesh: HALL, goals, agents, obstacles: [shut(3), shut(20)] })).summary;
  assert.deepEqual([trapped.unreachable, trapped.simulatedSeconds < 6], [10, true]);
});

Deno.test("a moving obstacle is walked round, and pushes aside those who stand, on a flat and a curved surface", async () => {
  const sweep = (from, to) => ({ loop: true, keyframes: [from, to, from].map((at, i) => ({ time: 8 * i, at })) });
  const flat = await run({
    mesh: HALL,
    duration: 90,
    obstacles: [{ box: [[0, 0, 0], [2, 2, 3]], ...sweep([15, 1, 2.5], [15, 1, 7.5]) }],
    agents: [CROSSING],
  });
  const curved = await run({
    mesh: GLOBE,
    duration: 30,
    obstacles: [{ sphere: { at: [0, 0, 0], radius: 1.5 }, ...sweep([-4, 9.5, 0], [4, 9.5, 0]) }],
    agents: [{ count: 12, spawn: { at: [0, 10, 0], radius: 2 }, start: 17, goal: { at: [0, 10, 1], radius: 4 } }],
  });
  assert.deepEqual([flat.summary.arrived, curved.summary.arrived], [40, 12]);
  for (const result of [flat, curved]) assert.ok(leastGap(result) > 0.1, `${leastGap(result)} m`);
});

Deno.test("an obstacle stays in space while the surface moves through it", async () => {
  const result = await run({
    mesh: HALL,
    obstacles: [{ cylinder: { at: [15, 0, 5], radius: 2, height: 10 } }],
    deform: [{
      type: "bump",
      region: { at: [15, 0, 5], radius: 6 },
      keyframes: [{ time: 0, amount: 0 }, { time: 15, amount: 1.5 }],
    }],
    agents: [CROSSING],
  });
  assert.equal(result.summary.arrived, 40);
  assert.ok(leastGap(result) > 0.18, `${leastGap(result)} m`);
});
