import type { Mesh } from "../../src/mesh/mesh.ts";

/** The corners (3 × face + 0, 1 or 2) at vertex `v` are `corners[starts[v]]` up to `corners[starts[v + 1]]`. */
export interface Incidence {
  starts: Uint32Array;
  corners: Uint32Array;
}

export const faceOf = (corner: number): number => Math.floor(corner / 3);
export const nextCorner = (corner: number): number => corner % 3 === 2 ? corner - 2 : corner + 1;

export function findIncidence({ positions, triangles }: Mesh): Incidence {
  const starts = new Uint32Array(positions.length / 3 + 1), corners = new Uint32Array(triangles.length);
  for (const vertex of triangles) starts[vertex + 1]++;
  for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  const ends = starts.slice();
  triangles.forEach((vertex, corner) => corners[ends[vertex]++] = corner);
  return { starts, corners };
}

/** For the edge from each corner to the next, the corner at which it starts in another face; -1 on a border. */
export function findTwins({ triangles }: Mesh, { starts, corners }: Incidence): Int32Array {
  const valence = (vertex: number) => starts[vertex + 1] - starts[vertex];
  return new Int32Array(triangles.length).map((_, corner) => {
    const a = triangles[corner], b = triangles[nextCorner(corner)];
    // Searching at the end with fewer faces keeps a large fan cheap.
    const near = valence(a) <= valence(b) ? a : b, far = a + b - near;
    for (let i = starts[near]; i < starts[near + 1]; i++) {
      const other = corners[i], next = nextCorner(other), previous = nextCorner(next);
      if (faceOf(other) === faceOf(corner)) continue;
      if (triangles[next] === far) return other;
      if (triangles[previous] === far) return previous;
    }
    return -1;
  });
}
