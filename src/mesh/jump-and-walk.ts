// Locates a point that lies on a surface, several times as fast as a tree does: jumps to a face near it, and walks from
// there towards it. After Mücke, Saias and Zhu, "Fast Randomized Point Location Without Preprocessing in Two- and
// Three-Dimensional Delaunay Triangulations", with a hashed grid in place of their random sample.
import { createLocator, type Locator } from "./locate.ts";
import { meshArea } from "./mesh.ts";
import { BORDER, faceCount, faceOf, type Surface } from "./surface.ts";

/** The side of a cell, in that of a square with the mean area of a face. Nearly every cell then holds a face's middle. */
const CELL = 1.6;
/** A walk can go round in circles, or start far off. The tree takes over after this many faces. */
const LONGEST_WALK = 16;
/** Metres. A point that is nearer than this to a face lies on it. */
const ON_FACE = 1e-8;

/** Any other point is left to the tree, so this finds what `createLocator` does. */
export function createWalkingLocator(surface: Surface): Locator {
  const { positions, triangles, twins } = surface, faces = faceCount(surface), inTree = createLocator(surface);
  const perMetre = 1 / (CELL * Math.sqrt(meshArea(surface) / faces));
  const starts = new Int32Array(2 ** Math.ceil(Math.log2(2 * faces + 1))).fill(-1);
  const cellOf = (x: number, y: number, z: number): number => {
    const hash = Math.imul(Math.floor(x * perMetre + 0.5), 0x9e3779b1) +
      Math.imul(Math.floor(y * perMetre + 0.5), 0x85ebca77) + Math.imul(Math.floor(z * perMetre + 0.5), 0xc2b2ae3d);
    return (hash ^ hash >>> 15) & starts.length - 1;
  };
  for (let face = 0; face < faces; face++) {
    const a = 3 * triangles[3 * face], b = 3 * triangles[3 * face + 1], c = 3 * triangles[3 * face + 2];
    const middle = (axis: number): number => (positions[a + axis] + positions[b + axis] + positions[c + axis]) / 3;
    starts[cellOf(middle(0), middle(1), middle(2))] = face;
  }

  return (point) => {
    let face = starts[cellOf(point[0], point[1], point[2])];
    for (let steps = 0; face >= 0 && steps < LONGEST_WALK; steps++) {
      const a = 3 * triangles[3 * face], b = 3 * triangles[3 * face + 1], c = 3 * triangles[3 * face + 2];
      const ax = positions[a], ay = positions[a + 1], az = positions[a + 2];
      const ux = positions[b] - ax, uy = positions[b + 1] - ay, uz = positions[b + 2] - az;
      const vx = positions[c] - ax, vy = positions[c + 1] - ay, vz = positions[c + 2] - az;
      const x = point[0] - ax, y = point[1] - ay, z = point[2] - az;
      const uu = ux * ux + uy * uy + uz * uz, uv = ux * vx + uy * vy + uz * vz, vv = vx * vx + vy * vy + vz * vz;
      const pu = x * ux + y * uy + z * uz, pv = x * vx + y * vy + z * vz, size = uu * vv - uv * uv;
      const u = (pu * vv - pv * uv) / size, v = (pv * uu - pu * uv) / size, w = 1 - u - v;
      if (u > 0 && v > 0 && w > 0) {
        const squared = (x - u * ux - v * vx) ** 2 + (y - u * uy - v * vy) ** 2 + (z - u * uz - v * vz) ** 2;
        if (squared < ON_FACE * ON_FACE) return { face, u, v };
        break;
      }
      const twin = twins[3 * face + (v <= u && v <= w ? 0 : w <= u ? 1 : 2)];
      face = twin === BORDER ? -1 : faceOf(twin);
    }
    return inTree(point);
  };
}
