import assert from "node:assert/strict";
import { InputError } from "../../src/errors.ts";
import { distance, pointAt } from "../../src/math/vector.ts";
import { createLocator } from "../../src/mesh/locate.ts";
import { worldPosition } from "../../src/mesh/surface.ts";
import { createAnimator } from "../../src/motion/animator.ts";
import { planRoutes } from "../../src/navigation/plan.ts";
import { prepareWorld } from "../../src/simulation/prepare.ts";
import { objText, positionOf, run, scenarioOf } from "../support/run.ts";

const PLANE = { shape: "plane", width: 40, depth: 40 };
const rise = (amount, seconds, from = 0) => [{ time: from, amount: 0 }, { time: from + seconds, amount }];
const walker = (from, to, more) => ({ spawn: { positions: [from] }, goal: { at: to, radius: 0.5 }, speed: 1, ...more });

/** A square grid of 1 m cells, with each vertex at `place(x, z)`. */
function grid(cells, place) {
  const positions = [], triangles = [];
  for (let x = 0; x <= cells; x++) for (let z = 0; z <= cells; z++) positions.push(place(x, z));
  for (let x = 0; x < cells; x++) {
    for (let a = x * (cells + 1), b = a + cells + 1, z = 0; z < cells; z++, a++, b++) {
      triangles.push([a, b, b + 1], [a, b + 1, a + 1]);
    }
  }
  return objText({ positions, triangles });
}

Deno.test("agents ride the surface that the recording describes, keep apart, and repeat exactly", async () => {
  const deform = [
    { type: "twist", keyframes: rise(50, 6), ease: "smooth" },
    { type: "wave", wavelength: 12, keyframes: rise(0.6, 2) },
  ];
  const settings = {
    mesh: { shape: "sphere", radius: 12, detail: 4 },
    agents: [{ count: 500, onArrival: "repeat" }],
    deform,
    duration: 8,
  };
  const { header, frames, summary } = await run({ ...settings, record: { every: 1 } });
  const animator = createAnimator(header.surface, header.motion), moved = structuredClone(header.surface);
  for (const frame of frames) {
    animator.positionsAt(frame.time, moved.positions);
    const locate = createLocator(moved);
    for (let id = 0; id < 500; id++) {
      assert(distance(positionOf(frame, id), worldPosition(moved, locate(positionOf(frame, id)))) < 0.005);
    }
  }
  assert(
    summary.overlapShare < 0.002 && summary.refreshed.charts > 0 && summary.refreshed.routes > 0,
    JSON.stringify(summary),
  );
  assert.equal((await run({ ...settings, record: { every: 1 } })).summary.digest, summary.digest);
});

Deno.test("speed is along the surface as it is now, and a goal stays attached", async () => {
  const deform = [{ type: "stretch", axis: "x", keyframes: rise(1, 0.05) }];
  const { summary, frames } = await run({
    mesh: PLANE,
    deform,
    agents: [walker([-5, 0, 0], [5, 0, 0], { onArrival: "stay" })],
  });
  // The goal's near edge has gone from 4.5 to 9, and the start from -5 to -10.
  assert(Math.abs(summary.travelTime.max - 19) < 0.2, `${summary.travelTime.max}`);
  assert(Math.abs(positionOf(frames.at(-1), 0)[0] - 10) < 1.01);
});

Deno.test("a crowd goes round a hill that rises in its way, with named goals and random ones", async () => {
  const deform = [{ type: "bump", region: { at: [0, 0, 0], radius: 7 }, keyframes: rise(25, 1) }];
  const agents = [
    { count: 20, spawn: { box: [[-20, -1, -3], [-16, 1, 3]] }, goal: { box: [[18, -1, -3], [20, 1, 3]] } },
    { count: 20, spawn: { box: [[16, -1, -3], [20, 1, 3]] }, minGoalDistance: 30 },
  ];
  const { summary, frames } = await run({ mesh: PLANE, deform, agents, duration: 90 });
  assert.equal(summary.arrived, 40);
  for (const { positions } of frames) assert(!positions.some((value, i) => i % 3 === 1 && value > 6));
});

Deno.test("the fields that steer a crowd with random goals from afar are renewed within seconds", async () => {
  const mesh = { shape: "plane", width: 100, depth: 100 }, agents = [{ count: 600, onArrival: "repeat" }];
  const deform = [{ type: "bump", region: { at: [0, 0, 0], radius: 20 }, keyframes: rise(30, 0.1) }];
  const scenario = { mesh, deform, agents, duration: 8, record: { every: 8 } };
  const { requests } = planRoutes(await prepareWorld(await scenarioOf(scenario)));
  const whole = requests.reduce((sum, { isWhole, count }) => sum + (isWhole ? count : 0), 0);
  assert(whole > 100 && (await run(scenario)).summary.refreshed.routes >= whole);
});

Deno.test("a surface that collapses and turns over gives no NaN and loses nobody", async () => {
  const files = {
    "flat.obj": grid(14, (x, z) => [x, 0, z]),
    "mirrored.obj": grid(14, (x, z) => [14 - x, 0, z]),
    "point.obj": grid(14, (x, z) => Math.hypot(x - 7, z - 7) < 4 ? [7, 0, 7] : [x, 0, z]),
  };
  for (const file of ["mirrored.obj", "point.obj"]) {
    const deform = [{
      type: "morph",
      file,
      keyframes: [...rise(1, 1), { time: 1.5, amount: 1 }, { time: 2.5, amount: 0 }],
    }];
    const { summary, frames } = await run({
      mesh: "flat.obj",
      deform,
      agents: [{ count: 60, onArrival: "stay" }],
      duration: 90,
    }, files);
    for (const { positions } of frames) assert(positions.every((value) => value > -0.01 && value < 14.01));
    assert.equal(summary.arrived, 60);
    assert(Number.isFinite(summary.speedRatio + summary.deviationDegrees + summary.travelDistance.mean));
  }
});

Deno.test("on a surface that shrinks, agents still see each other in time", async () => {
  const deform = ["x", "z"].map((axis) => ({ type: "stretch", axis, keyframes: rise(-0.75, 2) }));
  const agents = [walker([-20, 0, 0], [20, 0, 0]), walker([20, 0, 0], [-20, 0, 0])];
  const { summary, frames } = await run({ mesh: { shape: "plane", width: 50, depth: 20 }, deform, agents });
  assert(summary.arrived === 2 && summary.refreshed.chartsRechosen > 0);
  const gaps = frames.map((frame) => distance(positionOf(frame, 0), positionOf(frame, 1))).filter(Number.isFinite);
  assert(Math.min(...gaps) > 0.48);
  assert(
    frames.find((frame) =>
      frame.stats.meanNeighbours > 0 && distance(positionOf(frame, 0), positionOf(frame, 1)) > 2.2
    ),
  );
});

Deno.test("each type moves a known point to a known place, and they compose in order", async () => {
  const tower = { shape: "floor", outline: [[-1, 0], [1, 0], [1, 10], [-1, 10]] };
  async function moved(deform, from, time = 1) {
    const { navMesh: { graph, locate }, animator } = await prepareWorld(
      await scenarioOf({ mesh: tower, agents: 1, deform }),
    );
    const positions = graph.positions.slice();
    animator.positionsAt(time, positions);
    return worldPosition({ ...graph, positions }, locate(from));
  }
  const twist = { type: "twist", axis: "z", keyframes: rise(90, 1) },
    stretch = { type: "stretch", axis: "x", keyframes: rise(1, 1) };
  const radius = 10 / (Math.PI / 2),
    cases = [
      [[twist], [1, 0, 10], [0, 1, 10]],
      [[twist], [1, 0, 0], [1, 0, 0]],
      [[twist, stretch], [1, 0, 10], [0, 1, 10]],
      [[stretch, twist], [1, 0, 10], [0, 2, 10]],
      [[{ type: "bend", axis: "z", keyframes: rise(90, 1) }], [1, 0, 10], [1, radius, radius]],
      [[{ type: "bump", keyframes: rise(2, 1) }], [1, 0, 0], [1, 2, 0]],
      [[{ type: "bump", region: { box: [[-5, -1, -5], [5, 1, 4]] }, direction: [2, 0, 0], keyframes: rise(2, 1) }], [
        1,
        0,
        0,
      ], [3, 0, 0]],
      [[{ type: "bump", region: { at: [1, 0, 0], radius: 3 }, keyframes: rise(2, 1) }], [1, 0, 10], [1, 0, 10]],
      [[{ type: "wave", direction: [0, 0, 1], wavelength: 18, speed: 1, keyframes: rise(2, 1) }], [1, 0, 10], [
        1,
        -2,
        10,
      ]],
      [[{ ...stretch, ease: "smooth" }], [1, 0, 0], [1 + 5 / 32, 0, 0], 0.25],
      [[{ ...stretch, loop: true }], [1, 0, 0], [1.5, 0, 0], 7.5],
      [[stretch], [1, 0, 0], [2, 0, 0], 7.5],
    ];
  for (const [deform, from, to, time] of cases) {
    const at = await moved(deform, from, time);
    assert(distance(at, to) < 1e-4, `${JSON.stringify(deform)} gave ${at}`);
  }
  const { navMesh: { graph }, animator } = await prepareWorld(
    await scenarioOf({ mesh: { shape: "sphere", detail: 3 }, agents: 1, deform: [cases[5][0][0]] }),
  );
  const swollen = graph.positions.slice();
  animator.positionsAt(1, swollen);
  assert(Math.abs(Math.hypot(...pointAt(swollen, 0)) - Math.hypot(...pointAt(graph.positions, 0)) - 2) < 0.01);
});

Deno.test("a faulty deformer is refused at its line", async () => {
  const files = { "a.obj": grid(4, (x, z) => [x, 0, z]), "b.obj": grid(5, (x, z) => [x, 0, z]) },
    keyframes = rise(1, 1);
  const cases = [
    [{ type: "morph", file: "b.obj", keyframes }, /"file"/, /has 36 vertices, but the mesh has 25/],
    [{ type: "morph", file: "c.obj", keyframes }, /"file"/, /no file c.obj/],
    [{ type: "bump", keyframes: [{ time: 2, amount: 0 }, { time: 1, amount: 1 }] }, /"time": 1/, /out of order/],
    [{ type: "bumb", keyframes }, /"type"/, /bump/],
    [{ type: "twist", keyframes }, /\{/, /no length along y/],
    [{ type: "animation" }, /"type"/, /no glTF/],
    [{ type: "wave", wavelenght: 3, keyframes }, /wavelenght/, /wavelength/],
    [{ type: "bump", loop: true, keyframes: [{ time: 0, amount: 1 }] }, /"loop"/, /at time 0/],
  ];
  for (const [deformer, line, message] of cases) {
    const settings = { mesh: "a.obj", agents: 1, deform: [deformer] };
    const error = await scenarioOf(settings, files).then(prepareWorld).catch((error) => error);
    assert(error instanceof InputError, `${JSON.stringify(deformer)}: ${error?.stack}`);
    assert.match(error.message, message);
    assert.match(JSON.stringify(settings, null, 2).split("\n")[error.problems[0].place.line - 1], line);
  }
});
