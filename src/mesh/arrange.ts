// Numbers a surface's faces so that neighbours in space are neighbours in memory.
import { bucketBy } from "../math/arrays.ts";
import { boundsOf, subtract } from "../math/vector.ts";
import { componentsOf } from "./connect.ts";
import { BORDER, faceCount, faceOf, type Surface } from "./surface.ts";
import { withoutUnusedVertices } from "./weld.ts";

const BITS_PER_AXIS = 10;

/**
 * Sorts the faces by connected part and then along a Morton curve, and winds each part one way where it can be.
 * `sources` gives each new face's old number.
 */
export function arrange(surface: Surface): { surface: Surface; sources: Uint32Array } {
  const { count, ofFace, turned } = componentsOf(surface), codes = mortonCodes(surface);
  let sources: Uint32Array = codes.map((_, face) => face);
  const sortBy = (key: (face: number) => number, keyCount: number): void => {
    const order = sources;
    sources = bucketBy(order.map(key), keyCount).items.map((i) => order[i]);
  };
  sortBy((face) => codes[face] & 0x7fff, 0x8000);
  sortBy((face) => codes[face] >>> 15, 0x8000);
  sortBy((face) => ofFace[face], count);

  const numbers = new Uint32Array(sources.length);
  sources.forEach((face, number) => numbers[face] = number);
  // Turning a face over swaps its corners 1 and 2, and so its half-edges 0 and 2.
  const moved = (edge: number): number => 3 * numbers[faceOf(edge)] + (turned[faceOf(edge)] ? 2 - edge % 3 : edge % 3);
  const triangles = new Uint32Array(surface.triangles.length), twins = new Int32Array(triangles.length);
  for (let edge = 0; edge < triangles.length; edge++) {
    const face = faceOf(edge), corner = turned[face] ? (3 - edge % 3) % 3 : edge % 3;
    triangles[3 * numbers[face] + corner] = surface.triangles[edge];
    twins[moved(edge)] = surface.twins[edge] === BORDER ? BORDER : moved(surface.twins[edge]);
  }
  return { surface: { ...withoutUnusedVertices({ positions: surface.positions, triangles }), twins }, sources };
}

function mortonCodes(surface: Surface): Uint32Array {
  const { positions, triangles } = surface, [low, high] = boundsOf(positions);
  const scale = (2 ** BITS_PER_AXIS - 1) / Math.max(...subtract(high, low));
  return new Uint32Array(faceCount(surface)).map((_, face) => {
    let code = 0;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let corner = 3 * face; corner < 3 * face + 3; corner++) sum += positions[3 * triangles[corner] + axis];
      const cell = (sum / 3 - low[axis]) * scale;
      for (let bit = 0; bit < BITS_PER_AXIS; bit++) code |= (cell >> bit & 1) << (3 * bit + axis);
    }
    return code;
  });
}
