import type { Problem } from "../errors.ts";
import { length, type Vec3 } from "../math/vector.ts";
import type { Appearance } from "./appearance.ts";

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
  /** Only read on request, and absent if the file has no materials and no colours. */
  appearance?: Appearance;
  /** What is suspect about the file, though it could be read. */
  warnings?: Problem[];
}

export interface ReadOptions {
  /** Whether to read texture coordinates, where the file has them. */
  uvs?: boolean;
  /** Whether to read its materials, textures and vertex colours. */
  appearance?: boolean;
}

export interface MeshParts {
  /** A label for each face. */
  ofFace: Uint32Array;
  /** For each label, every name that its faces answer to. Faces without a name have an empty list. */
  names: string[][];
  /** Triangles on the mesh's vertices that are no part of its surface. They give their names to what they lie on. */
  markers?: { names: string[]; triangles: Uint32Array }[];
}

/** A face's normal by its winding, as long as twice its area. */
export function areaNormal({ positions, triangles }: Mesh, face: number): Vec3 {
  const a = 3 * triangles[3 * face], b = 3 * triangles[3 * face + 1], c = 3 * triangles[3 * face + 2];
  const ux = positions[b] - positions[a], uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2], vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1], vz = positions[c + 2] - positions[a + 2];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

export const faceArea = (mesh: Mesh, face: number): number => length(areaNormal(mesh, face)) / 2;

/** The faces for which `isKept` holds, on the same vertices. */
export function someFaces({ positions, triangles }: Mesh, isKept: (face: number) => boolean): Mesh {
  const kept = new Uint32Array(triangles.length);
  let count = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    if (isKept(first / 3)) { for (let k = 0; k < 3; k++) kept[count++] = triangles[first + k]; }
  }
  return { positions, triangles: kept.slice(0, count) };
}

export function joinMeshes(meshes: Mesh[]): Mesh {
  const total = (key: "positions" | "triangles"): number => meshes.reduce((sum, mesh) => sum + mesh[key].length, 0);
  const positions = new Float64Array(total("positions")), triangles = new Uint32Array(total("triangles"));
  let vertices = 0, corners = 0;
  for (const mesh of meshes) {
    positions.set(mesh.positions, 3 * vertices);
    triangles.set(mesh.triangles.map((vertex) => vertex + vertices), corners);
    vertices += mesh.positions.length / 3;
    corners += mesh.triangles.length;
  }
  return { positions, triangles };
}

export function meshArea(mesh: Mesh): number {
  let area = 0;
  for (let face = 0; face < mesh.triangles.length / 3; face++) area += faceArea(mesh, face);
  return area;
}
