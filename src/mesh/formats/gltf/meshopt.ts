// EXT_meshopt_compression and KHR_meshopt_compression, which compress whole buffer views.
import type { GLTF } from "@gltf-transform/core";
import { type Failing, MOST_MESH_BYTES, SIMPLIFY } from "../limits.ts";
import { addBuffer, areCounts, type Asset, gltfBytes } from "./json.ts";

interface Compressed extends GLTF.IBufferView {
  byteStride: number;
  count: number;
  mode: string;
  filter?: string;
}

/** The best that the codec does is about 1,000 to 1, on data that never changes. */
const MOST_GROWTH = 2048;

/** By mode and filter: the strides that the specification allows. The decoder takes them on trust. */
const STRIDES = new Map<string, (stride: number) => boolean>([
  ["ATTRIBUTES NONE", (stride) => stride % 4 === 0 && stride <= 256],
  ["ATTRIBUTES EXPONENTIAL", (stride) => stride % 4 === 0 && stride <= 256],
  ["ATTRIBUTES OCTAHEDRAL", (stride) => stride === 4 || stride === 8],
  ["ATTRIBUTES COLOR", (stride) => stride === 4 || stride === 8],
  ["ATTRIBUTES QUATERNION", (stride) => stride === 8],
  ["TRIANGLES NONE", (stride) => stride === 2 || stride === 4],
  ["INDICES NONE", (stride) => stride === 2 || stride === 4],
]);

export async function expandMeshopt(asset: Asset, at: Failing): Promise<void> {
  let total = 0;
  const jobs = asset.json.bufferViews.flatMap((view, index) => {
    const { EXT_meshopt_compression, KHR_meshopt_compression } = view.extensions ?? {};
    const packed = (KHR_meshopt_compression ?? EXT_meshopt_compression) as Compressed | undefined;
    if (!packed) return [];
    const { count, byteStride, mode, filter = "NONE" } = packed, name = `buffer view ${index}`;
    const source = gltfBytes(asset, packed, name), isAllowed = STRIDES.get(`${mode} ${filter}`)?.(byteStride);
    if (!areCounts(count, byteStride - 1) || !isAllowed || mode === "TRIANGLES" && count % 3 !== 0) {
      throw new Error(`${name} has meshopt settings that do not go together`);
    }
    if (count * byteStride > MOST_GROWTH * source.length) throw new Error(`${name} promises more than the file holds`);
    total += count * byteStride;
    return [{ view, source, count, byteStride, mode, filter }];
  });
  if (jobs.length === 0) return;
  if (total > MOST_MESH_BYTES) at.fail("the model is too large: it unpacks to more than 1 GB", SIMPLIFY);

  const { MeshoptDecoder } = await import("meshoptimizer/decoder");
  await MeshoptDecoder.ready;
  for (const { view, source, count, byteStride, mode, filter } of jobs) {
    const bytes = new Uint8Array(count * byteStride);
    MeshoptDecoder.decodeGltfBuffer(bytes, count, byteStride, source, mode, filter);
    Object.assign(view, addBuffer(asset, bytes), { byteOffset: 0 });
  }
}
