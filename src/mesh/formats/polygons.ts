import type { Problem } from "../../errors.ts";
import { cross, dot, length, pointAt, subtract, type Vec3 } from "../../math/vector.ts";
import type { Palette } from "../appearance.ts";
import type { Mesh } from "../mesh.ts";
import { namedParts } from "./labels.ts";
import { triangulateRings } from "./triangulate.ts";

/** Faces as a file lists them. The reader has checked that positions are finite and indices in range. */
export interface Polygons {
  positions: number[] | Float64Array;
  /** The vertex indices of all faces, one face after another. */
  corners: number[];
  /** How many corners each face has. */
  sizes: number[];
  /** A label for each face, and the names of each label. */
  parts?: { labels: number[]; names: string[][] };
  /** u, v for each of `corners`, with v = 0 at the image's top row. Any that is no finite number becomes 0. */
  uvs?: number[];
  /** Red, green and blue in sRGB for each of `corners`, from 0 to 255. */
  colours?: number[];
  /** A material for each face, and the name of each material. */
  materials?: { ofFace: number[]; names: string[] };
  warnings?: Problem[];
}

/** Half a quad counts as flat below this share of the whole: three of the corners are then in line. */
const FLAT_HALF = 1e-9;

/** Triangles that cover each polygon and keep its winding. Points and lines, with under three corners, give none. */
export function triangulatePolygons(polygons: Polygons, palette?: Palette): Mesh {
  const { positions, corners, sizes, parts, uvs, colours, materials, warnings } = polygons;
  // Places in `corners`, three for each triangle, and the polygon of each triangle.
  const picked: number[] = [], owners: number[] = [];
  let start = 0;
  sizes.forEach((size, face) => {
    if (size === 3) picked.push(start, start + 1, start + 2);
    else if (size > 3) {
      const polygon = corners.slice(start, start + size), origin = pointAt(positions, polygon[0]);
      // Relative to one corner, so that map coordinates lose no digits in the products.
      const points = polygon.map((vertex) => subtract(pointAt(positions, vertex), origin));
      for (const corner of size === 4 ? splitQuad(points) : splitPolygon(points)) picked.push(start + corner);
    }
    while ((parts || palette) && 3 * owners.length < picked.length) owners.push(face);
    start += size;
  });
  const textured = uvs && new Float32Array(2 * picked.length).map((_, i) => uvs[2 * picked[i >> 1] + i % 2])
    .map((value) => Number.isFinite(value) ? value : 0);
  const appearance = palette && {
    ...palette,
    ofFace: Uint32Array.from(owners, (face) => materials?.ofFace[face] ?? 0),
    ...textured && palette.images.length > 0 && { uvs: textured },
    ...colours &&
      {
        colours: new Uint8Array(3 * picked.length).map((_, i) => colours[3 * picked[Math.floor(i / 3)] + i % 3] ?? 255),
      },
  };
  return {
    positions: positions instanceof Float64Array ? positions : new Float64Array(positions),
    triangles: new Uint32Array(picked).map((at) => corners[at]),
    ...parts && namedParts(Uint32Array.from(owners, (face) => parts.labels[face]), parts.names),
    ...textured && { uvs: textured },
    ...appearance && { appearance },
    ...warnings && { warnings },
  };
}

/** Along the diagonal from the first corner, as modelling tools do, unless that one runs outside or along an edge. */
function splitQuad([, b, c, d]: Vec3[]): number[] {
  const normal = cross(c, subtract(d, b));
  const share = dot(cross(b, c), normal) / dot(normal, normal);
  return share < FLAT_HALF || share > 1 - FLAT_HALF ? [0, 1, 3, 1, 2, 3] : [0, 1, 2, 0, 2, 3];
}

function splitPolygon(points: Vec3[]): number[] {
  const normal: Vec3 = [0, 0, 0];
  for (let i = 2; i < points.length; i++) cross(points[i - 1], points[i]).forEach((part, axis) => normal[axis] += part);
  const size = length(normal);
  // With no area there is no plane to work in. A fan keeps the face, for repair to judge.
  if (!(size > 0 && size < Infinity)) return points.slice(2).flatMap((_, i) => [0, i + 1, i + 2]);

  // Dropping the normal's largest axis is exact, so corners that are in line stay in line.
  const parts = normal.map(Math.abs), dropped = parts.indexOf(Math.max(...parts));
  const across = (dropped + 1) % 3, along = (dropped + 2) % 3, side = Math.sign(normal[dropped]);
  return triangulateRings(points.flatMap((point) => [point[across], side * point[along]]));
}
