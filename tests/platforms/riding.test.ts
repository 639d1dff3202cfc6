import assert from "node:assert/strict";
import { AgentState } from "../../mod.ts";
import { poseAt, unplaced } from "../../src/motion/objects.ts";
import { box, ground, groupedObj, moved } from "../mesh/level/solids.ts";
import { run } from "../support/run.ts";
import { area, gap, rowsOf, tracksOf } from "../systems/kit.ts";
import { ABLE, banks, crossing, ferry, JUMP } from "./scenes.ts";

Deno.test("a gap is jumped if the legs allow it, on a parabola within the top speeds", async () => {
  for (
    const [width, height, jump, arrived] of [
      [1.2, 0, JUMP, 3],
      [1.5, 0, JUMP, 0],
      [0.4, 0.35, JUMP, 3],
      [0.4, 0.5, JUMP, 0],
      [1, -1.5, JUMP, 3],
      [1, -2, JUMP, 0],
      [0.05, 0, undefined, 3],
      [0.5, 0, undefined, 0],
    ]
  ) {
    const agents = [crossing(width, { abilities: { height: 1.8, jump } }, height)];
    const { summary, frames } = await run({ mesh: "banks.obj", duration: 20, agents }, banks(width, height));
    assert.deepEqual([summary.arrived, summary.jumps, summary.falls, summary.unreachable], [
      arrived,
      arrived,
      0,
      3 - arrived,
    ], `${width} m, ${height} m up`);
    assert.ok(summary.simulatedSeconds < 15);
    for (const track of tracksOf(frames)) {
      const air = track.filter(({ state }) => state === AgentState.airborne).map(({ at }) => at);
      for (let i = 2; i < air.length; i++) {
        assert.ok(Math.abs((air[i][1] - 2 * air[i - 1][1] + air[i - 2][1]) / 0.01 + 9.81) < 1.7);
        assert.ok(Math.hypot(air[i][0] - air[i - 1][0], air[i][2] - air[i - 1][2]) < 0.31);
      }
    }
  }
});

Deno.test("an agent does not drift on a platform that moves and turns, with either axis up", async () => {
  for (const up of ["y", "z"]) {
    const at = ([x, y, z]) => up === "y" ? [x, y, z] : [x, -z, y];
    const keyframes = [{ time: 0, at: at([20, 2, 0]), turn: 30 }, { time: 6, at: at([30, 5, 9]), turn: 400 }];
    const { frames, header } = await run({
      duration: 6,
      mesh: { file: "banks.obj", up },
      objects: [{ name: "raft", box: at([4, 0.2, -4]).map(Math.abs), keyframes, ease: "smooth" }],
      agents: [{ spawn: { positions: [at([21, 2.1, 0.5])] }, start: 10, goal: { part: "raft" } }],
    }, { "banks.obj": groupedObj({ floor: moved(ground(0, 0, 6, 6), at) }) });
    const own = rowsOf(frames).map(({ time, at }) => unplaced(poseAt(header.objects[0], time), at, "xyz".indexOf(up)));
    assert.ok(own.length === 61 && own.every((point) => gap(point, own[0]) < 0.008));
  }
});

Deno.test("a ferry that a script moves is used like one with keyframes", async () => {
  const { keyframes, loop: _, ...body } = ferry(10, 10);
  const script = `const stops = ${JSON.stringify(keyframes)};
    export default { every: 1, onTick(sim) {
      const i = stops.findIndex(({ time }) => Math.abs(time - sim.time % 10) < 0.01);
      if (i >= 0) sim.moveObject("ferry", stops[i + 1].at, stops[i + 1].time - stops[i].time);
      if (sim.count() === 0) sim.stop();
    } };`;
  const settings = { mesh: "banks.obj", duration: 60, agents: [crossing(10)] };
  const keyed = await run({ ...settings, objects: [ferry(10, 10)] }, banks(10));
  const objects = [{ ...body, at: keyframes[0].at }];
  const scripted = await run({ ...settings, objects, script: "main.ts" }, { ...banks(10), "main.ts": script });
  for (const { summary, header } of [keyed, scripted]) {
    assert.deepEqual([summary.arrived, summary.jumps, summary.falls], [3, 6, 0]);
    assert.ok(header.links.some(({ ends }) => ends[0].object === 0 && ends[1].at[0] > 16));
  }
  assert.ok(Math.abs(keyed.summary.travelTime.max - scripted.summary.travelTime.max) < 0.5);
});

Deno.test("two crowds queue for a small ferry from both banks, and it is never too full", async () => {
  const back = { count: 4, spawn: area(13, 1, 17, 5), goal: area(0, 0, 1, 6), radius: 0.2, abilities: { jump: JUMP } };
  const { summary, frames } = await run(
    { mesh: "banks.obj", duration: 120, objects: [ferry(6, 10, 1.5)], agents: [crossing(6, { count: 9 }), back] },
    banks(6),
  );
  assert.deepEqual([summary.arrived, summary.lost], [13, 0]);
  const aboard = Map.groupBy(
    rowsOf(frames).filter(({ at: [x], state }) => x > 6.4 && x < 11.6 && state !== AgentState.airborne),
    ({ time }) => time,
  );
  assert.ok(Math.max(...[...aboard.values()].map(({ length }) => length)) <= 7);
  assert.ok(summary.overlapShare < 0.005, `${summary.overlapShare}`);
  assert.ok(rowsOf(frames).some(({ state }) => state === AgentState.waiting));
});

Deno.test("one whose platform is snatched away falls: onto what is below, and tries again, or else is lost", async () => {
  const script = `let isGone = false;
    export default { every: 0.1, onTick(sim) {
      if (sim.time > 14) sim.stop();
      if (isGone || sim.count({ box: [[0, -1, 0], [6, 1, 6]] }) > 0) return;
      isGone = true;
      sim.moveObject("stone", [8, -0.1, 50], 0.1);
    } };`;
  for (const hasPit of [false, true]) {
    const parts = [...ground(0, 0, 6, 6), ...ground(10, 0, 16, 6), ...hasPit ? ground(6, 0, 10, 6, -0.3) : []];
    const { summary, frames } = await run({
      mesh: "banks.obj",
      script: "main.ts",
      duration: 20,
      objects: [{ name: "stone", box: [3, 0.2, 6], at: [8, -0.1, 3] }],
      agents: [crossing(4, { count: 1, spawn: { positions: [[3, 0, 3]] } })],
    }, { "banks.obj": groupedObj({ parts }), "main.ts": script });
    assert.deepEqual(
      [summary.falls, summary.lost, summary.arrived, frames.at(-1).stats.arrived],
      hasPit ? [1, 0, 1, 1] : [1, 1, 0, 0],
    );
  }
});

Deno.test("agents crouch under a beam or a table, and those who cannot, or have no abilities, go round", async () => {
  const table = [...box([0, 1.2, 0], [1, 1.3, 4]), ...box([0, 0, 0], [1, 1.2, 0.2]), ...box([0, 0, 3.8], [1, 1.2, 4])];
  const floor = ground(0, 0, 12, 6),
    walker = (z, abilities) => ({ spawn: { positions: [[1, 0, z]] }, goal: area(11, 0, 12, 3), abilities });
  const agents = [walker(1.5, { height: 1.8, crouch: { height: 1, radius: 0.3 } }), walker(2.5, { height: 1.8 })];
  const inMesh = { mesh: { file: "room.obj", maxSlope: 45 } },
    asObject = { mesh: "floor.obj", objects: [{ file: "table.obj", at: [6.5, 0.65, 2] }] };
  const files = Object.fromEntries(
    Object.entries({ table, floor, room: [...floor, ...moved(table, ([x, y, z]) => [x + 6, y, z])] }).map((
      [name, part],
    ) => [`${name}.obj`, groupedObj({ part })]),
  );
  for (const settings of [asObject, inMesh]) {
    const { summary, frames } = await run({ ...settings, agents, duration: 30 }, files);
    const [ducker, tall] = tracksOf(frames).map((track) => track.filter(({ at: [x] }) => x > 6 && x < 7));
    assert.equal(summary.arrived, 2);
    assert.ok(ducker.every(({ state, at }) => state === AgentState.crouching && at[2] < 3.8));
    assert.ok(tall.every(({ state, at }) => state === AgentState.walking && at[2] > 4.2));
  }
  const crate = { box: [1, 0.3, 4], at: [6.5, 0.15, 2], turn: 20 };
  const { frames } = await run({ mesh: "floor.obj", objects: [crate], agents: [walker(2)] }, files);
  assert.ok(rowsOf(frames).every(({ at: [x, y, z] }) => y === 0 && (Math.abs(x - 6.5) > 0.3 || z > 3.8)));
  assert.deepEqual(frames.slice(-2).map(({ stats }) => [stats.walking, stats.arrived]), [[1, 0], [0, 1]]);
});

Deno.test("an agent climbs by objects that never move, and keeps clear of one that sweeps its way", async () => {
  const stair = [0.35, 0.7].map((top, i) => ({ box: [1.2, top, 6], at: [6.8 + 1.2 * i, top / 2, 3] }));
  const sweeper = {
    box: [1, 1, 2],
    loop: true,
    keyframes: [1, 5, 1].map((z, i) => ({ time: 3 * i, at: [4, 0.5, z] })),
  };
  const parts = [...ground(0, 0, 8.6, 6), ...ground(8.6, 0, 14, 6, 1.05)];
  const { summary, frames, header } = await run({
    mesh: "banks.obj",
    objects: [sweeper, ...stair],
    duration: 40,
    agents: [{ count: 4, spawn: area(0, 0, 2, 6), goal: { at: [13, 1.05, 3], radius: 1 }, abilities: ABLE }],
  }, { "banks.obj": groupedObj({ parts }) });
  assert.deepEqual([summary.arrived, summary.jumps, summary.falls], [4, 12, 0]);
  for (const { time, at } of rowsOf(frames)) {
    const [x, , z] = unplaced(poseAt(header.objects[0], time), at, 1);
    assert.ok(Math.abs(x) > 0.6 || Math.abs(z) > 1.1, `${x}, ${z} at ${time} s`);
  }
});

Deno.test("an agent leaves a lift for the floor beside it, and not for the floor under it", async () => {
  const keyframes = [{ time: 0, at: [3, 2, 3] }, { time: 3, at: [3, 0.05, 3] }];
  const { summary } = await run({
    duration: 12,
    mesh: "floor.obj",
    objects: [{ box: [2, 0.06, 2], keyframes, ease: "smooth" }],
    agents: [{ spawn: { positions: [[3, 2.03, 3]] }, goal: { at: [5.4, 0, 5.4], radius: 0.5 }, abilities: ABLE }],
  }, { "floor.obj": groupedObj({ floor: ground(0, 0, 6, 6) }) });
  assert.deepEqual([summary.arrived, summary.jumps, summary.falls], [1, 1, 0]);
});

Deno.test("nobody leaps from a fast ferry at a speed that their legs could not stop", async () => {
  const { summary, frames } = await run(
    { mesh: "banks.obj", duration: 60, objects: [ferry(14, 10)], agents: [crossing(14)] },
    banks(14),
  );
  assert.equal(summary.arrived, 3);
  for (const track of tracksOf(frames)) {
    const air = track.filter(({ state, at }) => state === AgentState.airborne && at[0] > 13).map(({ at }) => at[0]);
    assert.ok(air.length > 1 && air.every((x, i) => i === 0 || x - air[i - 1] < 0.31), air.join());
  }
});

Deno.test("an object that is farther from the mesh than a recording reaches is refused", async () => {
  const keyframes = [{ time: 0, at: [8, 0, 3] }, { time: 5, at: [1e9, 0, 3] }];
  for (const where of [{ keyframes }, { at: [512_000, 0, 5_412_000] }]) {
    await assert.rejects(
      run({ mesh: "banks.obj", objects: [{ box: [2, 1, 2], ...where }], agents: [crossing(4)] }, banks(4)),
      /:\d+:\d+: this puts the object more than 4294 km from the mesh[^]*\[8, 0, 3\]/,
    );
  }
});
