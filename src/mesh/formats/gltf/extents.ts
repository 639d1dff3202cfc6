// glTF-Transform allocates whatever a count asks for, and reads past the end of a view. So the counts are checked first.
import { Accessor, GLB_BUFFER, type GLTF } from "@gltf-transform/core";

/** Accessors may overlap or be all zeros, so together they can outgrow the file: by this factor, and these bytes. */
const GROWTH = 4, SPARE_BYTES = 2 ** 28;

const areCounts = (...values: unknown[]): boolean =>
  values.every((value) => Number.isSafeInteger(value) && (value as number) >= 0);

/** Throws unless every view lies within its buffer, and every accessor within its view. */
export function checkExtents(json: GLTF.IGLTF, resources: Record<string, Uint8Array>): void {
  const { buffers = [], bufferViews = [], accessors = [] } = json;
  const sizes = buffers.map(({ uri = GLB_BUFFER }) =>
    uri.startsWith("data:") ? embeddedSize(uri) : resources[uri]?.length ?? 0
  );
  bufferViews.forEach(({ buffer, byteOffset = 0, byteLength }, index) => {
    if (areCounts(byteOffset, byteLength) && byteOffset + byteLength <= sizes[buffer]) return;
    throw new Error(`buffer view ${index} reaches beyond its buffer, which has ${sizes[buffer] ?? 0} bytes`);
  });
  function fits(count: number, size: number, source: { bufferView?: number; byteOffset?: number }): boolean {
    const { byteOffset = 0 } = source, view = bufferViews[source.bufferView!], stride = view?.byteStride ?? size;
    return areCounts(count, byteOffset, stride) && stride >= size &&
      byteOffset + (count - 1) * stride + size <= view?.byteLength;
  }
  const held = Object.values(resources).reduce((sum, { length }) => sum + length, 0) +
    buffers.reduce((sum, { uri }, index) => sum + (uri?.startsWith("data:") ? sizes[index] : 0), 0);
  let total = 0;
  accessors.forEach((accessor, index) => {
    const { count, sparse, byteOffset } = accessor;
    const size = Accessor.getElementSize(accessor.type) * Accessor.getComponentSize(accessor.componentType);
    const isWhole = accessor.bufferView === undefined ? areCounts(count) && count <= held : fits(count, size, accessor);
    const isSparseWhole = !sparse || sparse.count <= count &&
        fits(sparse.count, size, { byteOffset, ...sparse.values }) &&
        fits(sparse.count, Accessor.getComponentSize(sparse.indices.componentType), { byteOffset, ...sparse.indices });
    total += count * size;
    if (isWhole && isSparseWhole && total <= GROWTH * held + SPARE_BYTES) return;
    throw new Error(`accessor ${index} promises more than the file holds`);
  });
}

function embeddedSize(uri: string): number {
  const padding = uri.endsWith("==") ? 2 : +uri.endsWith("=");
  return Math.floor((uri.length - uri.indexOf(",") - 1 - padding) * 3 / 4);
}
