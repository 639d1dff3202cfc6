// Whether a flat triangle is near enough to the displaced surface that it stands for.
import type { MapSampler } from "./displace-map.ts";
import { type DisplacedVertices, NORMAL, STRIDE } from "./displace-vertices.ts";

/** Tries each texel centre in the triangle, and its edges a texel apart. `texels` has x, y for each of `corners`. */
export function isWithin(
  tolerance: number,
  { records, positions }: DisplacedVertices,
  heightAt: MapSampler,
  [a, b, c]: Iterable<number>,
  [ax, ay, bx, by, cx, cy]: Iterable<number>,
): boolean {
  function strays(u: number, v: number): boolean {
    const w = 1 - u - v, height = heightAt(w * ax + u * bx + v * cx, w * ay + u * by + v * cy);
    const blend = (i: number) =>
      w * records[STRIDE * a + i] + u * records[STRIDE * b + i] + v * records[STRIDE * c + i];
    const size = Math.sqrt(blend(NORMAL) ** 2 + blend(NORMAL + 1) ** 2 + blend(NORMAL + 2) ** 2);
    let square = 0;
    for (let axis = 0; axis < 3; axis++) {
      const flat = w * positions[3 * a + axis] + u * positions[3 * b + axis] + v * positions[3 * c + axis];
      square += (blend(axis) + (size && height / size) * blend(NORMAL + axis) - flat) ** 2;
    }
    return square > tolerance * tolerance;
  }

  const left = Math.min(ax, bx, cx), right = Math.max(ax, bx, cx);
  const top = Math.min(ay, by, cy), bottom = Math.max(ay, by, cy);
  const steps = Math.ceil(Math.max(right - left, bottom - top));
  for (let step = 1; step < steps; step++) {
    const share = step / steps;
    if (strays(share, 0) || strays(0, share) || strays(share, 1 - share)) return false;
  }
  const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay), slack = 1e-9;
  for (let y = Math.ceil(top - 0.5) + 0.5; area !== 0 && y <= bottom; y++) {
    for (let x = Math.ceil(left - 0.5) + 0.5; x <= right; x++) {
      const u = ((x - ax) * (cy - ay) - (cx - ax) * (y - ay)) / area;
      const v = ((bx - ax) * (y - ay) - (x - ax) * (by - ay)) / area;
      if (u >= -slack && v >= -slack && u + v <= 1 + slack && strays(u, v)) return false;
    }
  }
  return true;
}
