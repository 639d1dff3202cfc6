// What the glTF and USD exports agree on.
import type { Vec3 } from "../../math/vector.ts";
import { linearOf } from "../../mesh/appearance.ts";

/** In metres. Programs place a node with 32-bit floats, which are a millimetre apart out here. */
export const FARTHEST_ORIGIN = 10_000;

export const SURFACE_GREY = "#b4b8bf", SCENERY_GREY = "#9a9ba3";
const UNKNOWN_COLOUR = "#808080";

export function linearColour(colour: string): Vec3 {
  const hex = /^#[0-9a-f]{6}$/i.test(colour) ? colour : UNKNOWN_COLOUR;
  return [1, 3, 5].map((at) => linearOf(parseInt(hex.slice(at, at + 2), 16) / 255)) as Vec3;
}
