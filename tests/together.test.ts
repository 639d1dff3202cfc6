// Features in combination. Each new set of kernels takes seconds to compile, so a scene tries many pairs at once.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { loadScenario, openRecording, simulate } from "../mod.ts";
import { runExport } from "../src/cli/export.ts";
import { verify } from "../src/commands/verify/verify.ts";
import { assemblePack } from "../src/scenario/pack.ts";
import { createFolder } from "./cli/kit.ts";
import { positionOf, run, scenarioOf } from "./support/run.ts";
import * as parts from "./support/scenes.ts";
import { look, seek, testInBrowser } from "./viewer/pages.ts";

const { CRATE, DOOR, GATE, GOALS, HILL, ISLAND, ISLAND_GOALS, JUMPING, LEVEL, PILLAR, RELIEF, SWELL } = parts;
const { scene, strip, THERE_AND_BACK, WALKERS } = parts;

const FILES = {
  ...parts.FILES,
  "ferry.ts": `export default { onTick(sim) {
    if (sim.time === 1) sim.moveObject("island", [14.5, -0.5, 3], 2);
    if (sim.time === 2) sim.spawn({ group: "walkers", count: 3 });
    if (sim.time === 3) sim.setGoal({ group: "walkers", goal: "east" });
    if (sim.time > 3 && sim.count() === 0) sim.stop();
  } };`,
  "recall.ts": `export default { every: 0.1, onTick(sim) {
    if (sim.count({ box: [[0, -1, 0], [12, 1, 6]] }) === 0) sim.setGoal({ group: "walkers", goal: "west" });
    if (sim.count() === 0) sim.stop();
  } };`,
};

async function allArrive(settings, count) {
  const result = await run(settings, FILES, { defaultLimits: true });
  assert.deepEqual([result.summary.agents, result.summary.arrived], [count, count]);
  return result;
}

function assertDoorHolds({ frames }) {
  for (const { time, positions } of frames.filter(({ time }) => time < DOOR.until)) {
    assert.ok(positions.every((value, i) => i % 3 !== 0 || !(value > 5.8)), `somebody is past the door at ${time} s`);
  }
}

/** Runs the scenario from its pack, verifies the recording, and exports it as run.html. Everybody has to arrive. */
async function share(folder, settings, count) {
  await Deno.writeFile(folder.path("pack.zip"), assemblePack((await scenarioOf(settings, FILES)).source).bytes);
  const output = folder.path("run.crowd"), scenario = await loadScenario(folder.path("pack.zip"));
  const summary = await simulate(scenario, { output, defaultLimits: true });
  assert.deepEqual([summary.agents, summary.arrived], [count, count]);
  using recording = await openRecording(output);
  const { comparison, failures } = await verify(recording, output);
  assert.deepEqual({ comparison, failures }, { comparison: "exact", failures: [] });
  await runExport(output, { output: folder.path("run.html") });
  assert.ok(await folder.sizeOf("run.html") > await folder.sizeOf("run.crowd"));
  return summary;
}

testInBrowser("packed, verified and exported", {
  async "a journey through a door on a surface that deforms"(page) {
    await using folder = await createFolder();
    const settings = scene({ deform: SWELL, obstacles: [DOOR], measure: GATE }, { ...THERE_AND_BACK, color: "#f00" });
    const { travelTime } = await share(folder, settings, 6);
    // From the door, there are 13 m to walk and a second to wait.
    assert.ok(travelTime.mean > DOOR.until + 10);
    await page.goto(pathToFileURL(folder.path("run.html")).href);
    const start = await look(page);
    await seek(page, 10);
    assert.ok(Math.abs((await look(page)).red.x - start.red.x) > 50);
  },
});

Deno.test("harmonic and exact routes on a heightmap with maxSlope are packed, verified and exported", async () => {
  await using folder = await createFolder();
  const agents = ["harmonic", "exact"].map((method) => ({ ...WALKERS, name: method, count: 3, routing: { method } }));
  await share(folder, scene({ mesh: HILL, agents }), 6);
});

Deno.test("a script that moves a platform, spawns and sets goals is packed, verified and exported", async () => {
  await using folder = await createFolder();
  const goals = { east: { part: "island" }, shore: strip(11, 12) }, objects = [{ ...ISLAND, at: [16.5, -0.5, 3] }];
  const summary = await share(
    folder,
    scene({ goals, objects, script: "ferry.ts", duration: 90 }, { ...JUMPING, goal: "shore" }),
    9,
  );
  assert.deepEqual([summary.jumps, summary.lost], [9, 0]);
});

Deno.test("a stream makes a measured journey from a level to an object and back, through a door", async () => {
  const goals = { ...ISLAND_GOALS, east: { ...ISLAND_GOALS.east, capacity: 1 } };
  const settings = { mesh: LEVEL, goals, objects: [ISLAND], obstacles: [DOOR, PILLAR], measure: GATE, duration: 60 };
  const result = await allArrive(scene(settings, { ...JUMPING, ...THERE_AND_BACK, count: 3, rate: 1 }), 3);
  assert.deepEqual([result.summary.jumps, result.summary.measure.gate.count], [6, 6]);
  assertDoorHolds(result);
});

Deno.test("the nearest goal may lie across a jump, or on the agent's own surface", async () => {
  const group = { ...JUMPING, count: 2, spawn: { positions: [[11, 0, 3], [4, 0, 3]] } };
  const settings = scene({ goals: ISLAND_GOALS, objects: [ISLAND] }, { ...group, goal: { nearest: ["west", "east"] } });
  const { summary, frames } = await allArrive(settings, 2);
  assert.equal(summary.jumps, 1);
  assert.ok(frames.some((frame) => positionOf(frame, 0)[0] > 13));
});

Deno.test("an agent who gets a new goal in mid-jump lands, and jumps back", async () => {
  const settings = { goals: ISLAND_GOALS, objects: [ISLAND], script: "recall.ts" };
  const { summary } = await allArrive(scene(settings, { ...JUMPING, count: 1, spawn: { positions: [[11, 0, 3]] } }), 1);
  assert.equal(summary.jumps, 2);
});

Deno.test("a door holds a journey past an object, with grid avoidance and projected charts", async () => {
  const methods = { avoidance: { method: "grid" }, charts: { method: "project" } };
  assertDoorHolds(await allArrive(scene({ ...methods, obstacles: [DOOR], objects: [CRATE] }, THERE_AND_BACK), 6));
});

Deno.test("nearly everything at once fits WebGPU's default limits", async () => {
  const agents = [
    { ...WALKERS, ...THERE_AND_BACK, count: 3, preset: "pedestrian" },
    { ...WALKERS, name: "stream", count: 3, rate: 1, goal: { part: "porch" }, abilities: { maxSlope: 40 } },
  ];
  const settings = {
    mesh: { ...RELIEF, maxSlope: 30 },
    deform: SWELL,
    obstacles: [DOOR],
    measure: GATE,
    agents,
    duration: 90,
    goals: { ...GOALS, east: { ...GOALS.east, capacity: 1 } },
    routing: { climb: 4, congestion: 1 },
    avoidance: { spatial: true },
  };
  assertDoorHolds(await allArrive(scene(settings), 6));
});

Deno.test("jumps and objects on a surface that deforms are refused, with the reason", async () => {
  await assert.rejects(scenarioOf(scene({ deform: SWELL }, JUMPING)), /`jump` cannot be used with `deform`/);
  await assert.rejects(scenarioOf(scene({ deform: SWELL, objects: [CRATE] })), /`objects` cannot be used with/);
});
