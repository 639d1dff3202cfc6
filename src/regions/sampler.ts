// Random points, spread evenly over the area of some faces.
import { once } from "../math/arrays.ts";
import { pickWeighted, type Random } from "../math/random.ts";
import { boundsOf, type Vec3 } from "../math/vector.ts";
import { faceArea, type Mesh } from "../mesh/mesh.ts";
import { cornersOf, faceCount, worldPosition } from "../mesh/surface.ts";
import { type Box, clipToBox, mayTouch } from "./box.ts";

export interface Sampler {
  area: number;
  /** A box that holds all its points. */
  bounds(): Box;
  sample(random: Random): Vec3;
}

/** Over the given faces, or all of them. */
export function faceSampler(mesh: Mesh, faces?: ArrayLike<number>): Sampler {
  const totals = new Float64Array(faces?.length ?? faceCount(mesh));
  let area = 0;
  for (let i = 0; i < totals.length; i++) totals[i] = area += faceArea(mesh, faces?.[i] ?? i);
  return {
    area,
    bounds: once(() =>
      boundsOf(faces ? Array.from(faces).flatMap((face) => cornersOf(mesh, face).flat()) : mesh.positions)
    ),
    sample(random) {
      const i = pickWeighted(totals, random), face = faces?.[i] ?? i, u = random(), v = random();
      return worldPosition(mesh, u + v > 1 ? { face, u: 1 - u, v: 1 - v } : { face, u, v });
    },
  };
}

export function boxSampler(mesh: Mesh, box: Box): Sampler {
  const coordinates: number[] = [];
  for (let face = 0; face < faceCount(mesh); face++) {
    if (!mayTouch(mesh, face, box)) continue;
    const polygon = clipToBox(cornersOf(mesh, face), box);
    for (let i = 2; i < polygon.length; i++) coordinates.push(...polygon[0], ...polygon[i - 1], ...polygon[i]);
  }
  const triangles = new Uint32Array(coordinates.length / 3).map((_, vertex) => vertex);
  return faceSampler({ positions: Float64Array.from(coordinates), triangles });
}
