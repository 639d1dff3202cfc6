// How large a terrain may be. docs/limits.md states these.
import { InputError } from "../errors.ts";
import { formatNumber } from "../wording.ts";

/** A square map of 2¹³ + 1 pixels a side. */
const MOST_PIXELS = 8193 ** 2;

/** Of a heightmap's mesh, and of one whose `tolerance` is left to us. */
export const MOST_TERRAIN_TRIANGLES = 2_000_000, DEFAULT_TRIANGLES = 300_000;

/** For the size that a file's header states, before anything of that size is made. */
export function checkPixels(width: number, height: number, file: string): void {
  if (width * height <= MOST_PIXELS) return;
  const size = `${formatNumber(width)} × ${formatNumber(height)}`;
  throw new InputError({
    message: `the image has ${size} pixels, and the limit is as many as 8,193 × 8,193`,
    place: { file },
    hint: "Crop it, or scale it down.",
  });
}
