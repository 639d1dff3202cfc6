// How much laying charts flat distorts their faces, where these are joined at their corners.
import type { Selection } from "./select.ts";

/** Stretch is counted in bins of 0.27%, from 1 up to 1024. */
const BINS_PER_DOUBLING = 256, BINS = 10 * BINS_PER_DOUBLING;
/** A tally has a count of faces for each bin, and then these. */
const FLIPPED = BINS, STRETCH_SUM = BINS + 1;
const TOP_OF_FIRST_BIN = 2 ** (0.5 / BINS_PER_DOUBLING), MOST_STRETCH = 2 ** ((BINS - 1) / BINS_PER_DOUBLING);

/** Tallies can be added up, entry by entry. */
export const createTally = (): Float64Array => new Float64Array(BINS + 2);

/**
 * By the L2 stretch of Sander et al., "Texture Mapping Progressive Meshes": the root mean square of the singular values
 * of the map from the chart to the surface.
 */
export function tallyDistortion(
  { surface: { shapes }, count, face, mirrored }: Selection,
  corners: Float64Array,
  tally: Float64Array,
): void {
  for (let member = 0; member < count; member++) {
    const at = 6 * member,
      base = shapes[9 * face[member]],
      x = shapes[9 * face[member] + 1],
      y = shapes[9 * face[member] + 2];
    const ax = corners[at + 2] - corners[at], ay = corners[at + 3] - corners[at + 1];
    const bx = corners[at + 4] - corners[at], by = corners[at + 5] - corners[at + 1], area = ax * by - ay * bx;
    if (member > 0 && area > 0 === (mirrored[member] === 1)) {
      tally[FLIPPED]++;
      continue;
    }
    const squares = (base * by - x * ay) ** 2 + (x * ax - base * bx) ** 2 + y * y * (ax * ax + ay * ay);
    const stretch = Math.min(Math.sqrt(squares / 2) / Math.abs(area) || 1, MOST_STRETCH);
    tally[STRETCH_SUM] += stretch;
    tally[stretch < TOP_OF_FIRST_BIN ? 0 : Math.round(Math.log2(stretch) * BINS_PER_DOUBLING)]++;
  }
}

export interface Distortion {
  stretch: { mean: number; p99: number };
  flippedShare: number;
}

export function distortionOf(tally: Float64Array): Distortion {
  const upright = tally.subarray(0, BINS).reduce((sum, count) => sum + count);
  let bin = BINS - 1;
  for (let above = tally[bin]; bin > 0 && above <= 0.01 * upright;) above += tally[--bin];
  return {
    stretch: { mean: tally[STRETCH_SUM] / upright || 1, p99: 2 ** (bin / BINS_PER_DOUBLING) },
    flippedShare: tally[FLIPPED] / (upright + tally[FLIPPED]) || 0,
  };
}
