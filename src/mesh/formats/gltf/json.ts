// A glTF's JSON with its buffers, while it is turned into a plain one: uncompressed, and with only the surface in it.
import type { GLTF } from "@gltf-transform/core";

export interface Asset {
  json: GLTF.IGLTF & Required<Pick<GLTF.IGLTF, "accessors" | "bufferViews" | "meshes" | "nodes">>;
  /** The bytes of each buffer. */
  buffers: Uint8Array[];
}

export const areCounts = (...values: unknown[]): boolean =>
  values.every((value) => Number.isSafeInteger(value) && (value as number) >= 0);

export const primitivesOf = ({ json }: Asset): GLTF.IMeshPrimitive[] =>
  json.meshes.flatMap(({ primitives = [] }) => primitives);

/** The bytes that a view stands for. `name` says which view it is, in an error. */
export function gltfBytes({ buffers }: Asset, view: GLTF.IBufferView, name: string): Uint8Array {
  const { buffer, byteOffset = 0, byteLength } = view, size = buffers[buffer]?.length ?? 0;
  if (areCounts(buffer, byteOffset, byteLength) && buffer < buffers.length && byteOffset + byteLength <= size) {
    return buffers[buffer].subarray(byteOffset, byteOffset + byteLength);
  }
  throw new Error(`${name} reaches beyond its buffer, which has ${size} bytes`);
}

/** Makes `bytes` a new buffer, and gives a view of all of it. */
export function addBuffer({ buffers }: Asset, bytes: Uint8Array): GLTF.IBufferView {
  return { buffer: buffers.push(bytes) - 1, byteLength: bytes.length };
}

/** The bytes of a `data:` address. */
export function embedded(uri: string): Uint8Array {
  return Uint8Array.fromBase64(decodeURIComponent(uri.slice(uri.indexOf(",") + 1)));
}
