// Turns counts at the nodes of a lattice into a density that is smooth across faces, however they are cut.
//
// Counts and areas are both spread on a sparse grid in space, and read back from it. Their ratio is right at a border
// and on a slope too, since both lose the same share there.
import { boundsOf } from "../../../src/math/vector.ts";
import { faceArea, type Mesh } from "../../../src/mesh/mesh.ts";
import { cornersOf } from "../../../src/mesh/surface.ts";
import type { Lattice } from "./lattice.ts";

/** Calls `visit` for each node, with its share of the area and each of the eight points of the grid around it. */
function forEachCorner(
  mesh: Mesh,
  { divisions }: Lattice,
  cell: number,
  visit: (node: number, area: number, key: number, weight: number) => void,
): void {
  const [low, high] = boundsOf(mesh.positions), span = (axis: number) => Math.ceil((high[axis] - low[axis]) / cell) + 2;
  const strides = [1, span(0), span(0) * span(1)], shares = new Float64Array(3);
  for (let face = 0, node = 0; face < divisions.length; face++) {
    const n = divisions[face], [a, b, c] = cornersOf(mesh, face), third = faceArea(mesh, face) / (3 * n * n);
    for (let j = 0; j <= n; j++) {
      for (let i = 0; i + j <= n; i++, node++) {
        // Six small triangles meet at an inner node, three on a side and one at a corner.
        const sides = +(i === 0) + +(j === 0) + +(i + j === n), area = third * (sides === 2 ? 1 : 6 - 3 * sides);
        let lowest = 0;
        for (let axis = 0; axis < 3; axis++) {
          const place = (a[axis] - low[axis] + (i * (b[axis] - a[axis]) + j * (c[axis] - a[axis])) / n) / cell;
          lowest += strides[axis] * Math.floor(place);
          shares[axis] = place - Math.floor(place);
        }
        for (let corner = 0; corner < 8; corner++) {
          let key = lowest, weight = 1;
          for (let axis = 0; axis < 3; axis++) {
            key += (corner >> axis & 1) * strides[axis];
            weight *= corner >> axis & 1 ? shares[axis] : 1 - shares[axis];
          }
          if (weight > 0) visit(node, area, key, weight);
        }
      }
    }
  }
}

/** By node: `counts` for each square metre, averaged over about `cell` metres each way. */
export function smoothDensity(mesh: Mesh, lattice: Lattice, counts: Float64Array, cell: number): Float32Array {
  const grid = new Map<number, { count: number; area: number }>();
  forEachCorner(mesh, lattice, cell, (node, area, key, weight) => {
    let sums = grid.get(key);
    if (!sums) grid.set(key, sums = { count: 0, area: 0 });
    sums.count += weight * counts[node];
    sums.area += weight * area;
  });
  const near = new Float32Array(counts.length), areas = new Float32Array(counts.length);
  forEachCorner(mesh, lattice, cell, (node, _, key, weight) => {
    const { count, area } = grid.get(key)!;
    near[node] += weight * count;
    areas[node] += weight * area;
  });
  return near.map((count, node) => areas[node] > 0 ? count / areas[node] : 0);
}
