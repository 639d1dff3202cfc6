// Scenarios as people type them.
import assert from "node:assert/strict";
import { describeProblem } from "../../src/errors.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import { createFolder, succeeded } from "../cli/kit.ts";
import { PAINTED } from "../support/painted.ts";
import { assertProblems, parse } from "./kit.ts";

const MESH = "mesh: square.obj\n", SOUND = `${MESH}agents: 10\n`;
const withGroup = (keys) => `${MESH}agents:\n  - { count: 5, ${keys} }\n`;

Deno.test("a number may have its unit, and a unit of another kind is refused", async () => {
  const { duration, step, mesh, groups: [group] } = await parse(
    "duration: 2 min\nstep: 50ms\nmesh: { file: square.obj, maxSlope: 45°, maxStep: 10 cm }\n" +
      "agents: [{ count: 1, speed: [3.6 km/h, 2 m/s], radius: 1 ft, start: 30 Seconds, rate: 30/min }]",
  );
  assert.deepEqual([duration, step, mesh.maxSlope, mesh.maxStep], [120, 0.05, 45, 0.1]);
  assert.deepEqual([group.speed, group.radius, group.start, group.stream.rate], [[1, 2], 0.3048, 30, 0.5]);
  await assertProblems(`${SOUND}duration: 5 m`, /alone, or with s, sec, ms, min, h or hour/);
  await assertProblems(`${SOUND}duration: 1:30`, /`90 s` for minutes and seconds, or `90 min`/);
});

Deno.test("`no` and `off`, a number as a name, either spelling of a key, and a closing `---` are read", async () => {
  const { name, avoidance, groups: [group], goals } = await parse(
    `---\nname: 007\n${MESH}goals: { 2: { at: [0, 0, 0], radius: 1 } }\navoidance: { giveWay: no, spatial: On, neighbors: 4 }\n` +
      'agents: [{ name: 2024, count: 1, goal: 2, colour: "#f00" }]\n--- # the end\r\n\n# of it\n',
  );
  assert.deepEqual([name, avoidance.giveWay, avoidance.spatial, avoidance.neighbours], ["007", false, true, 4]);
  assert.deepEqual([group.name, group.color, goals[group.goal.goals[0]].name], ["2024", "#ff0000", "2"]);
  await assertProblems(`${SOUND}---\nseed: 2\n`, /a second document/);
});

Deno.test("a count with a point in it is refused with both readings, and `[1,3]` gets a warning", async () => {
  await assertProblems(`${MESH}agents: 1.000`, /2:9: 1.000 could mean 1000 or 1\n/);
  await assertProblems(`${MESH}agents: [{ count: 2.500 }]`, /2.500 could mean 2500 or 2.5\n/);
  await assert.rejects(
    parseScenario(SOUND, "a.yaml", () => Uint8Array.of(1), ["agents=1.000"]),
    /could mean 1000 or 1/,
  );
  const warningsOf = async (keys) => (await parse(withGroup(keys))).source.warnings.map(describeProblem);
  assert.match(`${await warningsOf("speed: [1,3]")}`, /3:24: .*range from 1 to 3\n.*If 1.3 was meant/);
  for (const keys of ["speed: [1, 3]", "speed: [1.1,1.3]", "speed: 1.000"]) {
    assert.deepEqual(await warningsOf(keys), []);
  }
});

Deno.test("curly quotes, a `#` in a name and thousands in braces are named as the cause", async () => {
  await assertProblems("mesh: “square.obj”\nagents: 1", /curly quotes/);
  await assertProblems(withGroup("color: “#ff0000”"), /curly quotes/);
  await assertProblems("mesh: Level #2.obj\nagents: 1", /in quotes: "Level #2.obj"/);
  await assertProblems("mesh: nothing.obj # the old.obj is gone\nagents: 1", /Use square.obj/);
  await assertProblems(`${MESH}agents: [{ count: 1,000 }]`, /thousands with no separator, as 1000/);
});

Deno.test("`~/` is the home folder in a scenario, but not in a model", async () => {
  const scan = PAINTED["scan.ply"]["scan.ply"].replace("halves.png", "~/secret/a.png");
  await using home = await createFolder({ "floor.ply": scan });
  await using folder = await createFolder({
    "a.yaml": "mesh: ~/floor.ply\nagents: 1\n",
    "b.yaml": "mesh: scan.ply\nagents: 1\n",
    "scan.ply": scan,
  });
  await Deno.mkdir(home.path("secret"));
  await Deno.writeFile(home.path("secret/a.png"), PAINTED["scan.ply"]["halves.png"]);
  const env = {
    HOME: home.path(""),
    DENO_DIR: JSON.parse(
      new TextDecoder().decode(new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).outputSync().stdout),
    ).denoDir,
  };
  succeeded(await folder.start(["check", "a.yaml"], { env }).ended);
  assert.match(succeeded(await folder.start(["check", "b.yaml"], { env }).ended).err, /a.png" is missing/);
});
