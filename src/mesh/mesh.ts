import type { Problem } from "../errors.ts";
import { cross, pointAt, subtract, type Vec3 } from "../math/vector.ts";

/** Triangles as they were read or generated: vertices may be doubled, and faces degenerate or wound either way. */
export interface Mesh {
  /** x, y, z for each vertex. */
  positions: Float64Array;
  /** Three vertex indices for each face. */
  triangles: Uint32Array;
  /** The pieces that the file gives names to. Absent when it names none. */
  parts?: MeshParts;
  /** u, v for each corner of each face, with v = 0 at the image's top row. Only read on request. */
  uvs?: Float32Array;
  /** What is suspect about the file, though it could be read. */
  warnings?: Problem[];
}

export interface ReadOptions {
  /** Whether to read texture coordinates, where the file has them. */
  uvs?: boolean;
}

export interface MeshParts {
  /** A label for each face. */
  ofFace: Uint32Array;
  /** For each label, every name that its faces answer to. Faces without a name have an empty list. */
  names: string[][];
}

/** A face's normal by its winding, as long as twice its area. */
export function areaNormal({ positions, triangles }: Mesh, face: number): Vec3 {
  const [a, b, c] = [0, 1, 2].map((k) => pointAt(positions, triangles[3 * face + k]));
  return cross(subtract(b, a), subtract(c, a));
}

/** The area of one face, from half the length of the cross product of two of its edges. */
export function faceArea({ positions, triangles }: Mesh, face: number): number {
  const a = 3 * triangles[3 * face], b = 3 * triangles[3 * face + 1], c = 3 * triangles[3 * face + 2];
  const ux = positions[b] - positions[a], uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2], vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1], vz = positions[c + 2] - positions[a + 2];
  return Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2) / 2;
}

export function meshArea(mesh: Mesh): number {
  let area = 0;
  for (let face = 0; face < mesh.triangles.length / 3; face++) area += faceArea(mesh, face);
  return area;
}
