// Whole runs of agents who ignore each other, so that each walks its route and nothing else.
import assert from "node:assert/strict";
import { distance, dot, length } from "../../src/math/vector.ts";
import { clearanceOn, floorPlan, shortestPaths } from "./plans.ts";
import { walk } from "./walks.ts";

const lone = { avoidance: { method: "none" }, duration: 60 };
const onFloor = ([x, , z]) => [x, z];
const sum = (values) => values.reduce((total, value) => total + value, 0);

function assertShort(walks, shortest, mean, worst) {
  const least = walks.map((one) => Math.max(0, shortest(one) - one.goal.region.radius));
  walks.forEach((one, i) => assert.ok(one.length <= worst * least[i] + 1, `${JSON.stringify(one)} for ${least[i]} m`));
  const ratio = sum(walks.map((one) => one.length)) / sum(least);
  assert.ok(ratio > 0.98 && ratio < mean, `routes are ${ratio} of the shortest`);
}

Deno.test("on floor plans all arrive, clear of the walls and by nearly the shortest way", async () => {
  for (const [seed, radius] of [[0, 0.25], [1, 0.15], [2, 0.4]]) {
    const mesh = floorPlan(seed), clearance = clearanceOn(mesh), paths = shortestPaths(mesh, radius);
    const agents = ["marching", "dijkstra"].flatMap((method) =>
      [{ at: [1.5, 0, 1.5], radius: 1 }, "random"].map((goal) => ({ count: 30, radius, goal, routing: { method } }))
    );
    const keepsClear = ({ end }) => assert.ok(clearance(onFloor(end)) > 0.9 * radius);
    const { summary, walks } = await walk({ ...lone, seed, mesh, agents }, {}, keepsClear);
    assert.equal(summary.arrived, 120);
    const shortest = ({ start, goal }) => paths(onFloor(goal.region.at))(onFloor(start));
    assertShort(walks.slice(0, 60), shortest, 1.025, 1.07);
    assertShort(walks.slice(60), shortest, 1.06, 1.2);
  }
});

Deno.test("a long edge that grazes a corner traps nobody", async () => {
  const agents = [{ spawn: { positions: [[17.68, 0, 3.12]] }, goal: { at: [15.97, 0, 12.92], radius: 1 } }];
  const { summary } = await walk({ ...lone, mesh: floorPlan(6), routing: { method: "dijkstra" }, agents });
  assert.ok(summary.arrived === 1 && summary.travelDistance.mean < 11);
});

Deno.test("routes through landmarks are near the great circle", async () => {
  const mesh = { shape: "sphere", radius: 15, detail: 5 }, agents = [{ count: 2000, view: 0.5, onArrival: "stay" }];
  const { summary, walks } = await walk({ ...lone, mesh, agents, record: { every: 0.5 } });
  assert.equal(summary.arrived, 2000);
  for (const { end, goal } of walks) assert.ok(distance(end, goal.region.at) <= 1.02);
  const arc = ({ start, goal: { region: { at } } }) => 15 * Math.acos(dot(start, at) / length(start) / length(at));
  assertShort(walks, arc, 1.03, 1.15);
});

Deno.test("nobody stops at a landmark whose disc reaches through a slit", async () => {
  const agents = [{ count: 3600, radius: [0.085, 0.1], view: 0.5 }];
  const { summary } = await walk({ ...lone, mesh: floorPlan(1), agents, record: { every: 10 } });
  assert.equal(summary.arrived, 3600);
});

Deno.test("agents go straight to a goal that is smaller than the faces round it", async () => {
  const mesh = { shape: "plane", width: 20, depth: 20 }, spawn = { at: [0.7, 0, 0.4], radius: 6 };
  const { walks } = await walk({
    ...lone,
    mesh,
    agents: [{ count: 80, spawn, goal: { at: [0.7, 0, 0.4], radius: 0.3 } }],
  });
  for (const { start, length } of walks) {
    assert.ok(length < distance(start, [0.7, 0, 0.4]) - 0.3 + 0.15, `${start}: ${length}`);
  }
});
