import assert from "node:assert/strict";
import { AgentState } from "../../mod.ts";
import { openGpu } from "../../src/gpu/device.ts";
import { distance, dot, pointAt, unit } from "../../src/math/vector.ts";
import { createRouter } from "../../src/navigation/jobs.ts";
import { Key, RouteEntry } from "../../src/navigation/layouts.ts";
import { Navigation } from "../../src/navigation/navigation.ts";
import { planRoutes } from "../../src/navigation/plan.ts";
import { RouteQueue } from "../../src/navigation/queue.ts";
import { RouteWorkers } from "../../src/navigation/workers.ts";
import { createPause } from "../../src/progress.ts";
import { createLoop } from "../../src/simulation/loop.ts";
import { prepareWorld } from "../../src/simulation/prepare.ts";
import { createSimulation } from "../../src/simulation/simulation.ts";
import { positionOf, run, scenarioOf } from "../support/run.ts";

const PLANE = { shape: "plane", width: 200, depth: 200 };

Deno.test("the queue delivers in order, on time, within its budget, and no sooner than it must", async () => {
  const dues = [90, 0, 40, 40, 41, 40, 500], delivered = [];
  const requests = dues.map((due, firstRoute) => ({ firstRoute, faces: 10, due, job: () => firstRoute }));
  let step = 0;
  const workers = {
    appetite: 2,
    resultOf: (result) => result,
    run: (job) => new Promise((done) => setTimeout(() => done({ encoded: job }), 7 - job)),
  };
  const queue = new RouteQueue(requests, 1, workers, {
    put: (first, encoded) => delivered.push([first, encoded, step]),
  });
  for (; step < 100; step++) await queue.deliver(step, step + 20);
  assert.deepEqual(delivered, [[1, 1, 0], [2, 2, 11], [3, 3, 21], [5, 5, 31], [4, 4, 41], [0, 0, 90]]);
});

Deno.test("threads find the same routes as the main one", async () => {
  const world = await prepareWorld(await scenarioOf({ mesh: PLANE, agents: 3000 })), here = createRouter(world.navMesh);
  const jobs = planRoutes(world).requests.map((request) => request.job());
  using workers = new RouteWorkers(world.navMesh);
  for (let i = 0; workers.appetite === 0; i++) await workers.run(jobs[i % jobs.length]);
  const some = [...jobs.slice(0, 3), ...jobs.slice(-3)];
  assert.deepEqual(await Promise.all(some.map((job) => workers.run(job))), some.map(here));
});

Deno.test("routes that come during a run change nothing in it", async () => {
  const agents = [{ count: 3000, speed: 4 }], settings = { mesh: PLANE, agents, step: 0.1, record: { every: 5 } };
  const dues = planRoutes(await prepareWorld(await scenarioOf(settings))).requests.map(({ due }) => due);
  assert(dues.filter((due) => due > 200).length > 5, "most routes are not needed in the short run");
  const short = await run({ ...settings, duration: 20 }), long = await run({ ...settings, duration: 120 });
  assert.deepEqual(short.frames, long.frames.slice(0, short.frames.length));
  assert.equal(long.summary.arrived, 3000);
});

Deno.test("a parent's route waits until somebody could read it, and is then in time", async () => {
  const agents = [{ count: 9000, speed: 4 }], settings = { mesh: { ...PLANE, width: 500 }, agents, step: 0.1 };
  const world = await prepareWorld(await scenarioOf({ ...settings, duration: 6 })), plan = planRoutes(world);
  const parents = new Set(plan.parents),
    holdsParent = ({ firstRoute, count }) => Array.from({ length: count }).some((_, i) => parents.has(firstRoute + i));
  assert.ok(plan.requests.some((request) => request.due > 10 && request.due < 60 && holdsParent(request)));

  await using gpu = await openGpu();
  const [late, early] = await Array.fromAsync([0, Infinity], async (step) => {
    const pause = createPause();
    using simulation = await createSimulation(gpu, world, pause);
    await simulation.navigation.deliver(step, step);
    const { frame: { x, z } } = await createLoop(gpu, simulation, { totalSteps: 60, onFrame() {}, pause }).advanceTo(
      Infinity,
    );
    return [x.slice(), z.slice()];
  });
  assert.deepEqual(late, early);
});

Deno.test("goals that are too near are drawn again, also by those who repeat", async () => {
  const mesh = { shape: "plane", width: 40, depth: 40 };
  const gapsOf = ({ header, frames: [first] }) =>
    Array.from(first.goal, (goal, id) => distance(positionOf(first, id), pointAt(header.goalPoints, goal)));
  const gaps = gapsOf(await run({ mesh, agents: 200, duration: 0.1 })), mean = gaps.reduce((a, b) => a + b) / 200;
  const redrawn = gapsOf(await run({ mesh, agents: [{ count: 200, minGoalDistance: "average" }], duration: 0.1 }));
  gaps.forEach((gap, id) => assert(gap > mean + 0.01 ? redrawn[id] === gap : redrawn[id] > mean - 0.01));

  const { header, frames, summary } = await run({
    mesh,
    agents: [{ count: 200, minGoalDistance: 15, onArrival: "repeat" }],
  });
  const legs = frames.slice(1).flatMap((frame, i) =>
    [...frame.goal].flatMap((goal, id) =>
      goal === frames[i].goal[id]
        ? []
        : distance(...[goal, frames[i].goal[id]].map((g) => pointAt(header.goalPoints, g)))
    )
  );
  assert(legs.length > 300 && Math.min(...legs) >= 15);
  assert.deepEqual(summary.warnings, []);
  const { summary: cramped } = await run({ mesh, agents: [{ count: 5, minGoalDistance: 100 }], duration: 0.1 });
  assert.match(cramped.warnings[0], /^test.yaml:\d+:\d+: no goal this far away was found for 5 /);
});

Deno.test("random goals that cover a small surface get a warning", async () => {
  const agents = [{ count: 5, radius: 0.02 }];
  const warningsOn = async (width) =>
    (await run({ mesh: { shape: "plane", width, depth: width }, agents, duration: 0.1 })).summary.warnings.join();
  assert.match(await warningsOn(2), /a random goal has a radius of 1 m/);
  assert.doesNotMatch(await warningsOn(3), /random goal/);
});

Deno.test("an agent that a parent route has led to its end takes up its own, even on the fringe", async () => {
  const settings = {
    mesh: PLANE,
    agents: [{ count: 1000, speed: 5 }],
    step: 0.1,
    duration: 80,
    avoidance: { method: "none" },
  };
  const world = await prepareWorld(await scenarioOf(settings)), route = createRouter(world.navMesh);
  const allFringe = (job) => {
    const result = route(job), { routes, words } = result.encoded;
    for (let i = 0; i < routes.length / RouteEntry.stride; i++) {
      const { firstWord, count, isWhole } = RouteEntry.read(routes, i);
      for (let key = firstWord; !isWhole && key < firstWord + count; key++) words[key] |= Key.slots.fringe.mask;
    }
    return Promise.resolve(result);
  };
  await using gpu = await openGpu();
  const { run: inThreads } = RouteWorkers.prototype, pause = createPause();
  RouteWorkers.prototype.run = allFringe;
  try {
    using simulation = await createSimulation(gpu, world, pause);
    assert.equal(
      (await createLoop(gpu, simulation, { totalSteps: 800, onFrame() {}, pause }).advanceTo(Infinity)).present,
      0,
    );
  } finally {
    RouteWorkers.prototype.run = inThreads;
  }
});

Deno.test("a sparse crowd sets off on coarse routes, before its fields are found, and walks hardly farther", async () => {
  const settings = {
    mesh: { shape: "sphere", radius: 40, detail: 6 },
    agents: 30,
    avoidance: { method: "none" },
    duration: 150,
    record: { every: 1 },
  };
  const world = await prepareWorld(await scenarioOf(settings));
  await using gpu = await openGpu();
  using navigation = new Navigation(gpu.device, world);
  await navigation.deliver(0, 0);
  const routes = await navigation.table.routes.download();
  const coarse = [...navigation.plan.route].map((route) => RouteEntry.read(routes, route)).filter((
    { isWhole, count },
  ) => !isWhole && count > 0);
  assert.ok(coarse.length > 25);

  const { summary, frames, header } = await run(settings), arc = (a, b) => 40 * Math.acos(dot(unit(a), unit(b)));
  const shortest = [...frames[0].goal].map((goal, id) =>
    arc(positionOf(frames[0], id), pointAt(header.goalPoints, goal)) - 1
  );
  assert.equal(summary.arrived, 30);
  assert.ok(frames.every(({ state }) => !state.includes(AgentState.unreachable)));
  assert.ok(30 * summary.travelDistance.mean < 1.005 * shortest.reduce((a, b) => a + b));
});
