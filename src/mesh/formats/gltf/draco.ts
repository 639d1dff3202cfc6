// KHR_draco_mesh_compression, which compresses a primitive's indices and attributes together.
import { Accessor, type GLTF } from "@gltf-transform/core";
// @ts-types="@types/draco3dgltf"
import type { Decoder, DecoderModule, Mesh } from "draco3dgltf";
import { type Failing, requireWithinLimits } from "../limits.ts";
import { addBuffer, type Asset, gltfBytes, primitivesOf } from "./json.ts";

interface Compressed {
  bufferView: number;
  /** Draco's own number for each attribute. */
  attributes: Record<string, number>;
}

const UINT32 = 5125, FLOAT32 = 5126, TRIANGLES = 4;

/** By glTF's component type: Draco's name for it. */
const DATA_TYPES = {
  5120: "DT_INT8",
  5121: "DT_UINT8",
  5122: "DT_INT16",
  5123: "DT_UINT16",
  [UINT32]: "DT_UINT32",
  [FLOAT32]: "DT_FLOAT32",
} as const;

const packedOf = ({ extensions }: GLTF.IMeshPrimitive) =>
  extensions?.KHR_draco_mesh_compression as Compressed | undefined;

export async function expandDraco(asset: Asset, at: Failing): Promise<void> {
  const { accessors, bufferViews } = asset.json, primitives = primitivesOf(asset).filter(packedOf);
  if (primitives.length === 0) return;
  const promised = (index: (primitive: GLTF.IMeshPrimitive) => number | undefined): number =>
    primitives.reduce((sum, primitive) => sum + (accessors[index(primitive) ?? -1]?.count ?? 0), 0);
  requireWithinLimits(at, promised(({ attributes }) => attributes.POSITION), promised(({ indices }) => indices) / 3);

  // The decoder is built for Node, so package.json leaves it out of a page.
  const { default: library } = await import("draco3dgltf");
  if (!library?.createDecoderModule) at.fail("a page cannot unpack Draco compression", "Export the model without it.");
  // A module for each file: damaged data can leave one unusable, and its memory never shrinks.
  const draco = await library.createDecoderModule({ printErr() {} });
  const decoder = new draco.Decoder();
  let vertices = 0, triangles = 0;
  for (const primitive of primitives) {
    const { bufferView } = packedOf(primitive)!, name = `buffer view ${Number(bufferView)}`;
    const mesh = decode(draco, decoder, gltfBytes(asset, bufferViews[bufferView], name));
    if (!mesh) throw new Error(`the Draco data in ${name} cannot be unpacked`);
    requireWithinLimits(at, vertices += mesh.num_points(), triangles += mesh.num_faces());
    copyOut(asset, primitive, draco, decoder, mesh);
    draco.destroy(mesh);
  }
}

function decode(draco: DecoderModule, decoder: Decoder, bytes: Uint8Array): Mesh | undefined {
  const buffer = new draco.DecoderBuffer(), mesh = new draco.Mesh();
  buffer.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
  try {
    return decoder.DecodeBufferToMesh(buffer, mesh).ok() ? mesh : undefined;
  } catch {
    return undefined;
  }
}

/** Gives the primitive new accessors. Their counts are Draco's, since those in the JSON are often a little off. */
function copyOut(asset: Asset, primitive: GLTF.IMeshPrimitive, draco: DecoderModule, decoder: Decoder, mesh: Mesh) {
  const { accessors, bufferViews } = asset.json;
  function addAccessor(accessor: GLTF.IAccessor, fill: (size: number, pointer: number) => unknown): number {
    const { count, type, componentType } = accessor;
    const size = count * Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);
    const pointer = draco._malloc(size);
    if (!pointer || !fill(size, pointer)) throw new Error("its Draco data does not fit its accessors");
    const bufferView = bufferViews.push(addBuffer(asset, draco.HEAPU8.slice(pointer, pointer + size))) - 1;
    draco._free(pointer);
    return accessors.push({ ...accessor, bufferView, byteOffset: 0 }) - 1;
  }
  primitive.mode = TRIANGLES;
  primitive.indices = addAccessor(
    { type: "SCALAR", componentType: UINT32, count: 3 * mesh.num_faces() },
    (size, pointer) => decoder.GetTrianglesUInt32Array(mesh, size, pointer),
  );
  for (const [name, id] of Object.entries(packedOf(primitive)!.attributes)) {
    if (!Object.hasOwn(primitive.attributes, name)) continue;
    const accessor = { ...accessors[primitive.attributes[name]], count: mesh.num_points() };
    const attribute = decoder.GetAttributeByUniqueId(mesh, id);
    const type = draco[DATA_TYPES[accessor.componentType as keyof typeof DATA_TYPES]];
    if (!(attribute as unknown as { ptr: number }).ptr) throw new Error(`its Draco data has no ${name}`);
    primitive.attributes[name] = addAccessor(
      accessor,
      (size, pointer) => decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, type, size, pointer),
    );
  }
}
