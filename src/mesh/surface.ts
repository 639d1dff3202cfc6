// The surface that agents walk on, and its index arithmetic.
//
//            2            Half-edge 3f + k of face f runs from its corner k to its corner k + 1, and the same
//           / \           number names corner k. Its twin is the same edge in the face across it. Twins usually
//    3f+2  /   \  3f+1    run opposite ways. Where they run the same way the two faces are wound differently,
//         /  f  \         which is allowed: a Möbius strip needs it.
//        0-------1
//           3f            A face's frame is its plane, with x along half-edge 3f, corner 2 on the side of
//                         positive y, and the origin at the centroid.
import type { Segment } from "../math/segments.ts";
import { distanceBetween, dot, pointAt, subtract, type Vec3 } from "../math/vector.ts";
import { joinMeshes, type Mesh } from "./mesh.ts";

/** The twin of a half-edge that has no face across it. */
export const BORDER = -1;

/** A mesh in which every edge has one or two faces, and the faces round every vertex form a single fan. */
export interface Surface extends Mesh {
  twins: Int32Array;
}

/** A place on a surface: a face, and the barycentric weights `u` of its corner 1 and `v` of its corner 2. */
export interface SurfacePoint {
  face: number;
  u: number;
  v: number;
}

export const faceCount = (mesh: Mesh): number => mesh.triangles.length / 3;
export const vertexCount = (mesh: Mesh): number => mesh.positions.length / 3;
export const faceOf = (halfEdge: number): number => (halfEdge / 3) | 0;
export const next = (halfEdge: number): number => halfEdge % 3 === 2 ? halfEdge - 2 : halfEdge + 1;
export const previous = (halfEdge: number): number => halfEdge % 3 === 0 ? halfEdge + 2 : halfEdge - 1;

/** Whether the face across this half-edge is wound the other way. */
export function isMirrored({ triangles, twins }: Surface, halfEdge: number): boolean {
  return triangles[halfEdge] === triangles[twins[halfEdge]];
}

export function edgeLength({ positions, triangles }: Mesh, halfEdge: number): number {
  return distanceBetween(positions, triangles[halfEdge], triangles[next(halfEdge)]);
}

export function edgeSegment({ positions, triangles }: Mesh, halfEdge: number): Segment {
  return [pointAt(positions, triangles[halfEdge]), pointAt(positions, triangles[next(halfEdge)])];
}

export function cornersOf({ positions, triangles }: Mesh, face: number): [Vec3, Vec3, Vec3] {
  const first = 3 * face;
  return [
    pointAt(positions, triangles[first]),
    pointAt(positions, triangles[first + 1]),
    pointAt(positions, triangles[first + 2]),
  ];
}

export function worldPosition({ positions, triangles }: Mesh, { face, u, v }: SurfacePoint): Vec3 {
  const a = 3 * triangles[3 * face], b = 3 * triangles[3 * face + 1], c = 3 * triangles[3 * face + 2];
  const x = positions[a], y = positions[a + 1], z = positions[a + 2];
  return [
    x + u * (positions[b] - x) + v * (positions[c] - x),
    y + u * (positions[b + 1] - y) + v * (positions[c + 1] - y),
    z + u * (positions[b + 2] - z) + v * (positions[c + 2] - z),
  ];
}

export const centroidOf = (mesh: Mesh, face: number): Vec3 => worldPosition(mesh, { face, u: 1 / 3, v: 1 / 3 });

/** A face is never taken to be thinner than this share of its edge, so that nothing divides by its height. */
const THINNEST = 1e-6;
/** Metres. Nor is an edge taken to be shorter than this. */
const SHORTEST = 1e-9;

/**
 * Each face as seen from each of its half-edges, three numbers apiece: with the half-edge laid along x from the
 * origin, its length, and then x and y of the third corner, where y is positive.
 */
export function edgeShapes(mesh: Mesh): Float64Array {
  const shapes = new Float64Array(3 * mesh.triangles.length);
  for (let edge = 0; edge < mesh.triangles.length; edge++) {
    shapes[3 * edge] = Math.max(edgeLength(mesh, edge), SHORTEST);
  }
  for (let edge = 0; edge < mesh.triangles.length; edge++) {
    const base = shapes[3 * edge], far = shapes[3 * next(edge)], near = shapes[3 * previous(edge)];
    const x = (base * base + (near - far) * (near + far)) / (2 * base);
    shapes[3 * edge + 1] = x;
    shapes[3 * edge + 2] = Math.max(Math.sqrt(Math.max(0, near * near - x * x)), THINNEST * base);
  }
  return shapes;
}

/** x, y of a face's three corners in its own frame, from `edgeShapes`. */
export function frameCorners(shapes: Float64Array, face: number, corners = new Float64Array(6)): Float64Array {
  const base = shapes[9 * face], x = shapes[9 * face + 1], y = shapes[9 * face + 2];
  corners[0] = -(base + x) / 3;
  corners[1] = corners[3] = -y / 3;
  corners[2] = corners[0] + base;
  corners[4] = corners[0] + x;
  corners[5] = corners[1] + y;
  return corners;
}

/** x, y of a surface point in the frame of its face. */
export function framePosition(shapes: Float64Array, { face, u, v }: SurfacePoint): [number, number] {
  const base = shapes[9 * face], x = shapes[9 * face + 1], y = shapes[9 * face + 2];
  return [(u - 1 / 3) * base + (v - 1 / 3) * x, (v - 1 / 3) * y];
}

/** The barycentric place of a point that lies in the plane of a face. */
export function pointIn(mesh: Mesh, face: number, point: Vec3): SurfacePoint {
  const [a, b, c] = cornersOf(mesh, face), [ab, ac, ap] = [b, c, point].map((corner) => subtract(corner, a));
  const size = dot(ab, ab) * dot(ac, ac) - dot(ab, ac) ** 2 || 1;
  const u = Math.max(0, (dot(ap, ab) * dot(ac, ac) - dot(ap, ac) * dot(ab, ac)) / size);
  const v = Math.max(0, (dot(ap, ac) * dot(ab, ab) - dot(ap, ab) * dot(ab, ac)) / size), sum = Math.max(1, u + v);
  return { face, u: u / sum, v: v / sum };
}

export function joinSurfaces(parts: Surface[]): Surface {
  if (parts.length === 1) return parts[0];
  const joined = joinMeshes(parts), twins = new Int32Array(joined.triangles.length);
  let edges = 0;
  for (const part of parts) {
    twins.set(part.twins.map((twin) => twin === BORDER ? BORDER : twin + edges), edges);
    edges += part.triangles.length;
  }
  return { ...joined, twins };
}

/** The kernels hold a face's number in this many bits. */
export const FACE_BITS = 21;
export const MAX_FACES = 2 ** FACE_BITS - 1;
