// Draws a heightmap with geometry clipmaps, and puts everything that belongs on the ground on the one that is shown.
import { DoubleSide, type IUniform, Mesh, Ray, ShaderMaterial, Texture, Vector2 } from "three";
import type { Context, Layer } from "../context.ts";
import { solidMaterial, UNSETTLED } from "../scene/materials.ts";
import { coverShader, coverUniforms, terrainLayersOf } from "./cover.ts";
import { Drape } from "./drape.ts";
import { LandFrame } from "./frame.ts";
import { heightTexture, noiseTexture, sunOver, surveyTexture } from "./maps.ts";
import { RELIEF, Relief } from "./relief.ts";
import { createRings } from "./rings.ts";
import { RING_FRAGMENT, RING_VERTEX } from "./shaders.ts";
import { createSky } from "./sky.ts";

/** In metres: how near the camera may come to the ground under it. */
const CLEARANCE = 0.3;

/** Gives a material's shader the real `settle`, once. */
function teachSettling(material: ShaderMaterial, uniforms: Record<string, IUniform>): void {
  if (!material.vertexShader.includes(UNSETTLED)) return;
  material.vertexShader = material.vertexShader.replace(UNSETTLED, `#define ON_TERRAIN\n${RELIEF}`);
  Object.assign(material.uniforms, uniforms);
  material.needsUpdate = true;
}

/** Makes picking, labels and the selection go by the ground that is shown. */
function replaceQueries({ ground, stage: { camera } }: Context, relief: Relief, frame: LandFrame): void {
  ground.settle = (point, eye = camera.position) => {
    const onLand = frame.toLand(point);
    return point.copy(frame.toScene(onLand.setY(relief.heightAt(onLand, relief.centreFor(frame.toLand(eye))))));
  };
  ground.firstHit = (ray) => {
    const overLand = new Ray(frame.toLand(ray.origin), frame.toLand(ray.direction));
    const distance = relief.distanceAlong(overLand, relief.centreFor(frame.toLand(camera.position)));
    if (distance === undefined) return undefined;
    const point = ray.origin.clone().addScaledVector(ray.direction, distance);
    return {
      point,
      distance,
      // Few callers want it, and the first search is slow.
      get face() {
        return ground.nearest(point)!.face;
      },
    };
  };
}

/** Lifts the camera out of the ground, and gives its height above it. */
function keepAloft({ stage: { camera, orbit } }: Context, relief: Relief, frame: LandFrame): number {
  const eye = frame.toLand(camera.position), floor = relief.heightAt(eye, relief.pixelOf(eye));
  if (eye.y < floor + CLEARANCE && relief.covers(eye)) {
    camera.position.copy(frame.toScene(eye.setY(floor + CLEARANCE)));
    if (orbit) camera.lookAt(orbit.target);
  }
  return Math.max(eye.y - floor, relief.bounds.distanceToPoint(eye));
}

export const terrainGround: Layer = (context) => {
  const { ground, stage, signal, recording: { header } } = context, terrain = header.terrain!;
  const frame = new LandFrame(ground.up), north = header.up === "z" ? (terrain.height - 1) * terrain.spacing[1] : 0;
  const relief = new Relief(terrain, frame.toLand(ground.toScene([0, north, 0]))), { min, max } = relief.bounds;
  const layers = terrainLayersOf(terrain), drape = new Drape(relief.bounds, frame);
  const shape = {
    toLand: frame.uniform,
    heights: { value: heightTexture(relief) },
    mapCorner: { value: relief.corner },
    mapSpacing: { value: new Vector2(...terrain.spacing) },
    mapLast: { value: relief.last },
    ringCentre: { value: new Vector2() },
  };
  const uniforms = {
    ...shape,
    ...coverUniforms(context, layers),
    survey: { value: surveyTexture(relief) },
    noise: { value: noiseTexture() },
    sun: { value: sunOver(relief) },
    heightRange: { value: new Vector2(min.y, Math.max(max.y - min.y, 1e-3)) },
    mapSize: { value: min.distanceTo(max) },
  };
  const rings = createRings((own) => {
    const shaders = { vertex: RING_VERTEX, fragment: coverShader(layers) + RING_FRAGMENT };
    return solidMaterial({ ...shaders, uniforms: { ...uniforms, ...drape.uniforms, ...own } }, { side: DoubleSide });
  });
  rings.group.quaternion.copy(frame.turn);
  replaceQueries(context, relief, frame);

  stage.beforeRender((renderer, scene) => {
    const altitude = keepAloft(context, relief, frame), eye = frame.toLand(stage.camera.position), draped: Mesh[] = [];
    rings.centreOn(shape.ringCentre.value.copy(relief.centreFor(eye)));
    scene.traverseVisible((object) => {
      if (!(object instanceof Mesh)) return;
      if (object.material instanceof ShaderMaterial) teachSettling(object.material, shape);
      if (object.geometry.attributes.position === ground.geometry.attributes.position) draped.push(object);
    });
    draped.forEach(drape.adopt);
    drape.photograph(renderer, scene, draped, eye, altitude);
  }, signal);
  stage.beforeDraw(() => keepAloft(context, relief, frame), signal);
  stage.canvas.addEventListener("webglcontextrestored", () => drape.forget(), { signal });
  signal.addEventListener("abort", () => {
    drape.dispose();
    for (const { value } of Object.values<IUniform>(uniforms)) if (value instanceof Texture) value.dispose();
  });
  return rings.group.add(createSky(uniforms.sun, frame.uniform));
};
