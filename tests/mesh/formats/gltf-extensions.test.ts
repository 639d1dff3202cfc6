import assert from "node:assert/strict";
import * as fc from "fast-check";
import { MeshoptEncoder } from "meshoptimizer/encoder";
import { InputError } from "../../../src/errors.ts";
import { readMesh } from "../../../src/mesh/formats/read.ts";
import { meshArea } from "../../../src/mesh/mesh.ts";
import { normalsOf } from "../shapes/measure.ts";
import { bytesOf, INDICES, POSITIONS, square, withDraco } from "./gltf-json.ts";
import { CORNERS, jsonBytes, readerOf } from "./gltf-models.ts";

const read = ({ json, files }, options) => readMesh(jsonBytes(json), "a.gltf", readerOf(files), options);

async function withMeshopt(name = "EXT_meshopt_compression", version = 0) {
  await MeshoptEncoder.ready;
  const model = square(), { json, files } = model;
  [[POSITIONS, 4, 12, "ATTRIBUTES"], [INDICES, 6, 4, "TRIANGLES"]].forEach(([array, count, byteStride, mode], i) => {
    const packed = MeshoptEncoder.encodeGltfBuffer(bytesOf(array), count, byteStride, mode, version);
    json.bufferViews[i].extensions = { [name]: { ...json.bufferViews[model.view(packed)], count, byteStride, mode } };
    json.buffers[i].extensions = { [name]: { fallback: true } };
    delete files[`${i}.bin`];
  });
  json.extensionsRequired = [name];
  return model;
}

function withInstances(translations) {
  const model = square();
  model.node.extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: model.add(3, translations) } } };
  return model;
}

Deno.test("Draco and meshopt are unpacked, with no need of a fallback file", async () => {
  for (const model of [await withDraco(), await withMeshopt(), await withMeshopt("KHR_meshopt_compression", 1)]) {
    const mesh = await read(model);
    assert.equal(meshArea(mesh), 100);
    assert.ok(normalsOf(mesh).every(([, y]) => y > 0));
  }
});

Deno.test("quantised positions and texture coordinates get their scale back", async () => {
  const model = square(Int16Array.from(CORNERS, (value) => value && 32767));
  model.json.accessors[0].normalized = true;
  model.node.scale = [3, 3, 3];
  model.primitive.attributes.TEXCOORD_0 = model.add(2, Uint16Array.of(0, 0, 4, 0, 4, 4, 0, 4));
  model.primitive.material = 0;
  const extensions = { KHR_texture_transform: { offset: [0, 0.5], scale: [0.25, 0.125] } };
  model.json.materials = [{ pbrMetallicRoughness: { baseColorTexture: { index: 0, extensions } } }];
  const mesh = await read(model, { uvs: true });
  assert.equal(meshArea(mesh), 9);
  assert.deepEqual([...mesh.uvs.subarray(0, 6)], [0, 0.5, 1, 1, 1, 0.5]);
  assert.equal((await read(model)).uvs, undefined);
});

Deno.test("a sparse block does not take its accessor's offset", async () => {
  const model = square(Float32Array.of(9, 9, 9, ...CORNERS));
  const indices = { bufferView: model.view(Uint32Array.of(3)), componentType: 5125 };
  const sparse = { count: 1, indices, values: { bufferView: model.view(Float32Array.of(0, 0, 20)) } };
  Object.assign(model.json.accessors[0], { byteOffset: 12, count: 4, sparse });
  assert.deepEqual([...(await read(model)).positions], CORNERS.with(11, 20));
});

Deno.test("instances are placed within their node, and answer to its names", async () => {
  const model = withInstances(Float32Array.of(0, 1, 0, 20, 0, 0));
  Object.assign(model.node, { name: "tile", scale: [2, 2, 2] });
  model.json.meshes[0].name = "slab";
  model.json.scenes[0].nodes = [model.json.nodes.push({ name: "yard", children: [0] }) - 1];
  const { positions, parts } = await read(model);
  assert.deepEqual([...positions.subarray(0, 3), ...positions.subarray(12, 15)], [0, 2, 0, 40, 0, 0]);
  assert.deepEqual([[...parts.ofFace], parts.names], [[0, 0, 0, 0], [["tile", "slab", "yard"]]]);
});

Deno.test("a matrix may mirror, shear or flatten, and the top stays on top", async () => {
  for (const [x, y, shear] of [[-1, 1, 0], [1, 1, 2], [1, 0, 0], [-2, 1, 1]]) {
    const model = square();
    model.node.matrix = [x, 0, 0, 0, 0, y, 0, 0, shear, 0, 1, 0, 0, 0, 0, 1];
    const mesh = await read(model);
    assert.ok(Math.abs(mesh.positions[6] - 10 * (x + shear)) < 1e-9);
    assert.ok(normalsOf(mesh).every(([, up]) => up > 0));
  }
});

Deno.test("only what shapes the surface has to be whole and known", async () => {
  const model = square(), { json, primitive } = model;
  primitive.attributes.NORMAL = json.accessors.push({ type: "VEC3", componentType: 5126, count: 9, bufferView: 9 }) - 1;
  json.bufferViews[0].byteStride = 0;
  Object.assign(json, {
    images: [{ uri: "gone.png" }],
    cameras: [{}],
    extensionsRequired: ["ACME_shine", "ACME_pack"],
  });
  json.materials = [{ extensions: { ACME_shine: {} } }];
  assert.equal(meshArea(await read(model)), 100);
  primitive.extensions = { ACME_pack: {} };
  await assert.rejects(read(model), /needs the extension "ACME_pack"/);
});

Deno.test("a small file that would unpack to a huge one is refused", async () => {
  const instanced = withInstances(new Float32Array(3 * 20_000));
  instanced.primitive.indices = instanced.add(1, new Uint16Array(3 * 1000));
  await assert.rejects(read(instanced), /more than 10,000,000 triangles/);
  const draco = await withDraco();
  draco.json.accessors[1].count = 3e9;
  await assert.rejects(read(draco), /more than 10,000,000 triangles/);
  const meshopt = await withMeshopt();
  meshopt.json.bufferViews[0].extensions.EXT_meshopt_compression.count = 5e7;
  await assert.rejects(read(meshopt), /promises more than the file holds/);
});

Deno.test("any change to a compressed or instanced model gives a mesh or an InputError", async () => {
  const pathsIn = (value) =>
    typeof value !== "object"
      ? []
      : Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])]);
  const values = fc.constantFrom(undefined, null, -1, 0, 1, 3, 0.5, 5123, 2e9, "", "VEC2", "INDICES", [], {});
  for (const model of [await withDraco(), await withMeshopt(), withInstances(new Float32Array(6))]) {
    const change = fc.oneof(
      fc.tuple(fc.constantFrom(...pathsIn(model.json)).map((path) => ["json", ...path]), values),
      fc.tuple(fc.constantFrom(...pathsIn(model.files).filter(({ length }) => length > 1)), fc.nat(255))
        .map(([path, byte]) => [["files", ...path], byte]),
    );
    await fc.assert(
      fc.asyncProperty(change, async ([path, value]) => {
        const changed = structuredClone({ json: model.json, files: model.files });
        path.slice(0, -1).reduce((part, key) => part[key], changed)[path.at(-1)] = value;
        const mesh = await read(changed, { uvs: true }).catch((error) => assert.ok(error instanceof InputError, error));
        if (!mesh) return;
        assert.ok(
          mesh.positions.every(Number.isFinite) && mesh.triangles.every((at) => 3 * at < mesh.positions.length),
        );
      }),
      { seed: 1, numRuns: 150 },
    );
  }
});

Deno.test("a hidden node is left out, with all below it", async () => {
  const model = square(), shown = (visible) => ({ mesh: 0, extensions: { KHR_node_visibility: { visible } } });
  model.json.nodes = [shown(true), { ...shown(false), children: [2] }, shown(true)];
  model.json.scenes = [{ nodes: [0, 1] }];
  assert.equal(meshArea(await read(model)), 100);
  model.json.scenes = [{ nodes: [1] }];
  await assert.rejects(read(model), /all of the model is hidden/);
});

Deno.test("a model of points or lines is told to make faces of them", async () => {
  for (const mode of [0, 1, 3]) {
    const model = square();
    model.primitive.mode = mode;
    await assert.rejects(read(model), /only points or lines.*\n.*triangle mesh/);
  }
});
