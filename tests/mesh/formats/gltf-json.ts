// glTF models written out as JSON, so that tests can add extensions to them.
import draco3d from "draco3dgltf";
import { CORNERS } from "./gltf-models.ts";

export const INDICES = Uint32Array.of(0, 2, 1, 0, 3, 2), POSITIONS = Float32Array.from(CORNERS);
const TYPES = { Int16Array: 5122, Uint16Array: 5123, Uint32Array: 5125, Float32Array: 5126 };
export const bytesOf = (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

/** A square of 10 m as bare JSON, with a buffer file for each view. */
export function square(positions = POSITIONS) {
  const files = {}, json = { asset: { version: "2.0" }, buffers: [], bufferViews: [], accessors: [] };
  function view(array) {
    const { byteLength } = array, uri = `${json.buffers.length}.bin`;
    files[uri] = bytesOf(array);
    return json.bufferViews.push({ buffer: json.buffers.push({ uri, byteLength }) - 1, byteLength }) - 1;
  }
  function add(width, array) {
    const type = width > 1 ? `VEC${width}` : "SCALAR", componentType = TYPES[array.constructor.name];
    return json.accessors.push({ type, componentType, count: array.length / width, bufferView: view(array) }) - 1;
  }
  const primitive = { attributes: { POSITION: add(3, positions) }, indices: add(1, INDICES) }, node = { mesh: 0 };
  Object.assign(json, { meshes: [{ primitives: [primitive] }], nodes: [node], scenes: [{ nodes: [0] }] });
  return { json, files, primitive, node, view, add };
}

export async function withDraco() {
  const draco = await draco3d.createEncoderModule(), builder = new draco.MeshBuilder(), mesh = new draco.Mesh();
  builder.AddFacesToMesh(mesh, 2, INDICES);
  const id = builder.AddFloatAttributeToMesh(mesh, draco.POSITION, 4, 3, POSITIONS), out = new draco.DracoInt8Array();
  const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, out), model = square();
  const bufferView = model.view(Int8Array.from({ length }, (_, i) => out.GetValue(i)));
  model.json.accessors.forEach((accessor) => delete accessor.bufferView);
  model.primitive.extensions = { KHR_draco_mesh_compression: { bufferView, attributes: { POSITION: id } } };
  model.json.extensionsRequired = ["KHR_draco_mesh_compression"];
  return model;
}
