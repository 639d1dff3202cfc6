// Which side of the surface agents are drawn on. The simulation knows no sides, and a file's winding may be anything.
import { cross, distanceBetween, dot, length, pointAt, subtract, type Vec3 } from "../../src/math/vector.ts";
import type { Mesh } from "../../src/mesh/mesh.ts";
import { faceOf, nextCorner } from "./incidence.ts";

/** `outside` a solid; on `top` of a floor unless it is seen from below; or on whichever side is `seen`. */
export const Side = { outside: 0, top: 1, seen: 2 } as const;

/** A piece is a solid if discs as long around as its holes would cover less than this share of it, as on most scans. */
const SOLID_OPENNESS = 0.08;

/** A piece is a floor if its shadow from above is at least this share of its area. */
const FLOOR_SHADOW = 0.4;

/** The face's normal by its winding, as long as twice its area. */
export function areaNormal({ positions, triangles }: Mesh, face: number): Vec3 {
  const a = pointAt(positions, triangles[3 * face]);
  return cross(
    subtract(pointAt(positions, triangles[3 * face + 1]), a),
    subtract(pointAt(positions, triangles[3 * face + 2]), a),
  );
}

/** Gathers the piece around `seed`, and gives its faces the signs that make their windings agree if any can. */
function orientPiece({ triangles }: Mesh, twins: Int32Array, signs: Int8Array, seed: number) {
  const faces = [seed];
  let isTwoSided = true;
  signs[seed] = 1;
  for (const face of faces) {
    for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
      const twin = twins[corner], other = faceOf(twin);
      if (twin < 0) continue;
      const sign = triangles[twin] === triangles[corner] ? -signs[face] : signs[face];
      if (signs[other] === 0) {
        signs[other] = sign;
        faces.push(other);
      } else if (signs[other] !== sign) isTwoSided = false;
    }
  }
  return { faces, isTwoSided };
}

/** The area of discs as long around as each of the piece's borders. */
function holeArea({ positions, triangles }: Mesh, twins: Int32Array, faces: number[]): number {
  const links = new Map<number, number[]>();
  const link = (a: number, b: number) => links.get(a)?.push(b) ?? links.set(a, [b]);
  for (const face of faces) {
    for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
      if (twins[corner] >= 0) continue;
      link(triangles[corner], triangles[nextCorner(corner)]);
      link(triangles[nextCorner(corner)], triangles[corner]);
    }
  }
  let area = 0;
  for (const start of links.keys()) {
    let perimeter = 0;
    const border = new Set([start]);
    for (const vertex of border) {
      for (const other of links.get(vertex)!) {
        perimeter += distanceBetween(positions, vertex, other) / 2;
        border.add(other);
      }
      links.delete(vertex);
    }
    area += perimeter ** 2 / (4 * Math.PI);
  }
  return area;
}

/** For each face, its `Side`, and the sign that turns its normal outwards or upwards. */
export function findSides(mesh: Mesh, twins: Int32Array, up: "y" | "z"): { sides: Uint8Array; signs: Int8Array } {
  const sides = new Uint8Array(twins.length / 3), signs = new Int8Array(sides.length);
  const cornerOf = (face: number) => pointAt(mesh.positions, mesh.triangles[3 * face]);
  for (let seed = 0; seed < signs.length; seed++) {
    if (signs[seed] !== 0) continue;
    const { faces, isTwoSided } = orientPiece(mesh, twins, signs, seed), apex = cornerOf(seed);
    let area = 0, shadow = 0, volume = 0;
    for (const face of faces) {
      const normal = areaNormal(mesh, face);
      area += length(normal) / 2;
      shadow += signs[face] * normal[up === "y" ? 1 : 2] / 2;
      volume += signs[face] * dot(normal, subtract(cornerOf(face), apex)) / 6;
    }
    let side: number = Side.seen;
    if (isTwoSided && Math.abs(shadow) > FLOOR_SHADOW * area) side = Side.top;
    else if (isTwoSided && holeArea(mesh, twins, faces) < SOLID_OPENNESS * area) side = Side.outside;
    const turn = (side === Side.outside ? volume : shadow) < 0 ? -1 : 1;
    for (const face of faces) {
      sides[face] = side;
      signs[face] *= turn;
    }
  }
  return { sides, signs };
}
