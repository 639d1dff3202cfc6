import { InstancedBufferGeometry, Mesh, Sphere, Vector3 } from "three";
import { colouringNamed } from "../colourings/colourings.ts";
import type { Layer } from "../context.ts";
import { solidMaterial } from "../scene/materials.ts";
import { createInstances, fillInstances } from "./agent-instances.ts";
import { fragment, vertex } from "./agent-shaders.ts";
import { shapeFor } from "./agent-shapes.ts";

export const agentsLayer: Layer = ({ store, stage, recording, ground, signal }) => {
  const uniforms = { blend: { value: 0 }, pixelSize: { value: 0 }, up: { value: ground.up } };
  const crowd = new Mesh(new InstancedBufferGeometry(), solidMaterial({ vertex, fragment, uniforms }));
  let instances = createInstances(0);

  function makeRoom(slotCount: number): void {
    const shape = shapeFor(slotCount);
    instances = createInstances(slotCount);
    crowd.geometry.dispose();
    crowd.geometry = new InstancedBufferGeometry().setIndex(shape.index);
    crowd.geometry.attributes = { ...shape.attributes, ...instances };
    // The shader places the agents, so the shape's own bounds say nothing of where they are.
    crowd.geometry.boundingSphere = new Sphere(new Vector3(), Infinity);
  }

  store.watch(["span", "colouring"], ({ span, colouring }) => {
    crowd.visible = span !== undefined && span.from.id.length > 0;
    if (!span) return;
    if (span.from.id.length > instances.radius.count) makeRoom(span.from.id.length);
    const colourOf = colouringNamed(colouring).painter(recording, span);
    crowd.geometry.instanceCount = fillInstances(instances, recording, span, colourOf);
  }, signal);
  store.watch(["span", "colouring", "blend"], stage.redraw, signal);
  stage.beforeDraw(() => {
    uniforms.blend.value = store.get().blend;
    uniforms.pixelSize.value = stage.pixelSize();
  }, signal);
  return crowd;
};
