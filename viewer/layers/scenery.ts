// A level's walls and props, which nobody walks on.
import { BufferAttribute, BufferGeometry, Color, Group, Mesh } from "three";
import type { Vec3 } from "../../src/math/vector.ts";
import type { Mesh as Triangles } from "../../src/mesh/mesh.ts";
import type { Layer } from "../context.ts";
import { solidMaterial } from "../scene/materials.ts";
import { asClay } from "./model.ts";

/** Darker than the floors, so that what can be walked stands out. */
const STONE = 0x9a9ba3;

const vertex = /* glsl */ `void main() { place(position); }`;

const fragment = /* glsl */ `
  uniform vec3 colour;
  void main() { paint(light(colour, cross(dFdx(viewPoint), dFdy(viewPoint))), 1.0); }
`;

export function sceneryGeometry({ positions, triangles }: Triangles, origin: Vec3): BufferGeometry {
  const corners = Float32Array.from(positions, (value, i) => value - origin[i % 3]);
  return new BufferGeometry()
    .setAttribute("position", new BufferAttribute(corners, 3))
    .setIndex(new BufferAttribute(triangles, 1));
}

/** Faces show only from the air, so the camera looks through a ceiling and the near walls into a room. */
export const sceneryLayer: Layer = (context) => {
  const { ground, recording: { header: { scenery, origin, motion } } } = context;
  // It does not follow a deformation, and a terrain draws its own cliffs.
  if (!scenery || motion || ground.settle) return new Group();
  const geometry = sceneryGeometry(scenery, origin);
  const uniforms = { colour: { value: new Color(STONE) } };
  return asClay(
    context,
    new Mesh(geometry, solidMaterial({ vertex, fragment, uniforms }, { defines: { LIFT: "(-1e-3)" } })),
  );
};
