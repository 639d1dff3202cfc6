import assert from "node:assert/strict";
import { findUnreachable } from "../../src/navigation/reach.ts";
import { run } from "../support/run.ts";
import { refusalsOf, worldOf } from "../world/kit.ts";
import { assertProblems } from "../scenario/kit.ts";
import { area, assertAbout, FORKED, GLOBE, HALL, LOW_WAY, tookLowWay, tracksOf, walker } from "./kit.ts";

const MIDDLE = area(10, 0, 20, 10);
const timesOf = (frames) => tracksOf(frames).map((track) => track.at(-1).time);
const waysOf = async (settings, files) =>
  tracksOf((await run({ mesh: FORKED, ...settings }, files)).frames).map(tookLowWay);

Deno.test("factors on speed multiply where zones overlap, and hold only for their groups", async () => {
  const { frames } = await run({
    mesh: HALL,
    duration: 90,
    zones: [{ region: MIDDLE, speed: 0.5 }, { region: area(15, 0, 20, 10), speed: 0.5, groups: ["laden"] }],
    agents: [walker(2, 28), walker(0.5, 26.5, { name: "laden" })],
  });
  const [free, laden] = timesOf(frames);
  assertAbout(free, 15.5 + 10 / 0.5, 0.5);
  assertAbout(laden, 15.5 + 5 / 0.5 + 5 / 0.25, 0.5);
});

Deno.test("stairs of treads and risers have one speed up and another down", async () => {
  // Ten steps of 0.3 by 0.15 m between two landings.
  const tread = (i) =>
    `v ${3 + 0.3 * i} ${0.15 * i} 0\nv ${3 + 0.3 * i} ${0.15 * i} 4\n` +
    `v ${i < 10 ? 3.3 + 0.3 * i : 9} ${0.15 * i} 4\nv ${i < 10 ? 3.3 + 0.3 * i : 9} ${0.15 * i} 0\nf -4 -3 -2 -1\n`;
  const obj = "v 0 0 0\nv 0 0 4\nv 3 0 4\nv 3 0 0\nf 1 2 3 4\n" +
    Array.from({ length: 11 }, (_, i) => tread(i)).join("");
  const climber = (from, to) => ({ speed: 1, spawn: { positions: [from] }, goal: { at: to, radius: 0.3 } });
  const timesWith = async (speed) =>
    timesOf(
      (await run({
        mesh: { file: "stairs.obj", maxSlope: 30, maxStep: 0.2 },
        zones: [{ region: { box: [[3, -1, 0], [6, 3, 4]] }, speed }],
        agents: [climber([1, 0, 1], [8, 1.5, 1]), climber([8, 1.5, 3], [1, 0, 3])],
      }, { "stairs.obj": obj })).frames,
    );
  const [up, down] = await timesWith({ up: 0.25, down: 0.5 });
  assertAbout(up, (await timesWith(0.25))[0], 1, "up");
  assertAbout(down, (await timesWith(0.5))[1], 1, "down");
});

Deno.test("a walkway adds its velocity, also on a globe that swells and to those who stand", async () => {
  const { frames } = await run({
    mesh: HALL,
    zones: [{ region: MIDDLE, carry: [0.5, 0, 0] }],
    agents: [walker(2, 28), {
      ...walker(0, 0),
      spawn: { positions: [[28, 0, 8]] },
      goal: { at: [2, 0, 8], radius: 0.5 },
    }],
    duration: 60,
  });
  const [along, against] = timesOf(frames);
  assertAbout(along, 15.5 + 10 / 1.5, 0.5);
  assertAbout(against, 15.5 + 10 / 0.5, 1);

  const globe = await run({
    mesh: GLOBE,
    duration: 4,
    deform: [{ type: "stretch", axis: "y", keyframes: [{ time: 0, amount: 0 }, { time: 4, amount: 0.1 }] }],
    zones: [{ region: { at: [0, 10, 0], radius: 5 }, carry: [0.5, 0, 0] }],
    agents: [{ spawn: { positions: [[0, 10, 0]] }, start: 100, goal: { at: [0, -10, 0], radius: 1 } }],
  });
  assertAbout(tracksOf(globe.frames)[0].at(-1).at[0], 2, 0.2);
});

Deno.test("routes weigh slow, dear and closed ground, whatever their method", async () => {
  for (const method of ["marching", "dijkstra", "exact", "parametric", "harmonic"]) {
    const zones = [{ speed: 0.2 }, { cost: 5 }, { cost: "closed" }]
      .map((keys, i) => ({ region: LOW_WAY, groups: [`g${i}`], ...keys }));
    const agents = [0, 1, 2].map((i) => walker(2 + i, 28, { name: `g${i}`, routing: { method } }));
    assert.deepEqual(await waysOf({ zones, agents: [...agents, walker(6, 28)] }), [false, false, false, true], method);
  }
});

Deno.test("nobody goes against a one-way zone, to a named goal or a random one", async () => {
  const zones = [{ region: LOW_WAY, oneWay: [1, 0, 0] }];
  assert.deepEqual(await waysOf({ zones, agents: [walker(2, 28), walker(27, 3)] }), [true, false]);
  const { frames, summary } = await run({
    mesh: FORKED,
    zones,
    duration: 90,
    agents: [{ count: 40, spawn: area(21, 0, 30, 3) }],
  });
  const wentBack = (track) => {
    const inside = track.filter(({ at: [x, , z] }) => x > 10 && x < 20 && z < 2).map(({ at: [x] }) => x);
    return inside.some((x, i) => x < Math.max(...inside.slice(0, i)) - 1);
  };
  assert.equal(summary.arrived, 40);
  assert.deepEqual(tracksOf(frames).filter(wentBack), []);
});

Deno.test("a zone holds from and until its times, or as a script says, and the header keeps the switch", async () => {
  const agents = [walker(2, 28), walker(3, 27, { start: 30 })],
    zone = { name: "works", region: LOW_WAY, cost: "closed" };
  assert.deepEqual(await waysOf({ duration: 90, zones: [{ ...zone, until: 28 }], agents }), [false, true]);
  const files = { "main.ts": `export default { onTick(sim) { if (sim.time === 28) sim.setZone("works", true); } };` };
  const { frames, header } = await run({
    mesh: FORKED,
    duration: 70,
    zones: [{ ...zone, from: 500 }],
    script: "main.ts",
    agents,
  }, files);
  assert.deepEqual(tracksOf(frames).map(tookLowWay), [true, false]);
  assert.ok(header.zones[0].switches.some(({ time, on }) => time === 28 && on));
});

Deno.test("those who are shut out by a zone go on when it ends", async () => {
  const { summary } = await run({
    mesh: HALL,
    zones: [{ region: MIDDLE, cost: "closed", until: 10 }],
    agents: [walker(2, 28)],
  });
  assertAbout(summary.travelTime.max, 10 + 25.5, 0.6);
});

Deno.test("a zone that misses the surface, or traps a group, is reported at its line", async () => {
  for (const region of [area(40, 0, 50, 10), { at: [15, 8, 5], radius: 2 }]) {
    const [problem] = await refusalsOf({ mesh: HALL, zones: [{ region, speed: 0.5 }], agents: [walker(2, 28)] });
    assert.match(problem.message, /surface/);
    assert.match(problem.text, /"(region|box|at)"/);
  }
  const world = await worldOf({ mesh: HALL, zones: [{ region: MIDDLE, oneWay: [-1, 0, 0] }], agents: [walker(2, 28)] });
  const [{ message, hint, place }] = findUnreachable(world);
  assert.match(`${message} ${hint}`, /unreachable .* is one-way/);
  assert.match(world.scenario.source.text.split("\n")[place.line - 1], /"oneWay"/);
});

Deno.test("zones that cannot be meant are refused", async () => {
  const withZones = (...zones) => ({
    mesh: HALL,
    agents: [{ name: "staff", count: 1 }],
    zones: zones.map((keys) => ({ region: MIDDLE, ...keys })),
  });
  await assertProblems(withZones({ groups: ["staf"] }), /unknown group "staf"[^]*Did you mean "staff"/);
  await assertProblems(withZones({ from: 5, until: 2 }), /would end at 2 s/);
  await assertProblems(withZones({ oneWay: [0, 0, 0] }), /has no direction/);
  await assertProblems(withZones({ name: "a" }, { name: "a" }), /already named "a"/);
});
