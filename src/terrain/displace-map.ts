// Reads a displacement image at any point. Texel (i, j) has its centre at x = i + 0.5, y = j + 0.5.

/** `values` go row by row from the top, from 0 for black to 1 for white. */
export interface DisplacementMap {
  width: number;
  height: number;
  values: ArrayLike<number>;
}

export type MapSampler = (x: number, y: number) => number;

/** Exporters round the border of an atlas to a little outside the image, which is no wish to tile it. */
const UV_SLACK = 1e-3;

/** Bilinear. The image repeats along an axis on which `uvs` leave it, and is clamped along any other. */
export function createSampler({ width, height, values }: DisplacementMap, uvs: Float32Array): MapSampler {
  const [columnAt, rowAt] = [width, height].map((size, axis) =>
    uvs.some((value, i) => i % 2 === axis && Math.abs(value - 0.5) > 0.5 + UV_SLACK)
      ? (i: number) => (i % size + size) % size
      : (i: number) => Math.min(Math.max(i, 0), size - 1)
  );
  return (x, y) => {
    const i = Math.floor(x - 0.5), j = Math.floor(y - 0.5), across = x - 0.5 - i, down = y - 0.5 - j;
    const left = columnAt(i), right = columnAt(i + 1), top = width * rowAt(j), bottom = width * rowAt(j + 1);
    return (1 - down) * ((1 - across) * values[top + left] + across * values[top + right]) +
      down * ((1 - across) * values[bottom + left] + across * values[bottom + right]);
  };
}
