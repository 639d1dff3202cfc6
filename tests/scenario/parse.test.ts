import assert from "node:assert/strict";
import { parse } from "./kit.ts";

const mesh = "square.obj";
const disc = (x) => ({ at: [x, 0, 0], radius: 1 });

Deno.test("the smallest scenario gets every default", async () => {
  const { source, ...scenario } = await parse("mesh: square.obj\nagents: 5\n", "runs/first.try.yaml");
  assert.deepEqual(scenario, {
    name: "first.try",
    seed: 1,
    duration: 60,
    step: 0.05,
    record: { every: 0.1 },
    mesh: { file: mesh, up: "y" },
    goals: [],
    zones: [],
    links: [],
    deform: [],
    obstacles: [],
    objects: [],
    measure: {},
    expect: {},
    groups: [{
      name: "group-1",
      count: 5,
      start: 0,
      spawn: "anywhere",
      goal: { kind: "random" },
      minGoalDistance: 0,
      onArrival: "leave",
      radius: 0.25,
      speed: 1.34,
      view: 2.5,
      routing: { method: "marching", congestion: 0 },
      color: "#0072b2",
      look: "peg",
      path: ["agents"],
    }],
    charts: { method: "unfold" },
    avoidance: { method: "orca", spatial: false, neighbours: 10, giveWay: true, horizon: 2 },
  });
  assert.equal(source.fileName, "first.try.yaml");
  assert.deepEqual(source.files, new Map([[mesh, new Uint8Array([1, 2, 3])]]));
  assert.deepEqual(source.placeOf(["agents", "spawn"]), { file: "runs/first.try.yaml", line: 2, column: 9 });
});

Deno.test("a shape gets its defaults, and one factor becomes three", async () => {
  const scenario = await parse({ mesh: { shape: "torus", tube: 3, scale: 2, up: "z" }, agents: 1 });
  assert.deepEqual(scenario.mesh, { shape: "torus", radius: 20, tube: 3, segments: 128, scale: [2, 2, 2], up: "z" });
  assert.equal(scenario.source.files.size, 0);
});

Deno.test("every form of goal becomes indices, and equal regions share one", async () => {
  const { goals, groups } = await parse({
    mesh,
    goals: { a: disc(1), "ants-goal": disc(2) },
    agents: [
      { name: "ants", count: 1, goal: disc(3) },
      { count: 1, goal: ["a", disc(4), disc(3)] },
      { count: 1, goal: { nearest: ["ants-goal", "a"] } },
      { count: 1, goal: "a" },
    ],
  });
  assert.deepEqual(goals.map((goal) => goal.name), ["a", "ants-goal", "ants-goal (2)", "group-2-goal-2"]);
  assert.deepEqual(goals[3], { name: "group-2-goal-2", region: disc(4), path: ["agents", 1, "goal", 1] });
  assert.deepEqual(groups.map((group) => group.goal), [
    { kind: "dealt", goals: [2] },
    { kind: "dealt", goals: [0, 3, 2] },
    { kind: "nearest", goals: [1, 0] },
    { kind: "dealt", goals: [0] },
  ]);
  assert.equal(new Set(groups.map((group) => group.color)).size, 4);
});

Deno.test("groups count their positions, order their boxes and inherit routing", async () => {
  const { groups: [first, second] } = await parse({
    mesh,
    routing: { method: "dijkstra" },
    agents: [
      { spawn: { positions: [[0, 0, 0], [1, 0, 0]] }, routing: {}, color: "#F80", speed: [1, 2] },
      { count: 3, spawn: { box: [[5, -1, 0], [0, 1, -5]] }, routing: { method: "marching" } },
    ],
  });
  assert.deepEqual([first.count, first.routing.method, first.color, first.speed], [2, "dijkstra", "#ff8800", [1, 2]]);
  assert.deepEqual([second.spawn, second.routing.method], [{ box: [[0, -1, -5], [5, 1, 0]] }, "marching"]);
});

Deno.test("hundreds of groups can merge one anchor, and a merged value keeps its place", async () => {
  const text = "mesh: square.obj\nagents:\n  - &base { count: 2, speed: 1 }\n" +
    "  - { speed: 2, <<: *base }\n".repeat(300);
  const { groups, source } = await parse(text);
  assert.deepEqual([groups.length, groups[300].count, groups[300].speed], [301, 2, 2]);
  assert.deepEqual(source.placeOf(["agents", 300, "count"]), { file: "test.yaml", line: 3, column: 20 });
});
