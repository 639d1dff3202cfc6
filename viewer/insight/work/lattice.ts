// Numbers on a surface, at a finer grain than its faces where those are large.
//
//     5            A face with n divisions has a node at u = i / n, v = j / n for all i + j ≤ n. They are numbered
//     | \          row by row, as here for n = 2. Faces share no nodes. Between nodes, values are linear in the
//     3---4        small triangles. `../surface/paint.ts` reads them in the same way on the GPU.
//     | \ | \
//     0---1---2

export interface Lattice {
  /** By face. */
  divisions: Uint8Array;
  /** By face, and then the number of all nodes. */
  firstNode: Uint32Array;
}

export interface SurfaceMap extends Lattice {
  /** By node. Where it is negative there is no value. */
  values: Float32Array;
}

export const nodeAt = (divisions: number, i: number, j: number): number => i + (j * (2 * divisions + 3 - j) >> 1);

export function createLattice(divisions: Uint8Array): Lattice {
  const firstNode = new Uint32Array(divisions.length + 1);
  divisions.forEach((n, face) => firstNode[face + 1] = firstNode[face] + nodeAt(n, 0, n) + 1);
  return { divisions, firstNode };
}

/** Shares one unit among the three nodes round a point of a face. */
export function deposit(lattice: Lattice, sums: Float64Array, face: number, u: number, v: number): void {
  const n = lattice.divisions[face], first = lattice.firstNode[face];
  const j = Math.min(Math.floor(v * n), n - 1), i = Math.min(Math.floor(u * n), n - 1 - j);
  const across = u * n - i, up = v * n - j, here = first + nodeAt(n, i, j), above = first + nodeAt(n, i, j + 1);
  const isUpper = across + up > 1 && i + j < n - 1;
  sums[isUpper ? above + 1 : here] += Math.abs(1 - across - up);
  sums[here + 1] += isUpper ? 1 - up : across;
  sums[above] += isUpper ? 1 - across : up;
}
