// An agent of radius 1 who stands at the origin, with y up and z ahead, as glTF has it.
import { type BufferGeometry, LatheGeometry, SphereGeometry, Vector2 } from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";

/** Radius and height, from the soles to the neck. */
const PROFILE = [[0.5, 0], [0.62, 0.3], [0.98, 2.3], [1, 2.7], [0.88, 3.05], [0.55, 3.3], [0, 3.42]];
const HEAD = { height: 4, radius: 0.62 };

export const VISOR_COLOUR = "#101216";
export const FIGURE_HEIGHT = HEAD.height + HEAD.radius;

/** The body takes its group's colour. The visor is dark, and shows which way it looks. */
export function createFigure(): { body: BufferGeometry; visor: BufferGeometry } {
  const trunk = new LatheGeometry(PROFILE.map(([radius, height]) => new Vector2(radius, height)), 12).scale(1, 1, 0.68);
  const head = new SphereGeometry(HEAD.radius, 12, 8).translate(0, HEAD.height, 0);
  const visor = new SphereGeometry(HEAD.radius, 8, 6).scale(0.8, 0.36, 0.6).translate(0, HEAD.height + 0.1, 0.32);
  return { body: mergeGeometries([trunk, head]), visor };
}
