import assert from "node:assert/strict";
import { planStarter } from "../../src/commands/init/init.ts";
import { distance } from "../../src/math/vector.ts";
import { worldPosition } from "../../src/mesh/surface.ts";
import { findUnreachable } from "../../src/navigation/reach.ts";
import { loadScenario } from "../../src/scenario/load.ts";
import { prepareWorld } from "../../src/simulation/prepare.ts";
import { createFolder } from "../cli/kit.ts";
import { ifcHouse } from "../mesh/formats/ifc-house.ts";
import { box, ground, groupedObj } from "../mesh/level/solids.ts";

/** OBJ text for a square, whose points `place` puts in space. */
const square = (side, place = (u, v) => [u, 0, v]) =>
  [[0, 0], [0, side], [side, side], [side, 0]].map((corner) => `v ${place(...corner).join(" ")}\n`).join("") +
  "f -4 -3 -2 -1\n";

const CASES = {
  "metres": [square(30), { unit: "metres" }, "y"],
  "millimetres": [square(30_000), { unit: "millimetres", scale: 0.001 }, "y"],
  "a tiny mesh": [square(0.002), { unit: "resized", size: 80 }, "y"],
  "map coordinates": [square(30, (u, v) => [512_345.67 + u, 5_412_345.67 + v, 400]), { unit: "metres" }, "z"],
  "separate parts": [square(30) + square(20, (u, v) => [u, 3, v]), { unit: "metres" }, "y"],
};

for (const [title, [mesh, fit, up]] of Object.entries(CASES)) {
  Deno.test(`a starter has its goals on the surface and within reach: ${title}`, async () => {
    await using folder = await createFolder({ "m.obj": mesh });
    const path = folder.path("m.yaml"),
      starter = await planStarter(path, { path: folder.path("m.obj"), name: "m.obj" });
    assert.deepEqual([starter.mesh.fit, starter.mesh.up], [fit, up]);
    // It has to hold for other seeds than the one that was tried.
    await Deno.writeTextFile(path, starter.text.replace("seed: 1", "seed: 2"));
    const world = await prepareWorld(await loadScenario(path)), { graph, locate } = world.navMesh;
    assert.ok(world.population.params.radius.length >= 50);
    assert.deepEqual([...world.findings.warnings, ...findUnreachable(world)], []);
    assert.equal(world.scenario.goals.length, 3);
    for (const { region: { at } } of world.scenario.goals) {
      assert.ok(distance(at, worldPosition(graph, locate(at))) < 0.01);
    }
  });
}

Deno.test("a starter for floors passes over a wall that is larger than they are", async () => {
  await using folder = await createFolder({ "m.obj": square(20) + square(30, (u, v) => [40, u, v]) });
  const given = { path: folder.path("m.obj"), name: "m.obj", floors: true };
  const { text, crowd } = await planStarter(folder.path("m.yaml"), given);
  assert.match(text, /^ {2}maxSlope: 45 /m);
  assert.deepEqual(crowd.goals.map(({ at }) => at[1]), [0, 0, 0]);
});

Deno.test("a starter for a small tower keeps its scale, joins its storeys, and says what it left out", async () => {
  const steps = [0, 1, 2, 3, 4].flatMap((i) => box([3 + 0.3 * i, 0, 0], [3.3 + 0.3 * i, 0.5 + 0.5 * i, 3]));
  const level = [...ground(0, 0, 3, 3), ...steps, ...box([4.5, 0, 0], [7.5, 3, 3]), ...ground(0, 6, 3, 9)];
  await using folder = await createFolder({ "m.obj": groupedObj({ level }) });
  const { mesh, crowd, warnings } = await planStarter(folder.path("m.yaml"), {
    path: folder.path("m.obj"),
    name: "m.obj",
    floors: true,
  });
  assert.deepEqual([mesh.fit, mesh.floors.maxStep, mesh.floors.headroom, crowd.spawn], [
    { unit: "metres" },
    0.6,
    1.8,
    "anywhere",
  ]);
  assert.ok([0, 3].every((height) => crowd.goals.some(({ at }) => at[1] === height)));
  assert.match(warnings.join(), /leaves out a floor of 6 m²/);
});

Deno.test("a starter for an IFC building recommends `--floors`, unless it was given", async () => {
  await using folder = await createFolder({ "m.ifc": ifcHouse() });
  for (const floors of [false, true]) {
    const { warnings } = await planStarter(folder.path("m.yaml"), {
      path: folder.path("m.ifc"),
      name: "m.ifc",
      floors,
    });
    assert.equal(/`init --floors` keeps them off/.test(warnings.join()), !floors);
  }
});
