// Runs that a program steps and directs.
import assert from "node:assert/strict";
import { AgentState, createScenario, InputError, openRecording, simulate, startRun } from "../../mod.ts";
import { verify } from "../../src/commands/verify/verify.ts";
import { randomStream } from "../../src/math/random.ts";
import { createFolder } from "../cli/kit.ts";
import { run as runWhole } from "../support/run.ts";
import { CRATE, DOOR, GOALS, scene, strip, SWELL, THERE_AND_BACK, WALKERS, YARD } from "../support/scenes.ts";
import { assertAbout, gap, GLOBE } from "../systems/kit.ts";

const player = (at, more) => ({ name: "player", speed: 2, spawn: { positions: [at] }, goal: "west", ...more });
const agentOf = (run, id) => run.sim.agents().find((agent) => agent.id === id);

async function assertVerifies(path) {
  using recording = await openRecording(path);
  const { failures, comparison } = await verify(recording, path);
  assert.deepEqual([failures, comparison], [[], "exact"]);
}

Deno.test("with no orders the digest is that of a whole run, however the time is cut up", async () => {
  const scenes = [
    scene({ record: { every: 0.5 } }),
    scene({ obstacles: [DOOR, { name: "post", box: [[3, -1, 2], [4, 2, 3]] }] }, {
      ...THERE_AND_BACK,
      preset: "pedestrian",
      rate: 2,
    }),
    scene({ deform: SWELL, duration: 8 }),
    { mesh: { shape: "sphere", radius: 40, detail: 5 }, duration: 6, agents: 60 },
  ];
  for (const [number, settings] of scenes.entries()) {
    const scenario = await createScenario(settings), random = randomStream(number);
    await using run = await startRun(scenario);
    while (!run.ended) await run.advance(random() < 0.5 ? 1 / 60 : random());
    const [stepped, whole] = [await run.finish(), await simulate(scenario)];
    for (const key of ["digest", "arrived", "steps", "speedRatio", "limits"]) {
      assert.deepEqual(stepped[key], whole[key], `${key} of ${number}`);
    }
  }
});

Deno.test("a steered agent keeps its velocity, stops at a wall, passes its goal, and goes back to its route", async () => {
  await using folder = await createFolder();
  await using run = await startRun(scene({ agents: [player([6, 0, 1])] }), { output: folder.path("a.crowd") });
  run.sim.steer({ agent: 0, velocity: [0, 0, 1] });
  await run.advance(2);
  assert.ok(gap(agentOf(run, 0).at, [6, 0, 3]) < 0.02 && gap(agentOf(run, 0).velocity, [0, 0, 1]) < 0.01);
  run.sim.steer({ agent: 0, velocity: [-50, 0, 0] });
  await run.advance(1);
  assertAbout(agentOf(run, 0).at[0], 4, 0.02, "it goes no faster than its speed");
  await run.advance(4);
  assertAbout(agentOf(run, 0).at[0], 0.25, 0.05, "it is at the wall, in its goal");
  run.sim.steer({ agent: 0, velocity: [0, 0, 0] });
  await run.advance(1);
  assert.deepEqual([agentOf(run, 0).state, run.ended, run.sim.time], ["walking", false, 8]);
  run.sim.steer({ agent: 0, velocity: null });
  await run.advance(1);
  assert.deepEqual([run.ended, (await run.finish()).arrived], [true, 1]);
  await assertVerifies(folder.path("a.crowd"));
});

Deno.test("a steered agent walks round a globe, through a crowd, without overlap", async () => {
  await using run = await startRun({
    mesh: GLOBE,
    agents: [player([0, 10, 0], { goal: "random" }), { count: 600, onArrival: "repeat" }],
  });
  for (let turned = 0; turned < Math.PI;) {
    const [x, y] = agentOf(run, 0).at;
    turned = x < 0 && y < 0 ? Math.PI : Math.atan2(x, y);
    run.sim.steer({ agent: 0, velocity: [0.2 * y, -0.2 * x, 0] });
    await run.advance(0.25);
    const [own, ...others] = run.sim.agents();
    assert.ok(others.every(({ at }) => gap(at, own.at) > 0.4) && !run.ended);
  }
});

Deno.test("a program gives goals, adds and removes agents, ends early, and `verify` repeats it all", async () => {
  await using folder = await createFolder();
  const roamers = { name: "roamers", count: 3, radius: [0.15, 0.3], spawn: strip(8, 12), onArrival: "stay" };
  const choosers = {
    name: "choosers",
    count: 1,
    spawn: strip(8, 9),
    goal: { nearest: ["west", "east"] },
    onArrival: "stay",
  };
  await using run = await startRun(scene({ agents: [WALKERS, roamers, choosers] }), { output: folder.path("a.crowd") });
  await run.advance(0.35);
  run.sim.remove(1);
  run.sim.setGoal({ agent: 2, goal: "west" });
  run.sim.setGoal({ agent: 9, goal: { at: [6, 0, 5], radius: 0.3 } });
  for (const group of ["walkers", "roamers", "choosers"]) run.sim.spawn({ group, count: 2 });
  const frame = await run.advance(0.1);
  assert.deepEqual([agentOf(run, 1), run.sim.count(), frame.stats.arrived <= 2], [undefined, 15, true]);
  run.sim.remove(1);
  await run.advance(5);
  assert.equal(agentOf(run, 2), undefined, "it has left by the west");
  assert.equal(run.frame.stats.arrived, run.sim.agents().filter(({ state }) => state === "arrived").length + 1);
  await run.advance(15);
  assert.ok(gap(agentOf(run, 9).at, [6, 0, 5]) < 0.5);
  assert.deepEqual(run.sim.agents("east", "choosers").map(({ id }) => id), [14, 15]);
  const { agents, arrived, removed } = await run.finish();
  assert.deepEqual({ agents, arrived, removed }, { agents: 16, arrived: 15, removed: 1 });
  await assertVerifies(folder.path("a.crowd"));

  await using early = await startRun(scene({}), { output: folder.path("b.crowd") });
  await early.advance(1.05);
  assert.equal((await early.finish()).simulatedSeconds, 1.05);
  await assertVerifies(folder.path("b.crowd"));
});

Deno.test("with `directed`, a program moves what has a name, and the run lasts though nobody is there", async () => {
  const gate = { name: "gate", box: DOOR.box }, settings = scene({ obstacles: [gate], objects: [CRATE] }, { count: 0 });
  await using run = await startRun({ ...settings, directed: true });
  await run.advance(2);
  run.sim.spawn({ group: "walkers", count: 3 });
  await run.advance(2);
  assert.deepEqual(run.sim.agents().map(({ state }) => state), ["unreachable", "unreachable", "unreachable"]);
  run.sim.setObstacle("gate", false);
  await run.advance(Infinity);
  assert.deepEqual([run.frame.time, (await run.finish()).arrived], [35, 3]);

  await using plain = await startRun(
    scene({ obstacles: [gate], agents: [{ ...WALKERS, goal: "west" }, player([4, 0, 3])] }),
  );
  assert.throws(() => plain.sim.setObstacle("gate", false), ({ problems: [{ hint }] }) => /directed: true/.test(hint));
});

Deno.test("a script has the same calls", async () => {
  const script = `export default { every: 0.5, onTick(sim) {
    if (sim.time === 0) { sim.steer({ agent: 0, velocity: [0, 0, 1] }); sim.remove(1); }
    if (sim.time === 2) { sim.log(sim.agents().map(({ id, at, velocity }) => [id, at[2], Math.round(velocity[2])])); sim.stop(); }
  } };`,
    lines = [];
  const settings = scene({ script: "main.ts", agents: [player([6, 0, 1]), { ...WALKERS, count: 1 }] });
  await runWhole(settings, { "main.ts": script }, { onLog: (line) => lines.push(JSON.parse(line)) });
  const [[[id, z, vz], ...others]] = lines;
  assert.deepEqual([id, Math.round(10 * z), vz, others], [0, 30, 1, []]);
});

Deno.test("a mesh may be arrays, a recording may go to a stream, and two runs may be open at once", async () => {
  const mesh = { positions: Float32Array.of(0, 0, 0, 0, 0, 6, 12, 0, 6, 12, 0, 0), triangles: [0, 1, 2, 0, 2, 3] };
  const pieces = [], output = new WritableStream({ write: (bytes) => void pieces.push(bytes) });
  const settings = { mesh, goals: GOALS, agents: [WALKERS] };
  await using one = await startRun(settings, { output });
  await using other = await startRun(settings);
  while (!one.ended) await Promise.all([one.advance(1), other.advance(1)]);
  const summaries = [await one.finish(), await other.finish()];
  assert.deepEqual([summaries[0].digest, summaries[0].arrived], [summaries[1].digest, 6]);
  await using folder = await createFolder();
  await Deno.writeFile(folder.path("a.crowd"), await new Blob(pieces).bytes());
  await assertVerifies(folder.path("a.crowd"));
  await assert.rejects(startRun({ ...settings, mesh: { ...mesh, triangles: [0, 1, 4] } }), /triangles\[2\]` is 4/);
  await assert.rejects(startRun({ mesh: YARD, agnts: 5 }), /agnts/);
});

Deno.test("a call that is wrong, or comes at the wrong time, is refused and leaves the run as it was", async () => {
  const run = await startRun(scene({}));
  assert.throws(() => run.sim.steer({ agent: 6, velocity: [1, 0, 0] }), /sim.steer: there is no agent 6/);
  assert.throws(() => run.sim.steer({ agent: 0, velocity: [NaN, 0, 0] }), InputError);
  assert.throws(() => run.sim.setGoal({ goal: "east" }), /either `group` or `agent`/);
  await assert.rejects(run.advance(-1), /from 0 up/);
  const advancing = run.advance(1);
  assert.throws(() => run.sim.count(), /still advancing/);
  await assert.rejects(run.advance(1), /still advancing/);
  assert.ok((await advancing).state.every((state) => state === AgentState.walking));
  assert.deepEqual(run.header.orders, []);
  await run[Symbol.asyncDispose]();
  await assert.rejects(run.advance(1), /disposed of/);
});
