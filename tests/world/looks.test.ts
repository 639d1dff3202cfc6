import assert from "node:assert/strict";
import { openRecording } from "../../mod.ts";
import { POSES } from "../../src/recording/looks.ts";
import { createPack, loadPack } from "../../src/scenario/pack.ts";
import { findFooting } from "../../src/world/looks/footing.ts";
import { createFolder } from "../cli/kit.ts";
import { walkerGlb } from "../support/characters.ts";
import { HALVES, PAINTED } from "../support/painted.ts";
import { run, scenarioOf } from "../support/run.ts";
import { YARD } from "../support/scenes.ts";
import { refusalsOf, worldOf } from "./kit.ts";

const withLook = (look) => ({ duration: 1, mesh: YARD, agents: [{ count: 3, look }] });

Deno.test("a pack carries material libraries and textures, and a missing one is a warning at the mesh's line", async () => {
  for (const [mesh, files] of Object.entries(PAINTED)) {
    const { source } = await loadPack(await createPack((await scenarioOf({ mesh, agents: 1 }, files)).source), "a.zip");
    assert.deepEqual([[...source.files.keys()].sort(), source.warnings], [Object.keys(files).sort(), []]);
    for (const lost of Object.keys(files).slice(1)) {
      const { [lost]: _, ...rest } = files, { summary } = await run({ mesh, agents: 1, duration: 0.1 }, rest);
      assert.equal(
        summary.warnings.filter((text) => /test.yaml:2:.* is missing/.test(text)).length,
        1,
        `${summary.warnings}`,
      );
    }
  }
});

Deno.test("a model gets no file but an image into a recording", async () => {
  const files = { ...PAINTED["scan.ply"], "halves.png": "a secret" },
    { source } = await scenarioOf({ mesh: "scan.ply", agents: 1 }, files);
  assert.deepEqual([...source.files.keys()], ["scan.ply"]);
  assert.match(source.warnings[0].message, /not a PNG, JPEG or WebP/);
});

Deno.test("a recording gives its textures back, and a model whose materials are broken still runs", async () => {
  await using folder = await createFolder();
  const output = folder.path("a.crowd");
  await run({ mesh: "scan.ply", agents: 1, duration: 0.1 }, PAINTED["scan.ply"], { output });
  const recording = await openRecording(output), { model } = await recording.readLooks();
  recording.close();
  assert.deepEqual([...model.appearance.images[0]], [...HALVES]);

  const broken = { ...JSON.parse(PAINTED["embedded.gltf"]["embedded.gltf"]), images: [{ bufferView: 9 }] };
  const { summary } = await run({ mesh: "a.gltf", agents: 1, duration: 0.1 }, { "a.gltf": JSON.stringify(broken) }, {
    output,
  });
  assert.match(summary.warnings.join(), /drawn as clay/);
});

Deno.test("a character's stride is measured from its feet, whichever way it faces and whether or not it travels", async () => {
  for (const facing of [0, Math.PI / 2, Math.PI]) {
    for (const travels of [false, true]) {
      const files = { "a.glb": await walkerGlb({ facing, travels }) };
      const { characters: [{ stride, walk }] } = await worldOf(withLook({ file: "a.glb", walk: "Stroll" }), files);
      assert.ok(Math.abs(stride - 1) < 0.02, `a stride of ${stride} heights`);
      // The feet are widest apart at the start, along the way that it walks.
      const zs = walk.subarray(0, walk.length / POSES).filter((_, i) => i % 3 === 2);
      assert.ok(Math.abs(Math.max(...zs) - Math.min(...zs) - 0.6) < 0.01);
    }
  }
});

Deno.test("a look never changes the run, and a clip that is not there is refused at its line", async () => {
  const files = { "a.glb": await walkerGlb() }, digests = new Set();
  for (const look of ["peg", "person", "ant", { file: "a.glb" }]) {
    digests.add((await run(withLook(look), files)).summary.digest);
  }
  assert.equal(digests.size, 1);
  const [{ message, hint, text }] = await refusalsOf(withLook({ file: "a.glb", idle: "Rset" }), files);
  assert.match(`${message} ${hint} ${text}`, /has no clip "Rset".*"Rest".*"idle"/);
});

Deno.test("a walk whose feet change speed is evened out", () => {
  // A head, and a foot that slides back by 1 in the first half of the poses and by 2 in the second, and then leaps ahead.
  const poses = [0, 1, 2, 3, 4, 6, 8, 10].map((back) => Float64Array.of(0, 10, 0, 0, 0, -back));
  const { moments } = findFooting(poses), gaps = moments.slice(1).map((moment, i) => moment - moments[i]);
  assert.ok(Math.abs(gaps[0] / gaps[5] - 2) < 1e-9, `${gaps}`);
});
