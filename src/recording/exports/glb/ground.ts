// The side of the surface that agents stand on. A scene has no camera to go by, so it is settled once for each piece.
import { cross, dot, length, subtract } from "../../../math/vector.ts";
import { componentsOf, connect } from "../../../mesh/connect.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import { BORDER, cornersOf, faceOf, isMirrored } from "../../../mesh/surface.ts";

export interface Ground {
  /** The mesh's triangles, wound to face that side. */
  triangles: Uint32Array;
  /** x, y, z of each face's unit normal, or zeros if it has no area. */
  normals: Float32Array;
  /** 1 for the faces of a piece with only one side, such as a Möbius strip. Its normals flip along some seam. */
  isOneSided: Uint8Array;
}

/** A piece is a floor if its shadow from above is at least this share of its area. */
const FLOOR_SHADOW = 0.4;

/** The top of a floor, and the outside of anything else. */
export function orientGround(mesh: Mesh, up: "y" | "z"): Ground {
  const surface = connect(mesh), { count, ofFace, turned } = componentsOf(surface);
  const pieces = Array.from({ length: count }, () => ({ area: 0, shadow: 0, volume: 0, first: -1, isOneSided: false }));
  const normals = new Float32Array(3 * ofFace.length), triangles = mesh.triangles.slice();
  ofFace.forEach((index, face) => {
    const piece = pieces[index], sign = turned[face] ? -1 : 1, [a, b, c] = cornersOf(mesh, face);
    const normal = cross(subtract(b, a), subtract(c, a)), size = length(normal);
    if (piece.first < 0) piece.first = face;
    piece.area += size;
    piece.shadow += sign * normal[up === "y" ? 1 : 2];
    piece.volume += sign * dot(normal, subtract(a, cornersOf(mesh, piece.first)[0]));
    normals.set(normal.map((part) => part / (size || 1)), 3 * face);
  });
  surface.twins.forEach((twin, edge) => {
    if (twin === BORDER || isMirrored(surface, edge) === (turned[faceOf(edge)] !== turned[faceOf(twin)])) return;
    pieces[ofFace[faceOf(edge)]].isOneSided = true;
  });
  ofFace.forEach((index, face) => {
    const { area, shadow, volume } = pieces[index], isFloor = Math.abs(shadow) > FLOOR_SHADOW * area;
    if ((isFloor ? shadow : volume) < 0 === Boolean(turned[face])) return;
    triangles.subarray(3 * face, 3 * face + 3).reverse();
    for (let i = 3 * face; i < 3 * face + 3; i++) normals[i] *= -1;
  });
  return { triangles, normals, isOneSided: Uint8Array.from(ofFace, (index) => +pieces[index].isOneSided) };
}
