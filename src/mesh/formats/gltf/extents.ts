// glTF-Transform allocates whatever a count asks for, and reads past the end of a view. So the counts are checked
// first.
import { Accessor } from "@gltf-transform/core";
import { areCounts, type Asset, gltfBytes } from "./json.ts";

/** Accessors may overlap or be all zeros, so together they can outgrow the file: by this factor, and these bytes. */
const GROWTH = 4, SPARE_BYTES = 2 ** 28;

/** Throws unless every view lies within its buffer, and every accessor within its view. */
export function checkExtents(asset: Asset): void {
  const { bufferViews, accessors } = asset.json;
  bufferViews.forEach((view, index) => gltfBytes(asset, view, `buffer view ${index}`));
  function fits(count: number, size: number, source: { bufferView?: number; byteOffset?: number }): boolean {
    const { byteOffset = 0 } = source, view = bufferViews[source.bufferView!], stride = view?.byteStride ?? size;
    return areCounts(count, byteOffset, stride) && stride >= size &&
      byteOffset + (count - 1) * stride + size <= view?.byteLength;
  }
  const held = [...new Set(asset.buffers)].reduce((sum, { length }) => sum + length, 0);
  let total = 0;
  accessors.forEach((accessor, index) => {
    const { count, sparse } = accessor;
    const size = Accessor.getElementSize(accessor.type) * Accessor.getComponentSize(accessor.componentType);
    const isWhole = accessor.bufferView === undefined ? areCounts(count) && count <= held : fits(count, size, accessor);
    const isSparseWhole = !sparse || sparse.count <= count &&
        fits(sparse.count, size, sparse.values) &&
        fits(sparse.count, Accessor.getComponentSize(sparse.indices.componentType), sparse.indices);
    total += count * size;
    if (isWhole && isSparseWhole && total <= GROWTH * held + SPARE_BYTES) return;
    throw new Error(`accessor ${index} promises more than the file holds`);
  });
}
