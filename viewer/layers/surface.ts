import { Color, DoubleSide, Mesh } from "three";
import type { Layer } from "../context.ts";
import { solidMaterial } from "../scene/materials.ts";

/** Pale and nearly grey, so that any colour of agent stands out. */
const CLAY = 0xd3d2cf;

const vertex = /* glsl */ `
  varying vec3 viewNormal;
  void main() {
    viewNormal = normalMatrix * normal;
    place(position);
  }
`;

const fragment = /* glsl */ `
  uniform vec3 colour;
  varying vec3 viewNormal;
  void main() {
    paint(light(colour, gl_FrontFacing ? viewNormal : -viewNormal), 1.0);
  }
`;

export const surfaceLayer: Layer = ({ ground }) => {
  const uniforms = { colour: { value: new Color(CLAY) } };
  return new Mesh(ground.geometry, solidMaterial({ vertex, fragment, uniforms }, { side: DoubleSide }));
};
