// OpenUSD checks and reads the .usda export. `OPENUSD` names the folder that it is installed in, unless it is on the path.
import assert from "node:assert/strict";
import { runExport } from "../../src/cli/export.ts";
import { inFolder, makeObstacle } from "../recording/fixtures.ts";
import { floor, recordRaft, recordWalkers, sheet } from "../viewer/recordings.ts";
import { assertNear, beside, runProgram } from "./programs.ts";

const bin = Deno.env.get("OPENUSD") ? `${Deno.env.get("OPENUSD")}/bin/` : "";

/** `check` gets a function from a time to what OpenUSD reads then. */
const withStage = (recorded, check) =>
  inFolder(async (folder) => {
    const output = `${folder}/run.usda`;
    await Deno.writeFile(`${folder}/run.crowd`, await recorded);
    await runExport(`${folder}/run.crowd`, { output });
    assert.match(runProgram(`${bin}usdchecker`, "--strict", output), /Success/);
    check((time) => JSON.parse(runProgram(`${bin}python3`, beside("read_usd.py"), output, String(time))));
  });

Deno.test("groups keep their names and their agents, among objects, obstacles and scenery", () => {
  const names = ['1 "é"\\\n}#@🐜\x01a', "a b", "a_b"];
  const groups = names.map((name) => ({ name, color: "#ff0000", look: "person" }));
  const walkers = [
    (time) => ({ at: [0.4 * time - 4, 0, 0] }),
    (time) => time > 2 && time < 4 ? { at: [0, 0, 4] } : undefined,
    () => undefined,
    (time) => time > 3 ? { at: [1, 0, -0.8 * time] } : undefined,
  ];
  const obstacles = [makeObstacle({ centre: [1, 2, 3], switches: [{ time: 0, on: true }, { time: 4, on: false }] })];
  return withStage(recordRaft({ name: names[0], groups, walkers, obstacles, scenery: floor(30) }), (readAt) => {
    const early = readAt(2.55), { up, unit, end, groups: [first, second], meshes } = readAt(5);
    assert.deepEqual([up, unit, end, early.groups.map(({ name }) => name)], ["Y", 1, 100, names]);
    assert.deepEqual([early.groups.map(({ ids }) => ids), first.ids, second.ids], [[[0], [1], []], [0, 3], []]);
    assertNear(early.groups[0].feet, [-2.98, 0, 0], 0.001);
    assertNear(first.feet, [[-2, 0, 0], [1, 0, -4]]);
    assertNear(first.velocities, [[0.4, 0, 0], [0, 0, -0.8]]);
    assertNear(first.axes[0], [[0, 0, -1.72], [0, 1.72, 0], [1.72, 0, 0]]);
    assertNear(first.phases[0], 2 / (0.74 * 1.72));
    assertNear([first.colour, first.top[1]], [1, 0, 0, 1]);
    assertNear([meshes.Surface.most, meshes.Scenery.most, meshes.block.most], [5, 0, 5, 15, 0, 15, 2, 3, 4]);
    assertNear(meshes.raft.first, [14, 0, -2]);
    assert.deepEqual([early.meshes.block.isVisible, meshes.block.isVisible], [true, false]);
  });
});

Deno.test("a far surface with z up rises under its agent", () => {
  const far = 6_000_000.25, surface = sheet(1, 1, (u, v) => [far + 10 * u, 10 * v, 0]);
  const offsets = new Float32Array(12).map((_, i) => i % 3 === 2 ? 2 : 0);
  const keyframes = [{ time: 1, amount: 0 }, { time: 3, amount: 1 }];
  const deformers = [{ type: "morph", offsets, keyframes, ease: "linear", loop: false }];
  const motion = { inverted: new Uint8Array(2), chartMovers: new Uint32Array(2), deformers };
  const walkers = [(time) => ({ at: [far + time, 1, Math.max(0, time - 1)] })];
  return withStage(recordWalkers({ up: "z", origin: [far, 0, 0], surface, motion, walkers, seconds: 3 }), (readAt) => {
    const { up, groups: [{ feet, axes, top }], meshes } = readAt(2);
    assert.equal(up, "Z");
    assertNear([feet[0], meshes.Surface.most, top[2]], [far + 2, 1, 1, far + 10, 10, 1, 1]);
    assertNear(axes[0], [[0, 1.155, 0], [-1.155, 0, 0], [0, 0, 1.155]]);
  });
});
