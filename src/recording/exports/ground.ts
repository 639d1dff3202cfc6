// The side of the surface that agents stand on. A scene has no camera to go by, so it is settled once for each piece.
import { axisNumber, length } from "../../math/vector.ts";
import { componentsOf, connect } from "../../mesh/connect.ts";
import { areaNormal, type Mesh } from "../../mesh/mesh.ts";
import { invertedFaces } from "../../mesh/outside.ts";
import { BORDER, faceOf, isMirrored } from "../../mesh/surface.ts";
import { type Carriers, NO_OBJECT } from "../carriers.ts";

export interface ExportedSurface {
  /** The mesh's triangles, wound to face that side. */
  triangles: Uint32Array;
  /** x, y, z of each face's unit normal, or zeros if it has no area. */
  normals: Float32Array;
  /** 1 for the faces of a piece with only one side, such as a Möbius strip. Its normals flip along some seam. */
  isOneSided: Uint8Array;
}

/** The top of a floor, and the outside of anything else. */
export function orientGround(mesh: Mesh, up: "y" | "z"): ExportedSurface {
  const surface = connect(mesh), { count, ofFace, turned } = componentsOf(surface);
  const normals = new Float32Array(3 * ofFace.length), triangles = mesh.triangles.slice();
  invertedFaces(surface, axisNumber(up)).forEach((isInverted, face) => {
    const normal = areaNormal(mesh, face), size = (isInverted ? -1 : 1) * (length(normal) || 1);
    normals.set(normal.map((part) => part / size), 3 * face);
    if (isInverted) triangles.subarray(3 * face, 3 * face + 3).reverse();
  });
  const isOneSided = new Uint8Array(count);
  surface.twins.forEach((twin, edge) => {
    if (twin === BORDER || isMirrored(surface, edge) === (turned[faceOf(edge)] !== turned[faceOf(twin)])) return;
    isOneSided[ofFace[faceOf(edge)]] = 1;
  });
  return { triangles, normals, isOneSided: Uint8Array.from(ofFace, (piece) => isOneSided[piece]) };
}

/** The triangles that are no object's floor. */
export function withoutObjects({ triangles }: ExportedSurface, carriers: Carriers | undefined): Uint32Array {
  return carriers ? triangles.filter((_, corner) => carriers.ofFace[Math.floor(corner / 3)] === NO_OBJECT) : triangles;
}
