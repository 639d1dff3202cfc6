import assert from "node:assert/strict";
import { WebIO } from "@gltf-transform/core";
import validator from "gltf-validator";
import { toGlb } from "../../src/recording/exports/glb/document.ts";
import { EXTENSIONS } from "../../src/recording/exports/glb/materials.ts";
import { WHITE } from "../../src/mesh/appearance.ts";
import { HALVES } from "../support/painted.ts";
import { floor, recordCrossing } from "../viewer/recordings.ts";
import { open } from "./fixtures.ts";

const WEBP = Uint8Array.fromBase64("UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA==");
const textured = (image) => ({ ...WHITE, texture: { image, wrap: ["clamp", "mirror"], isPixelated: true } });
const UVS = Float32Array.from({ length: 12 }, (_, i) => i / 16);

async function exported(model, changes) {
  const recording = await open(await recordCrossing({ seconds: 0.2, ...changes }));
  const { bytes, warnings } = await toGlb({ ...recording, readLooks: () => ({ model }) }, { file: "run.crowd" });
  const { issues } = await validator.validateBytes(bytes, { maxIssues: 0 });
  assert.deepEqual(issues.messages.filter(({ severity }) => severity <= 1), []);
  const root = (await new WebIO().registerExtensions(EXTENSIONS).readBinary(bytes)).getRoot();
  const primitives = root.listMeshes().find((mesh) => mesh.getName() === "Surface").listPrimitives();
  return { root, primitives, materials: primitives.map((primitive) => primitive.getMaterial()), warnings };
}

Deno.test("a model keeps its materials, textures and vertex colours, and stands in for the scenery", async () => {
  const materials = [{ ...textured(0), colour: [1, 0.5, 0], alphaMode: "MASK" }, { ...textured(1), isUnlit: true }];
  const colours = new Uint8Array(18).fill(255).fill(188, 9);
  const appearance = { materials, images: [HALVES, WEBP], ofFace: Uint32Array.of(0, 1), uvs: UVS, colours };
  const { root, primitives, materials: [first, second] } = await exported({ mesh: floor(30), appearance }, {
    scenery: floor(2),
  });
  assert.deepEqual([first.getBaseColorFactor(), first.getAlphaMode()], [[1, 0.5, 0, 1], "MASK"]);
  assert.deepEqual([...first.getBaseColorTexture().getImage()], [...HALVES]);
  assert.equal(first.getBaseColorTextureInfo().getWrapT(), 33648);
  assert.ok(second.getExtension("KHR_materials_unlit"));
  assert.deepEqual(root.listExtensionsRequired().map(({ extensionName }) => extensionName), ["EXT_texture_webp"]);
  assert.deepEqual([...primitives[1].getAttribute("TEXCOORD_0").getArray()], [...UVS.subarray(6)]);
  assert.equal(primitives[1].getAttribute("COLOR_0").getArray()[0].toFixed(2), "0.50");
  assert.equal(primitives[0].getAttribute("POSITION").getArray()[0], -15);
  assert.ok(!root.listNodes().some((node) => node.getName() === "Scenery"));
});

Deno.test("each material's part of a surface deforms with it, and a damaged texture is a warning", async () => {
  const surface = floor(10), keyframes = [{ time: 0, amount: 0 }, { time: 0.2, amount: 1 }];
  const deformers = [{ type: "morph", offsets: Float32Array.from(surface.positions), keyframes, ease: "linear" }];
  const motion = { inverted: new Uint8Array(2), chartMovers: new Uint32Array(2), deformers };
  const palette = { materials: [textured(0), textured(1)], images: [HALVES, Uint8Array.of(1, 2, 3)] };
  const appearance = { ...palette, ofFace: Uint32Array.of(0, 1), uvs: UVS };
  const { primitives, materials, warnings } = await exported({ appearance }, { motion });
  for (const primitive of primitives) {
    const [start, moves] = [primitive, primitive.listTargets().at(-1)].map((part) => part.getAttribute("POSITION"));
    assert.deepEqual([...moves.getArray()], [...start.getArray()]);
  }
  assert.deepEqual(materials.map((material) => !!material.getBaseColorTexture()), [true, false]);
  assert.match(warnings.join(), /texture is damaged/);
});
