// Low walls along the borders of a floor plan, so that its rooms can be read and the crowd still shows.
import { BufferAttribute, BufferGeometry, Color, DoubleSide, Group, Mesh, Vector3 } from "three";
import type { Layer } from "../context.ts";
import { solidMaterial } from "../scene/materials.ts";
import { findBorders } from "./borders.ts";
import { shapeWalls } from "./wall-shapes.ts";

/** As shares of the tallest agent's height, or of a person's where there is nobody. */
const HEIGHT = 0.45, THICKNESS = 0.18, PERSON = 1.8;

/** The top is dark, as a cut wall is in a drawing, and lies between the floor and the backdrop. */
const SIDE = 0xb9bcc4, TOP = 0x66728a;

const vertex = /* glsl */ `
  attribute float rise;
  varying float height;
  varying vec3 viewUp;
  void main() {
    height = rise;
    viewUp = normalMatrix[1];
    place(position);
  }
`;

const fragment = /* glsl */ `
  uniform vec3 side, top;
  varying float height;
  varying vec3 viewUp;
  void main() {
    vec3 viewNormal = cross(dFdx(viewPoint), dFdy(viewPoint));
    // A side's last pixel counts as top, or one that is buried in another wall would show as a seam.
    bool isTop = height > 0.9999 - fwidth(height);
    vec3 colour = isTop ? top : side * mix(0.7, 1.0, height);
    paint(0.1 * colour + light(colour, isTop ? viewUp : viewNormal), 1.0);
  }
`;

export const wallsLayer: Layer = (context) => {
  const { ground, recording, stage, signal } = context, size = ground.headroom || PERSON;
  if (!recording.header.isFloorPlan) return new Group();
  const vertices = shapeWalls(findBorders(context), ground, HEIGHT * size, THICKNESS * size);
  const position = new BufferAttribute(new Float32Array(3 * vertices.length), 3), point = new Vector3();
  function lay(): void {
    const floor = ground.geometry.getAttribute("position");
    vertices.forEach(({ corner, offset }, i) =>
      point.fromBufferAttribute(floor, corner).add(offset).toArray(position.array, 3 * i)
    );
    position.needsUpdate = true;
  }
  lay();
  if (recording.poses) stage.beforeDraw(lay, signal);
  const geometry = new BufferGeometry().setAttribute("position", position)
    .setAttribute("rise", new BufferAttribute(Float32Array.from(vertices, ({ offset }) => Math.sign(offset.y)), 1));
  const uniforms = { side: { value: new Color(SIDE) }, top: { value: new Color(TOP) } };
  const material = solidMaterial({ vertex, fragment, uniforms }, { side: DoubleSide });
  return Object.assign(new Mesh(geometry, material), { frustumCulled: false });
};
