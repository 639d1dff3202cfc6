// What the tests of shapes and formats ask of a mesh, worked out the slow and plain way.
import { cross, dot, length, pointAt, subtract } from "../../../src/math/vector.ts";
import type { Mesh } from "../../../src/mesh/mesh.ts";

export function facesOf({ triangles }: Mesh) {
  return Array.from({ length: triangles.length / 3 }, (_, face) => [...triangles.subarray(3 * face, 3 * face + 3)]);
}

export const cornersOf = (mesh: Mesh) => facesOf(mesh).map((face) => face.map((at) => pointAt(mesh.positions, at)));
export const normalsOf = (mesh: Mesh) => cornersOf(mesh).map(([a, b, c]) => cross(subtract(b, a), subtract(c, a)));
export const volumeOf = (mesh: Mesh) => cornersOf(mesh).reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);

export function smallestAngle(mesh: Mesh) {
  let cosine = -1;
  for (const corners of cornersOf(mesh)) {
    corners.forEach((corner, i) => {
      const a = subtract(corners[(i + 1) % 3], corner), b = subtract(corners[(i + 2) % 3], corner);
      cosine = Math.max(cosine, dot(a, b) / length(a) / length(b));
    });
  }
  return Math.acos(cosine) * 180 / Math.PI;
}

function countGroups(links: number[][]) {
  const parents = new Map(links.flat().map((item) => [item, item]));
  const rootOf = (item: number) => {
    while (parents.get(item) !== item) parents.set(item, item = parents.get(parents.get(item)!)!);
    return item;
  };
  for (const [a, b] of links) parents.set(rootOf(a), rootOf(b));
  return new Set([...parents.keys()].map(rootOf)).size;
}

/** `sides` counts the pieces that paint would cover: 2 for one ordinary surface, and 1 for a one-sided one. */
export function topologyOf(mesh: Mesh) {
  const vertexCount = mesh.positions.length / 3, faces = facesOf(mesh), edges = new Map<number, number[][]>();
  faces.forEach((corners, face) =>
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % 3], key = Math.min(from, to) * vertexCount + Math.max(from, to);
      edges.set(key, [...edges.get(key) ?? [], [from, to, face]]);
    })
  );
  const uses = [...edges.values()], pairs = uses.filter((list) => list.length === 2);
  const sideLinks = pairs.flatMap(([a, b]) =>
    [0, 1].map((side) => [2 * a[2] + side, 2 * b[2] + (a[0] === b[0] ? 1 - side : side)])
  );
  return {
    euler: vertexCount - edges.size + faces.length,
    borders: countGroups(uses.filter((list) => list.length === 1).map(([[from, to]]) => [from, to])),
    sides: countGroups(sideLinks),
    manifold: uses.every((list) => list.length <= 2),
    woundAlike: pairs.every(([a, b]) => a[0] !== b[0]),
  };
}
