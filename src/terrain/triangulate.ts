// From a grid of heights to a Delaunay mesh, by inserting the worst pixel again and again (Garland and Heckbert).
// @ts-types="./delatin.d.ts"
import Delatin from "delatin";
import type { Raster } from "./types.ts";

export interface Triangulation {
  /** Column and row of each vertex. Some may lie in holes, where no triangle uses them. */
  pixels: number[];
  /** Anticlockwise in the image as it is shown. */
  triangles: Uint32Array;
  /** The largest difference in height from any pixel. Infinite if the holes alone take too many triangles. */
  error: number;
}

/** A false height that makes a pixel worse than any real one, so that it becomes a vertex. */
const BAIT = 1e30;
/** Metres. Smaller errors are rounding. */
export const EXACT = 1e-6;

/**
 * Refines until the error is within `tolerance` or there are `enough` triangles. The rims of holes come first, and
 * may take up to `most`. A cell is a hole if one of its corners is. Every pixel on a rim is made a vertex: a side of a
 * cell is then an edge in any Delaunay mesh, so no triangle crosses a rim.
 */
export function triangulate(raster: Raster, tolerance: number, enough: number, most: number): Triangulation {
  const { width, height, heights } = raster, baited = heights.some(Number.isNaN) ? withBaitedRims(raster) : heights;
  const mesher = new class extends Delatin {
    protected override _addPoint(column: number, row: number): number {
      const pixel = row * width + column;
      if (baited !== heights) baited[pixel] = heights[pixel] || 0;
      return super._addPoint(column, row);
    }
  }(baited, width, height);
  const isOnRims = () => mesher.getMaxError() > BAIT / 2;
  while (isOnRims() && mesher.triangles.length < 3 * most) mesher.refine();
  while (mesher.getMaxError() > Math.max(tolerance, EXACT) && mesher.triangles.length < 3 * enough) mesher.refine();

  const { coords: pixels, triangles } = mesher, kept: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const a = triangles[first], b = triangles[first + 1], c = triangles[first + 2];
    const cell = (axis: number) => Math.floor((pixels[2 * a + axis] + pixels[2 * b + axis] + pixels[2 * c + axis]) / 3);
    if (isGround(raster, cell(0), cell(1))) kept.push(a, b, c);
  }
  return { pixels, triangles: Uint32Array.from(kept), error: isOnRims() ? Infinity : mesher.getMaxError() };
}

/** Of the cell that has this pixel at its top left. */
function isGround({ width, heights }: Raster, column: number, row: number): boolean {
  const at = row * width + column;
  return !Number.isNaN(heights[at] + heights[at + 1] + heights[at + width] + heights[at + width + 1]);
}

/** Pixels that touch no ground become NaN, which is never the worst. */
function withBaitedRims(raster: Raster): Float32Array {
  const { width, height, heights } = raster, touches = new Uint8Array(heights.length), GROUND = 1, HOLE = 2;
  for (let row = 0; row < height - 1; row++) {
    for (let column = 0, at = row * width; column < width - 1; column++, at++) {
      const kind = isGround(raster, column, row) ? GROUND : HOLE;
      touches[at] |= kind;
      touches[at + 1] |= kind;
      touches[at + width] |= kind;
      touches[at + width + 1] |= kind;
    }
  }
  // Baits differ, to scatter the order of insertion. Row by row, it would take quadratic time.
  const bait = (pixel: number) => BAIT * (2 + Math.sin(pixel * pixel));
  return heights.map((value, pixel) => touches[pixel] === GROUND ? value : touches[pixel] === HOLE ? NaN : bait(pixel));
}
