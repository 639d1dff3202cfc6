import assert from "node:assert/strict";
import { openRecording, positionsOf } from "../../mod.ts";
import { distance, pointAt } from "../../src/math/vector.ts";
import { createLocator } from "../../src/mesh/locate.ts";
import { worldPosition } from "../../src/mesh/surface.ts";
import { createAnimator } from "../../src/motion/animator.ts";
import { prepareWorld } from "../../src/simulation/prepare.ts";
import { glbOf, jsonBytes, partsOf, rigged, square } from "../mesh/formats/gltf-models.ts";
import { scenarioOf } from "../support/run.ts";

const MAIN = new URL("../../src/cli/main.ts", import.meta.url).href;

const worldOf = async (deformer, model = rigged(), mesh = {}) => {
  const settings = { mesh: { file: "a.glb", ...mesh }, agents: 1, deform: [{ type: "animation", ...deformer }] };
  return prepareWorld(await scenarioOf(settings, { "a.glb": await glbOf(model) }));
};

function topAt({ animator, navMesh }, time) {
  const positions = navMesh.graph.positions.slice();
  animator.positionsAt(time, positions);
  return +Math.max(...positions.filter((_, i) => i % 3 === 1)).toFixed(4);
}

Deno.test("a clip is chosen by name or number, and is scaled, looped and timed", async () => {
  assert.equal(topAt(await worldOf({}), 9), 5);
  assert.equal(topAt(await worldOf({ clip: 1 }, rigged(), { scale: 2 }), 0.5), 4);
  assert.equal(topAt(await worldOf({ clip: "Lift", loop: true }), 7.25), 1);
  const backwards = await worldOf({ clip: "Lift", keyframes: [{ time: 0, amount: 1 }, { time: 8, amount: 0 }] });
  assert.deepEqual([0, 2, 8].map((time) => topAt(backwards, time)), [4, 3, 0]);
});

Deno.test("a missing or damaged clip is refused", async () => {
  await assert.rejects(worldOf({ clip: "Lifr" }), /has no clip "Lifr"[^]*Did you mean .Lift/);
  await assert.rejects(worldOf({ clip: 2 }), /has no clip 2[^]*It has .Fold. and .Lift/);
  await assert.rejects(worldOf({}, square()), /has no animation/);
  for (const [times, count] of [[[1, 0], 6], [[-2, -1], 6], [[0, NaN], 6], [[0, 1], 9]]) {
    const model = square();
    model.clip("", model.node, "translation", "LINEAR", times, Array(count).fill(1));
    await assert.rejects(worldOf({}, model), /this clip of .* is damaged/);
  }
});

Deno.test("the recording of a run on a linked glTF gives back the surface that was walked on", async () => {
  const folder = await Deno.makeTempDir(), { json, binary } = await partsOf(rigged());
  try {
    const settings = { mesh: "models/a.gltf", agents: 20, duration: 2, deform: [{ type: "animation" }] };
    await Deno.mkdir(`${folder}/models`);
    await Deno.writeFile(`${folder}/models/a.gltf`, jsonBytes(json));
    await Deno.writeFile(`${folder}/models/data.bin`, binary);
    await Deno.writeFile(`${folder}/a.yaml`, jsonBytes(settings));
    const args = ["run", "-A", MAIN, "sim", `${folder}/a.yaml`, "-o", `${folder}/a.crowd`];
    const { code, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
    assert.equal(code, 0, new TextDecoder().decode(stderr));

    using recording = await openRecording(`${folder}/a.crowd`);
    const { header } = recording, moved = structuredClone(header.surface);
    const animator = createAnimator(header.surface, header.motion);
    for await (const frame of recording.frames()) {
      animator.positionsAt(frame.time, moved.positions);
      const locate = createLocator(moved), feet = positionsOf(frame, header);
      for (let id = 0; id < 20; id++) {
        const at = pointAt(feet, id);
        if (Number.isFinite(at[0])) assert.ok(distance(at, worldPosition(moved, locate(at))) < 0.005);
      }
    }
    assert.equal(topAt({ animator, navMesh: { graph: moved } }, 2), 5);
    assert.equal(recording.frameCount, 21);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
