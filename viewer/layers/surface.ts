import { BufferAttribute, BufferGeometry, Color, DoubleSide, Mesh } from "three";
import { type Carriers, NO_OBJECT } from "../../src/recording/carriers.ts";
import type { Layer } from "../context.ts";
import { detailOf } from "../detail.ts";
import { solidMaterial } from "../scene/materials.ts";
import { asClay } from "./model.ts";

/** Pale and nearly grey, so that any colour of agent stands out. */
const CLAY = 0xd3d2cf;

const vertex = /* glsl */ `
  uniform vec3 up, gridOffset;
  varying vec3 viewNormal;
  varying vec2 onPlan;
  varying float level;
  void main() {
    vec3 point = position + gridOffset;
    onPlan = vec2(point.x, up.y > 0.5 ? point.z : point.y);
    level = abs(dot(normal, up));
    viewNormal = normalMatrix * normal;
    place(position);
  }
`;

const fragment = /* glsl */ `
  uniform vec3 colour;
  varying vec3 viewNormal;
  varying vec2 onPlan;
  varying float level;

  // Lines a pixel wide, which fade away before they crowd together.
  float grid(float spacing) {
    vec2 pixel = max(fwidth(onPlan), 1e-9), away = abs(fract(onPlan / spacing + 0.5) - 0.5) * spacing / pixel;
    return max(1.0 - min(away.x, away.y), 0.0) * smoothstep(5.0, 16.0, spacing / max(pixel.x, pixel.y));
  }

  void main() {
    // A level floor has no shading to show its size or the camera's motion, so it gets a grid.
    float lines = step(0.99999, level) * max(0.1 * grid(1.0), 0.18 * grid(10.0));
    paint(light(colour * (1.0 - lines), gl_FrontFacing ? viewNormal : -viewNormal), 1.0);
  }
`;

/** Objects are drawn whole by their own layer. */
function withoutObjects({ attributes, boundingSphere }: BufferGeometry, { ofFace }: Carriers): BufferGeometry {
  const corners = new Uint32Array(3 * ofFace.length).map((_, corner) => corner)
    .filter((corner) => ofFace[Math.floor(corner / 3)] === NO_OBJECT);
  return Object.assign(new BufferGeometry(), { attributes, boundingSphere }).setIndex(new BufferAttribute(corners, 1));
}

export const surfaceLayer: Layer = (context) => {
  const { ground, recording, stage, store, signal } = context, detail = detailOf(recording).ground;
  // This is the first layer, so the others find the surface where it will be drawn.
  stage.beforeDraw(() => {
    const { span, blend } = store.get();
    ground.pose(span?.from.index ?? 0, span?.to.index ?? 0, blend);
  }, signal);
  if (detail) return detail(context);
  // The lines are at whole metres of the scenario, not of the scene.
  const gridOffset = { value: recording.header.origin.map((part) => part % 10) };
  const uniforms = { colour: { value: new Color(CLAY) }, up: { value: ground.up }, gridOffset };
  const geometry = recording.carriers ? withoutObjects(ground.rest, recording.carriers) : ground.geometry;
  return asClay(context, new Mesh(geometry, solidMaterial({ vertex, fragment, uniforms }, { side: DoubleSide })));
};
