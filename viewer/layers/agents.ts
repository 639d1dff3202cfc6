import { Group, InstancedBufferGeometry, Mesh } from "three";
import { colouringNamed } from "../colourings/colourings.ts";
import type { Layer } from "../context.ts";
import { detailOf } from "../detail.ts";
import { shownTime } from "../playback.ts";
import { markMaterial, solidMaterial } from "../scene/materials.ts";
import { carryInstances, createInstances, fillInstances, reshape } from "./agent-instances.ts";
import { figureShaders, shadowShaders } from "./agent-shaders.ts";
import { fineShape, hasShadows, shadowShape, shapeFor } from "./agent-shapes.ts";
import { MOST_NEAR, promoteNear } from "./near-agents.ts";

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
  const characters = detailOf(recording).characters?.(context, uniforms);
  if (characters) crowd.add(characters.object);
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
    const count = figures.geometry.instanceCount, marks = instances.colour.array;
    for (let instance = 0; instance < count; instance++) marks[4 * instance + 3] = 0;
    characters?.take(instances);
    const nearCount = promoteNear(instances, count, near, stage);
    figures.visible = false;
    for (let instance = 0; instance < count && !figures.visible; instance++) figures.visible = !marks[4 * instance + 3];
    nearFigures.geometry.instanceCount = nearShadows.geometry.instanceCount = nearCount;
  }, signal);
  return crowd;
};
