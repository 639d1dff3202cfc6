// Which faces took the place of which, so that a point of the surface can be followed into the base mesh.
import { withRoom } from "../../math/arrays.ts";
import type { SurfacePoint } from "../../mesh/surface.ts";

/**
 * For each face that there ever was: x, y of its corners in the chart that made it, and in the one that replaced it.
 */
const MADE = 0, REPLACED = 6, STRIDE = 12;

/** Faces are numbered in the order that they were made, those of the surface first. */
export class Lineage {
  #corners: Float32Array;
  /** By face: the first of the faces that replaced it, and one past the last. Both are 0 while it lasts. */
  #heirs: Uint32Array;

  constructor(public count: number) {
    this.#corners = new Float32Array(STRIDE * count);
    this.#heirs = new Uint32Array(2 * count);
  }

  /** `before` and `after` hold three of the chart's points for each face. Returns the number of the first new face. */
  record(faces: number[], before: number[], after: number[], xs: number[], ys: number[]): number {
    const first = this.count;
    this.count += after.length / 3;
    const corners = this.#corners = withRoom(this.#corners, STRIDE * this.count);
    const heirs = this.#heirs = withRoom(this.#heirs, 2 * this.count);
    for (let i = 0; i < before.length; i++) {
      const face = faces[(i / 3) | 0], at = STRIDE * face + REPLACED + 2 * (i % 3);
      corners[at] = xs[before[i]];
      corners[at + 1] = ys[before[i]];
      heirs[2 * face] = first;
      heirs[2 * face + 1] = this.count;
    }
    for (let i = 0; i < after.length; i++) {
      const at = STRIDE * (first + ((i / 3) | 0)) + MADE + 2 * (i % 3);
      corners[at] = xs[after[i]];
      corners[at + 1] = ys[after[i]];
    }
    return first;
  }

  /** The same point on a face that was never replaced. */
  follow({ face, u, v }: SurfacePoint): SurfacePoint {
    const corners = this.#corners, heirs = this.#heirs;
    while (heirs[2 * face + 1] > 0) {
      const at = STRIDE * face + REPLACED, end = heirs[2 * face + 1], w = 1 - u - v;
      const x = w * corners[at] + u * corners[at + 2] + v * corners[at + 4];
      const y = w * corners[at + 1] + u * corners[at + 3] + v * corners[at + 5];
      let deepest = -Infinity;
      for (let heir = face = heirs[2 * face]; heir < end && deepest < 0; heir++) {
        const made = STRIDE * heir + MADE, px = x - corners[made], py = y - corners[made + 1];
        const ax = corners[made + 2] - corners[made], ay = corners[made + 3] - corners[made + 1];
        const bx = corners[made + 4] - corners[made], by = corners[made + 5] - corners[made + 1];
        const area = ax * by - ay * bx, s = (px * by - py * bx) / area, t = (ax * py - ay * px) / area;
        const depth = Math.min(s, t, 1 - s - t);
        if (!(depth > deepest)) continue;
        deepest = depth;
        face = heir;
        u = Math.min(1, Math.max(0, s));
        v = Math.min(1 - u, Math.max(0, t));
      }
    }
    return { face, u, v };
  }
}
