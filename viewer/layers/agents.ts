import { type BufferGeometry, Group, InstancedBufferGeometry, Mesh, Sphere, Vector3 } from "three";
import { colouringNamed } from "../colourings/colourings.ts";
import type { Layer } from "../context.ts";
import { shownTime } from "../playback.ts";
import { markMaterial, solidMaterial } from "../scene/materials.ts";
import { carryInstances, createInstances, fillInstances, type Instances } from "./agent-instances.ts";
import { figureShaders, shadowShaders } from "./agent-shaders.ts";
import { fineShape, hasShadows, shadowShape, shapeFor } from "./agent-shapes.ts";
import { MOST_NEAR, promoteNear } from "./near-agents.ts";

function reshape(mesh: Mesh<InstancedBufferGeometry>, shape: BufferGeometry, instances: Instances): void {
  mesh.geometry.dispose();
  mesh.geometry = new InstancedBufferGeometry().setIndex(shape.index);
  mesh.geometry.attributes = { ...shape.attributes, ...instances };
  // The shader places the agents, so the shape's own bounds say nothing of where they are.
  mesh.geometry.boundingSphere = new Sphere(new Vector3(), Infinity);
}

export const agentsLayer: Layer = (context) => {
  const { store, stage, recording, ground, signal } = context, { carriers } = recording;
  const uniforms = { blend: { value: 0 }, pixelSize: { value: 0 }, up: { value: ground.up } };
  const figures = new Mesh(new InstancedBufferGeometry(), solidMaterial({ ...figureShaders, uniforms }));
  const shadows = new Mesh(new InstancedBufferGeometry(), markMaterial({ ...shadowShaders, uniforms }));
  const nearFigures = new Mesh(new InstancedBufferGeometry(), figures.material);
  const nearShadows = new Mesh(new InstancedBufferGeometry(), shadows.material);
  const crowd = new Group().add(figures, shadows, nearFigures, nearShadows), near = createInstances(MOST_NEAR);
  reshape(nearFigures, fineShape(), near);
  reshape(nearShadows, shadowShape(), near);
  let instances = createInstances(0);

  function makeRoom(agentIndexCount: number): void {
    // A stream adds indices in most frames, so there is room to spare.
    instances = createInstances(Math.max(agentIndexCount, Math.ceil(1.25 * instances.radius.count)));
    reshape(figures, shapeFor(agentIndexCount), instances);
    reshape(shadows, shadowShape(), instances);
    shadows.visible = hasShadows(agentIndexCount);
    nearShadows.visible = !shadows.visible;
  }

  store.watch(["span", "colouring"], ({ span, colouring }) => {
    crowd.visible = span !== undefined && span.from.id.length > 0;
    if (!span) return;
    if (span.from.id.length > instances.radius.count) makeRoom(span.from.id.length);
    const colourOf = colouringNamed(colouring).painter(recording, span);
    const count = fillInstances(instances, recording, span, colourOf);
    figures.geometry.instanceCount = shadows.geometry.instanceCount = count;
  }, signal);
  store.watch(["span", "colouring", "blend"], stage.redraw, signal);
  stage.beforeDraw(() => {
    uniforms.blend.value = store.get().blend;
    uniforms.pixelSize.value = stage.pixelSize();
    if (!crowd.visible) return;
    if (carriers) carryInstances(instances, carriers, store.get().span!, shownTime(context));
    const nearCount = promoteNear(instances, figures.geometry.instanceCount, near, stage);
    nearFigures.geometry.instanceCount = nearShadows.geometry.instanceCount = nearCount;
  }, signal);
  return crowd;
};
