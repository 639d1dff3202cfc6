// How a model looks: its materials, textures and vertex colours, as plain data.
import type { Vec3 } from "../math/vector.ts";

/** The part of a glTF material that we keep. Colours are linear. */
export interface Material {
  name: string;
  colour: Vec3;
  opacity: number;
  emissive: Vec3;
  metallic: number;
  roughness: number;
  /** With `MASK`, what is less opaque than `cutoff` is not drawn. */
  alphaMode: "OPAQUE" | "MASK" | "BLEND";
  cutoff: number;
  isDoubleSided: boolean;
  isUnlit: boolean;
  /** It multiplies `colour`. `wrap` is for u and v. */
  texture?: { image: number; wrap: [Wrap, Wrap]; isPixelated: boolean };
}

export type Wrap = "repeat" | "clamp" | "mirror";

export interface Palette {
  materials: Material[];
  /** PNG, JPEG or WebP files. */
  images: Uint8Array[];
}

export interface Appearance extends Palette {
  /** The material of each face. */
  ofFace: Uint32Array;
  /** u, v for each corner of each face, with v = 0 at the image's top row. */
  uvs?: Float32Array;
  /** Red, green and blue in sRGB for each corner. They multiply the material's colour. */
  colours?: Uint8Array;
}

/** The faces of one material, on vertices that each have one texture coordinate and one colour. */
export interface Primitive {
  material: number;
  /** For each of its vertices, that of the mesh. */
  vertices: Uint32Array;
  uvs?: Float32Array;
  colours?: Uint8Array;
  triangles: Uint32Array;
}

export const WHITE: Material = {
  name: "",
  colour: [1, 1, 1],
  opacity: 1,
  emissive: [0, 0, 0],
  metallic: 0,
  roughness: 0.8,
  alphaMode: "OPAQUE",
  cutoff: 0.5,
  isDoubleSided: true,
  isUnlit: false,
};

/** For faces that have no material and no colours. */
export const CLAY: Material = { ...WHITE, colour: [0.65, 0.64, 0.62] };

export const linearOf = (srgb: number): number => srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4;
export const srgbOf = (linear: number): number =>
  linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;

/** A number from a file, kept between 0 and 1. */
export const shareOr = (value: unknown, fallback: number): number =>
  typeof value === "number" && value === value ? Math.max(0, Math.min(value, 1)) : fallback;

/** A texture with this image, which is added to the palette unless it is there. */
export function textureIn({ images }: Palette, image: Uint8Array): NonNullable<Material["texture"]> {
  if (!images.includes(image)) images.push(image);
  return { image: images.indexOf(image), wrap: ["repeat", "repeat"], isPixelated: false };
}

export function splitByMaterial(triangles: Uint32Array, { ofFace, uvs, colours }: Appearance): Primitive[] {
  return [...Map.groupBy(ofFace.keys(), (face) => ofFace[face])].map(([material, faces]) => {
    const numbers = new Map<string, number>(), corners: number[] = [], own = new Uint32Array(3 * faces.length);
    for (let i = 0; i < own.length; i++) {
      const corner = 3 * faces[Math.floor(i / 3)] + i % 3;
      const key = `${triangles[corner]} ${uvs?.subarray(2 * corner, 2 * corner + 2)} ${
        colours?.subarray(3 * corner, 3 * corner + 3)
      }`;
      if (!numbers.has(key)) numbers.set(key, corners.push(corner) - 1);
      own[i] = numbers.get(key)!;
    }
    return {
      material,
      vertices: Uint32Array.from(corners, (corner) => triangles[corner]),
      ...uvs && { uvs: new Float32Array(2 * corners.length).map((_, i) => uvs[2 * corners[i >> 1] + i % 2]) },
      ...colours &&
        { colours: new Uint8Array(3 * corners.length).map((_, i) => colours[3 * corners[Math.floor(i / 3)] + i % 3]) },
      triangles: own,
    };
  });
}
