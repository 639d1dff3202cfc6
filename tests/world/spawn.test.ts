import assert from "node:assert/strict";
import { distance } from "../../src/math/vector.ts";
import { planRoutes } from "../../src/navigation/plan.ts";
import { sheet } from "../mesh/awkward.ts";
import { clearanceOn, floorPlan } from "../routing/plans.ts";
import { objText } from "../support/run.ts";
import { refusalsOf, spawnsOf, worldOf } from "./kit.ts";

Deno.test("agents start in their region, clear of the walls and of each other", async () => {
  for (let seed = 0; seed < 3; seed++) {
    const mesh = floorPlan(seed), clearance = clearanceOn(mesh), goal = { at: [1, 0, 1], radius: 1 };
    const world = await worldOf({
      seed,
      mesh,
      agents: [
        { count: 30, goal, spawn: { at: [1, 0, 1], radius: 5 } },
        { count: 60, goal, spawn: { box: [[6, -1, 2], [14, 1, 9]] }, radius: { mean: 0.2, sd: 0.05 } },
        { count: 200, goal, radius: [0.1, 0.5] },
      ],
    });
    const spawns = spawnsOf(world), { radius } = world.population.params;
    spawns.forEach(([x, y, z], id) => {
      assert.ok(clearance([x, z]) >= radius[id] - 1e-4);
      if (id < 30) assert.ok(Math.hypot(x - 1, z - 1) <= 5.03);
      else if (id < 90) assert.ok(x >= 6 && x <= 14 && z >= 2 && z <= 9);
      for (let j = 0; j < id; j++) assert.ok(distance([x, y, z], spawns[j]) >= radius[id] + radius[j] - 1e-4);
    });
  }
});

Deno.test("adding a group leaves the others' spawns and goals as they were", async () => {
  const mesh = floorPlan(1), ants = { name: "ants", count: 20, spawn: { box: [[0, 0, 0], [6, 0, 12]] }, speed: [1, 2] };
  const bees = { name: "bees", count: 15, radius: 0.15, spawn: { box: [[14, 0, 0], [20, 0, 12]] } };
  async function antsAmong(agents) {
    const world = await worldOf({ mesh, agents }), { population: { groups, params }, goals } = world;
    const { route, goalOfRoute, goalPoints } = planRoutes(world);
    const { first, end } = groups.find(({ name }) => name === "ants");
    return spawnsOf(world).flatMap((at, id) => {
      const goal = 3 * (goalOfRoute[route[id]] - goals.length);
      return id >= first && id < end ? [...at, ...goalPoints.slice(goal, goal + 3), params.speed[id]] : [];
    });
  }
  const alone = await antsAmong([ants]);
  for (const agents of [[ants, bees], [bees, ants]]) {
    (await antsAmong(agents)).forEach((value, i) => assert.ok(Math.abs(value - alone[i]) < 1e-4));
  }
});

Deno.test("a mesh that is too small is refused with a size that works", async () => {
  const files = { "ribbon.obj": objText(sheet(1, 1, (i, j) => [i, 0, j / 2000])) };
  const meshes = [{ shape: "sphere", detail: 2 }, { shape: "moebius", width: 0.5 }, { file: "ribbon.obj" }];
  for (const mesh of meshes) {
    for (const agents of [1, 300]) {
      const [{ text, hint }] = await refusalsOf({ mesh: { ...mesh, size: 0.1 }, agents }, files);
      assert.match(text, /"mesh"/);
      const size = Number(hint.match(/`size: ([\d.]+)`/)[1]);
      assert.equal(spawnsOf(await worldOf({ mesh: { ...mesh, size }, agents }, files)).length, agents);
    }
  }
});

Deno.test("a mesh that has the area but not the width is refused with a size that works", async () => {
  const files = { "ribbon.obj": objText(sheet(1, 1, (i, j) => [100 * i, 0, j / 20])) };
  const [{ text, hint }] = await refusalsOf({ mesh: { file: "ribbon.obj" }, agents: [{ count: 2 }] }, files);
  assert.match(text, /"count"/);
  await worldOf({ mesh: { file: "ribbon.obj", size: Number(hint.match(/`size: ([\d.]+)`/)[1]) }, agents: 2 }, files);
});

Deno.test("every region that misses the surface or is too full is reported, with its line", async () => {
  const box = [[0, 5, 0], [1, 6, 1]];
  const problems = await refusalsOf({
    mesh: { shape: "plane" },
    goals: { sky: { box } },
    agents: [{ count: 50, goal: "sky", spawn: { at: [0, 0, 0], radius: 1 } }, { count: 1, spawn: { box } }],
  });
  assert.deepEqual(problems.map(({ text }) => text.match(/\w+/)[0]), ["box", "spawn", "box"]);
  assert.match(problems[1].message, /room for only \d+ of the 50/);
});

Deno.test("positions are taken as given, and one far off the surface gets a warning", async () => {
  const positions = [[1, 0, 1], [1, 0, 1], [24.99, 0, 0], [3, 40, 3]];
  const world = await worldOf({ mesh: { shape: "plane" }, agents: [{ spawn: { positions } }] });
  spawnsOf(world).forEach((at, id) => assert.ok(distance(at, positions[id].with(1, 0)) < 1e-4));
  assert.deepEqual(world.findings.warnings.map(({ message }) => /40 m off the surface/.test(message)), [true]);
});
