// Which side of the surface agents are drawn on. The simulation knows no sides, and a file's winding may be anything.
import { bucketBy } from "../../src/math/arrays.ts";
import {
  boundsOf,
  distanceBetween,
  dot,
  length,
  mix,
  pointAt,
  subtract,
  unit,
  type Vec3,
} from "../../src/math/vector.ts";
import { componentsOf } from "../../src/mesh/connect.ts";
import { areaNormal } from "../../src/mesh/mesh.ts";
import { BORDER, centroidOf, faceOf, isMirrored, next, type Surface } from "../../src/mesh/surface.ts";

/**
 * `outside` a solid; on `top` of a floor unless it is seen from below; or on whichever side is `seen`. A jump is in the
 * `air`.
 */
export const Side = { outside: 0, top: 1, seen: 2, air: 3 } as const;

/** A piece is a solid if discs as long around as its holes would cover less than this share of it, as on most scans. */
const SOLID_OPENNESS = 0.08;

/** A piece is a floor if its shadow from above is at least this share of its area. */
const FLOOR_SHADOW = 0.4;

/** The mean cosine between the normals of a planet's streets and the ways from their middle is at least this. */
const ROUNDNESS = 0.95;

/** Whether a piece lies all round a ball, however much of that it leaves bare. */
function wrapsRound(surface: Surface, faces: Uint32Array, signs: Int8Array, middle: Vec3): boolean {
  let outwards = 0, area = 0;
  for (const face of faces) {
    const normal = areaNormal(surface, face);
    outwards += signs[face] * dot(normal, unit(subtract(centroidOf(surface, face), middle)));
    area += length(normal);
  }
  return Math.abs(outwards) > ROUNDNESS * area;
}

/** Whether turning over the faces that `turned` marks has wound the whole piece one way. A Möbius strip fails. */
function hasTwoSides(surface: Surface, turned: Uint8Array, faces: Uint32Array): boolean {
  const agrees = (edge: number) =>
    surface.twins[edge] === BORDER ||
    isMirrored(surface, edge) === (turned[faceOf(edge)] !== turned[faceOf(surface.twins[edge])]);
  return faces.every((face) => agrees(3 * face) && agrees(3 * face + 1) && agrees(3 * face + 2));
}

/** The area of discs as long around as each of the piece's borders. */
function holeArea({ positions, triangles, twins }: Surface, faces: Uint32Array): number {
  const links = new Map<number, number[]>();
  const link = (a: number, b: number) => links.get(a)?.push(b) ?? links.set(a, [b]);
  for (const face of faces) {
    for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
      if (twins[corner] !== BORDER) continue;
      link(triangles[corner], triangles[next(corner)]);
      link(triangles[next(corner)], triangles[corner]);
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
export function findSides(surface: Surface, up: "y" | "z"): { sides: Uint8Array; signs: Int8Array } {
  const { count, ofFace, turned } = componentsOf(surface), { starts, items } = bucketBy(ofFace, count);
  const sides = new Uint8Array(ofFace.length), signs = Int8Array.from(turned, (isTurned) => isTurned ? -1 : 1);
  const cornerOf = (face: number) => pointAt(surface.positions, surface.triangles[3 * face]);
  for (let piece = 0; piece < count; piece++) {
    const faces = items.subarray(starts[piece], starts[piece + 1]);
    const corners = new Float64Array(3 * faces.length);
    faces.forEach((face, i) => corners.set(cornerOf(face), 3 * i));
    const apex = mix(...boundsOf(corners), 0.5);
    let area = 0, shadow = 0, volume = 0;
    for (const face of faces) {
      const normal = areaNormal(surface, face);
      area += length(normal) / 2;
      shadow += signs[face] * normal[up === "y" ? 1 : 2] / 2;
      volume += signs[face] * dot(normal, subtract(cornerOf(face), apex)) / 6;
    }
    let side: number = Side.seen;
    if (hasTwoSides(surface, turned, faces)) {
      if (Math.abs(shadow) > FLOOR_SHADOW * area) side = Side.top;
      else if (holeArea(surface, faces) < SOLID_OPENNESS * area || wrapsRound(surface, faces, signs, apex)) {
        side = Side.outside;
      }
    }
    const turn = (side === Side.outside ? volume : shadow) < 0 ? -1 : 1;
    for (const face of faces) {
      sides[face] = side;
      signs[face] *= turn;
    }
  }
  return { sides, signs };
}
