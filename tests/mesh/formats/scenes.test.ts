import assert from "node:assert/strict";
import { encode } from "fast-png";
import { zipSync } from "fflate";
import { InputError } from "../../../src/errors.ts";
import { boundsOf } from "../../../src/math/vector.ts";
import { readAnimated } from "../../../src/mesh/formats/animated.ts";
import { readMesh } from "../../../src/mesh/formats/read.ts";
import { areaNormal, meshArea } from "../../../src/mesh/mesh.ts";
import { poseRig } from "../../../src/mesh/rig.ts";
import { createPack, loadPack } from "../../../src/scenario/pack.ts";
import { scenarioOf } from "../../support/run.ts";
import { YARD } from "../../support/scenes.ts";
import { worldOf } from "../../world/kit.ts";
import { binaryFbx, collada, fbxRecords, textFbx, USD_STAGE, usdQuad } from "./scene-models.ts";

const PNG = encode({ width: 1, height: 1, data: Uint8Array.of(9, 9, 9, 255) });
/** `usdcat stage.usda -o stage.usdc`, of USD_STAGE, by OpenUSD 25.11. */
const CRATE = Deno.readFileSync(new URL("stage.usdc", import.meta.url));
const POLYLIST = `<polylist count="1"><vcount>6</vcount><p>0 1 2 3 4 5</p></polylist>`;
const USD_FILES = { ...USD_STAGE, "tiles.png": PNG };

const bytesOf = (contents) => typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
const USDZ = zipSync(Object.fromEntries(Object.entries(USD_FILES).map(([name, file]) => [name, bytesOf(file)])));
const readerOf = (files) => (name) => {
  if (name in files) return bytesOf(files[name]);
  throw new InputError({ message: "missing" });
};
const read = (name, contents, files = {}) =>
  readAnimated(bytesOf(contents), name, readerOf(files), { appearance: true });
const rounded = (value) => Math.round(1000 * value) / 1000 + 0;
const boxOf = (positions) => boundsOf(positions).flat().map(rounded);
const refuses = (name, contents, cause) =>
  assert.rejects(
    readMesh(bytesOf(contents), name),
    (error) => error instanceof InputError && cause.test(error.message),
  );

for (const [kind, write] of [["binary", binaryFbx], ["text", textFbx]]) {
  Deno.test(`an FBX in ${kind} has its unit, axes, names, texture and clip`, async () => {
    const { mesh, rig, clips: [clip] } = await read("a.FBX", write(fbxRecords({ content: PNG })));
    assert.deepEqual([rounded(meshArea(mesh)), boxOf(mesh.positions)], [64, [-10, 0, -10, 0, 0, 0]]);
    assert.ok(areaNormal(mesh, 0)[1] > 0);
    assert.deepEqual([mesh.parts.names, mesh.warnings], [[["Main Floor.1", "Site"]], undefined]);
    assert.deepEqual(mesh.appearance.images, [PNG]);
    const corner = mesh.triangles.findIndex((vertex) => rounded(mesh.positions[3 * vertex]) === -10);
    assert.equal(mesh.appearance.uvs[2 * corner + 1], 0);
    assert.deepEqual([clip.name, clip.duration, boxOf(poseRig(rig, clip.channels, 1))[1]], ["Walk", 2, 1]);

    const beside = await read("in/a.fbx", write(fbxRecords()), { "in/maps/tiles.png": PNG });
    assert.deepEqual(beside.mesh.appearance.images, [PNG]);
    const bare = await read("a.fbx", write(fbxRecords()));
    assert.deepEqual(bare.mesh.appearance.materials[0].colour.map(rounded), [0.5, 0.25, 0]);
  });
}

Deno.test("a clip of an FBX turns a node about its pivot, and a broken one costs only the clips", async () => {
  const { mesh, rig, clips: [clip] } = await read("a.fbx", binaryFbx(fbxRecords({ pivot: [50, 50, 0] })));
  for (const positions of [mesh.positions, poseRig(rig, clip.channels, 2)]) {
    assert.deepEqual(boxOf(positions), [-10, 0, -10, 0, 0, 0]);
  }
  assert.notDeepEqual(poseRig(rig, clip.channels, 2).map(rounded), mesh.positions.map(rounded));
  const broken = await read("a.fbx", binaryFbx(fbxRecords({ extra: [["AnimationCurve", [11n, "", ""]]] })));
  assert.deepEqual([rounded(meshArea(broken.mesh)), broken.clips], [64, []]);
  assert.match(broken.mesh.warnings[0].message, /clips cannot be read/);
});

Deno.test("a skinned FBX follows its bone", async () => {
  const identity = Float64Array.from({ length: 16 }, (_, i) => +(i % 5 === 0));
  const weights = [["Indexes", [Int32Array.of(0, 1, 2, 3, 4, 5)]], ["Weights", [new Float64Array(6).fill(1)]]];
  const extra = [
    ["Model", [11n, "Hip", "LimbNode"], ["Properties70", [], ["P", [
      "Lcl Translation",
      "Lcl Translation",
      "",
      "",
      0,
      0,
      70,
    ]]]],
    ["Deformer", [12n, "", "Skin"]],
    ["Deformer", [13n, "", "Cluster"], ["TransformLink", [identity]], ...weights],
  ];
  const connections = [[11n, 0n], [12n, 3n], [13n, 12n], [11n, 13n]];
  const { mesh } = await read("a.fbx", binaryFbx(fbxRecords({ extra, connections })));
  assert.deepEqual(boxOf(mesh.positions), [-10, 7, -10, 0, 7, 0]);
});

Deno.test("COLLADA has its unit, axis, names and texture, with faces of every kind", async () => {
  const { mesh } = await read("a.dae", collada(POLYLIST), { "my tiles.png": PNG });
  assert.deepEqual([boxOf(mesh.positions), mesh.parts.names], [[0, 3, -10, 10, 3, 0], [["Floor", "Hall"]]]);
  assert.deepEqual(mesh.appearance.images, [PNG]);
  for (
    const [faces, area] of [
      [POLYLIST, 64],
      ["<polygons><ph><p>0 1 2 3 4 5</p><h>6 7 8 9</h></ph></polygons>", 60],
      ["<tristrips><p>6 7 9 8</p></tristrips>", 4],
      ["<trifans><p>6 7 8 9</p></trifans>", 4],
      ["<triangles><p>6 7 8</p></triangles>", 2],
    ]
  ) {
    const { mesh } = await read("a.dae", collada(faces));
    assert.equal(rounded(meshArea(mesh)), area, faces);
    assert.ok(mesh.parts.ofFace.every((_, face) => areaNormal(mesh, face)[1] > 0), faces);
  }
});

Deno.test("a USD stage is composed alike from text, from binary and from an archive", async () => {
  for (const [name, contents] of [["a.usda", USD_STAGE["stage.usda"]], ["a.usd", CRATE], ["a.usdz", USDZ]]) {
    const { mesh, rig, clips: [clip] } = await read(name, contents, contents === USDZ ? {} : USD_FILES);
    assert.deepEqual([rounded(meshArea(mesh)), boxOf(mesh.positions)], [63 / 4, [-10.5, 0, -12, 8, 1, 2]], name);
    assert.ok(mesh.parts.names.some((names) => names.join() === "Yard,Shop,Site"));
    assert.deepEqual([mesh.appearance.images, mesh.warnings], [[PNG], undefined]);
    assert.deepEqual([clip.duration, boxOf(poseRig(rig, clip.channels, 1))[4]], [2, 2]);
  }
  const { mesh } = await read("a.usd", `#usda 1.0\n${usdQuad("A", 1e4, `token orientation = "leftHanded"`)}`);
  assert.deepEqual([rounded(meshArea(mesh)), areaNormal(mesh, 0)[2] < 0], [1, true]);
});

Deno.test("a skinned USD mesh follows its skeleton and that one's clip, and not its own transform", async () => {
  const identity = "[((1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1))]";
  const moved = (y) => `double3 xformOp:translate = (0, ${y}, 0); token[] xformOpOrder = ["xformOp:translate"]`;
  const weights = `int[] primvars:skel:jointIndices = [0, 0, 0, 0] (elementSize = 1)
    float[] primvars:skel:jointWeights = [1, 1, 1, 1] (elementSize = 1)`;
  const { mesh, rig, clips: [clip] } = await read(
    "a.usda",
    `#usda 1.0
    (metersPerUnit = 1)
    def SkelRoot "Hip" {
      def Skeleton "Bones" {
        token[] joints = ["Hip"]; ${moved(3)}
        matrix4d[] bindTransforms = ${identity}; matrix4d[] restTransforms = ${identity}
      }
      def SkelAnimation "Walk" {
        token[] joints = ["Hip"]; float3[] translations.timeSamples = { 0: [(0, 0, 0)], 24: [(0, 2, 0)] }
      }
      ${usdQuad("Body", 1, `${moved(50)}; ${weights}`)}
    }`,
  );
  assert.deepEqual([boxOf(mesh.positions)[1], clip.name, boxOf(poseRig(rig, clip.channels, 1))[1]], [3, "Walk", 5]);
});

Deno.test("a pack carries the layers and textures of a scene, and a missing one is a warning", async () => {
  const fbx = { "a.fbx": binaryFbx(fbxRecords()), "maps/tiles.png": PNG };
  for (const files of [USD_FILES, fbx, { "a.dae": collada(POLYLIST), "my tiles.png": PNG }]) {
    const names = Object.keys(files), settings = { mesh: names[0], agents: 1 };
    const { source } = await loadPack(await createPack((await scenarioOf(settings, files)).source), "a.zip");
    assert.deepEqual([[...source.files.keys()].sort(), source.warnings], [names.toSorted(), []]);
    const { [names.at(-1)]: _, ...rest } = files;
    assert.match(JSON.stringify((await scenarioOf(settings, rest)).source.warnings), /tiles.png.* is missing/);
  }
  const { mesh } = await read("a.usda", USD_STAGE["stage.usda"], { "base.usda": USD_STAGE["base.usda"] });
  assert.match(mesh.warnings[0].message, /props\/shop.usda.* is missing/);
});

Deno.test("a USD stage asks only for USD files by relative paths, and one above its folder is confined", async () => {
  const asked = [], layers = ["/a.usda", "C:/a.usda", "omniverse://b/a.usda", "~/a.usda", "notes.txt", "../a.usda"];
  const stage = `#usda 1.0\n(subLayers = [${layers.map((name) => `@${name}@`)}])\n${usdQuad("A", 1)}`;
  await readMesh(bytesOf(stage), "in/b.usda", (...request) => readerOf({})(asked.push(request)));
  assert.deepEqual(asked, [["a.usda", true]]);
});

Deno.test("an FBX moves as a surface, and is baked as a character", async () => {
  const files = { "a.fbx": binaryFbx(fbxRecords({ content: PNG })) };
  const moving = await worldOf({ mesh: "a.fbx", deform: [{ type: "animation", clip: "Walk" }], agents: 1 }, files);
  assert.deepEqual(moving.findings.errors, []);
  const { bakeCharacter } = await import("../../../src/world/looks/character.ts");
  const upright = textFbx(fbxRecords({ content: PNG })).replace(/"UpAxis".*/, `"UpAxis", "int", "", "", 0`);
  const scenario = await scenarioOf({ mesh: YARD, agents: [{ count: 1, look: { file: "a.fbx" } }] }, {
    "a.fbx": upright,
  });
  const character = await bakeCharacter(scenario, scenario.groups[0]);
  assert.deepEqual([character.walkSeconds, character.images], [2, [PNG]]);
});

const WHOLE = () =>
  Object.entries({
    "a.fbx": binaryFbx(fbxRecords()),
    "b.fbx": textFbx(fbxRecords()),
    "a.dae": collada(POLYLIST),
    "a.usda": USD_STAGE["stage.usda"],
    "a.usdc": CRATE,
    "a.usdz": USDZ,
  }).map(([name, contents]) => [name, bytesOf(contents)]);

Deno.test("a scene that is cut short is refused, and one with a wrong byte is read or refused", async () => {
  for (const [name, bytes] of WHOLE()) {
    for (const share of [0.3, 0.6, 0.9]) await refuses(name, bytes.slice(0, share * bytes.length), /damaged/);
    await refuses(name, "hello", /this is n/);
    for (let at = 7; at < bytes.length; at += 61) {
      await readMesh(bytes.with(at, bytes[at] ^ 0x55), name).catch((error) => assert.ok(error instanceof InputError));
    }
  }
  await refuses("a.fbx", "FBXVersion: 6100", /FBX 6.1[^]*2011/);
  await refuses("a.dae", collada("<triangles><p>0 1 99</p></triangles>"), /vertex that is not there/);
  await refuses("a.usda", `#usda 1.0\ndef "A" {\n int a = }`, /^a.usda:3: /);
  await refuses("a.usda", `#usda 1.0\ndef "A" {}`, /no faces/);
});

Deno.test("a small scene cannot unpack or repeat itself into a huge one", async () => {
  const withArray = (claimed) =>
    binaryFbx(fbxRecords({ extra: [["Data", [Object.assign(new Float64Array(1e5), { claimed })]]] }));
  await refuses("a.fbx", withArray(3), /not as long as it says/);
  await refuses("a.fbx", withArray(2e9), /too large/);
  // Its directory says that the entry is deflated, and unpacks to 2 GB.
  const archive = zipSync({ "a.usda": new Uint8Array(2e6) }, { level: 0 }), view = new DataView(archive.buffer);
  const entry = view.getUint32(archive.length - 6, true);
  view.setUint16(entry + 10, 8, true);
  view.setUint32(entry + 24, 2e9, true);
  await refuses("a.usdz", archive, /1 GB when unpacked/);
  const twice = (i) => `<node id="n${i}">${`<instance_node url="#${i ? `n${i - 1}` : "part"}"/>`.repeat(2)}</node>`;
  await refuses(
    "a.dae",
    collada(POLYLIST, twice(40), Array.from({ length: 40 }, (_, i) => twice(i)).join("")),
    /too large/,
  );
  await refuses("a.usda", `#usda 1.0\ndef "A" (references = </A>) {}`, /refers to itself/);
});

Deno.test("the loaders print nothing, and leave no global behind", async () => {
  const names = Object.getOwnPropertyNames(globalThis), original = console, printed = [];
  const spy = globalThis.console = new Proxy({}, { get: () => (text) => printed.push(text) });
  try {
    for (const [name, bytes] of WHOLE()) await readMesh(bytes, name);
    assert.ok(console === spy);
  } finally {
    globalThis.console = original;
  }
  const added = Object.getOwnPropertyNames(globalThis).filter((name) => !names.includes(name));
  assert.deepEqual([printed, added, "window" in globalThis, "DOMParser" in globalThis], [[], [], false, false]);
});
