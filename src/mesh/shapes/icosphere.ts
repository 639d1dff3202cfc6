import type { Mesh } from "../mesh.ts";

/** The unit sphere in 20 × 4^detail triangles, with a vertex at each pole. */
export function icosphere(detail: number): Mesh {
  // The poles, then a zigzag of ten vertices around the equator.
  const positions = [0, 1, 0, 0, -1, 0];
  let triangles: number[] = [];
  for (let i = 0; i < 10; i++) {
    const upper = i % 2 === 0, angle = i * Math.PI / 5;
    positions.push(...[2 * Math.sin(angle), upper ? 1 : -1, 2 * Math.cos(angle)].map((part) => part / Math.sqrt(5)));
    const [a, b, c] = [0, 1, 2].map((ahead) => 2 + (i + ahead) % 10);
    triangles.push(...(upper ? [0, a, c, a, b, c] : [1, c, a, a, c, b]));
  }
  for (let level = 0; level < detail; level++) triangles = subdivide(positions, triangles);
  return { positions: new Float64Array(positions), triangles: new Uint32Array(triangles) };
}

/** Four triangles for each one. The new vertices are added to `positions`. */
function subdivide(positions: number[], triangles: number[]): number[] {
  const count = positions.length / 3, middles = new Map<number, number>(), finer: number[] = [];
  function middleOf(a: number, b: number): number {
    const key = Math.min(a, b) * count + Math.max(a, b), known = middles.get(key);
    if (known !== undefined) return known;
    const [x, y, z] = [0, 1, 2].map((axis) => positions[3 * a + axis] + positions[3 * b + axis]);
    const size = Math.sqrt(x * x + y * y + z * z), vertex = positions.length / 3;
    positions.push(x / size, y / size, z / size);
    middles.set(key, vertex);
    return vertex;
  }
  for (let i = 0; i < triangles.length; i += 3) {
    const a = triangles[i], b = triangles[i + 1], c = triangles[i + 2];
    const ab = middleOf(a, b), bc = middleOf(b, c), ca = middleOf(c, a);
    finer.push(a, ab, ca, b, bc, ab, c, ca, bc, ab, bc, ca);
  }
  return finer;
}
