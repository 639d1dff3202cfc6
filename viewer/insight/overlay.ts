// What is painted on the surface shares its vertices, and so goes wherever they go.
import { BufferGeometry, DoubleSide, Mesh } from "three";
import type { Ground } from "../scene/ground.ts";
import { type Shaders, solidMaterial } from "../scene/materials.ts";

/** For a vertex shader: the barycentric weights of this corner. The ground has three vertices for each face. */
export const CORNER_WEIGHTS = /* glsl */ `vec3(equal(ivec3(gl_VertexID % 3), ivec3(0, 1, 2)))`;

/** Overlays are drawn in rising order, and goals and shadows have 0. A map is opaque, and a chart lies over it. */
const KINDS = { map: { order: -2, lift: "2e-5", isOpaque: true }, chart: { order: -1, lift: "6e-5", isOpaque: false } };

export function createOverlay(ground: Ground, shaders: Shaders, kind: keyof typeof KINDS): Mesh {
  const { order, lift, isOpaque } = KINDS[kind], geometry = new BufferGeometry();
  for (const name of ["position", "normal"]) geometry.setAttribute(name, ground.geometry.getAttribute(name));
  geometry.boundingSphere = ground.geometry.boundingSphere;
  // Lifted far less than a mark, which at this opacity would bury distant agents.
  const material = solidMaterial(shaders, {
    defines: { LIFT: lift },
    side: DoubleSide,
    transparent: true,
    depthWrite: isOpaque,
    forceSinglePass: true,
  });
  return Object.assign(new Mesh(geometry, material), { renderOrder: order, visible: false });
}
