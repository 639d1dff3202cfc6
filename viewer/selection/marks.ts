// Marks the selected agent, and its goal where that has no mark of its own.
import { Color, Group, Mesh, RingGeometry, Vector3 } from "three";
import type { Vec3 } from "../../src/math/vector.ts";
import type { Behaviour, Context } from "../context.ts";
import { GOAL_COLOUR, MOST_LABELS } from "../layers/goals.ts";
import { attach } from "../scene/attach.ts";
import { createLabel } from "../scene/label.ts";
import { markMaterial } from "../scene/materials.ts";
import { findSelected, poseOf } from "./pose.ts";

export const SELECTION_COLOUR = 0xd81b9a;

const RING_AXIS = new Vector3(0, 0, 1);

/** In CSS pixels. */
const SMALLEST_RING = 7;

function createRing(colour: number): Mesh {
  const material = markMaterial({
    vertex: "void main() { place(position); }",
    fragment: "uniform vec3 colour; void main() { paint(colour, 1.0); }",
    uniforms: { colour: { value: new Color(colour) } },
  });
  // It floats a little, or a curved surface would swallow part of it.
  return new Mesh(new RingGeometry(0.75, 1, 40).translate(0, 0, 0.12), material);
}

function layRing({ stage }: Context, ring: Mesh, centre: Vector3, normal: Vector3, radius: number): void {
  ring.position.copy(centre);
  ring.quaternion.setFromUnitVectors(RING_AXIS, normal);
  ring.scale.setScalar(Math.max(radius, SMALLEST_RING * stage.pixelSize() * centre.distanceTo(stage.camera.position)));
}

function markAgent(context: Context, id: number): Group {
  const crown = new Vector3(), ring = createRing(SELECTION_COLOUR), mark = new Group().add(ring);
  context.stage.beforeDraw(() => {
    const found = findSelected(context);
    mark.visible = found !== undefined;
    if (!found) return;
    const { feet, above, size, height } = poseOf(context, found.span, found.agentIndex);
    layRing(context, ring, feet, above, 2 * size);
    crown.copy(feet).addScaledVector(above, height);
  }, context.signal);
  return mark.add(createLabel(context, `Agent ${id}`, crown, "#3d1d52", false, ring.position));
}

function markGoal(context: Context, goal: number): Group {
  const { ground, stage, signal, recording: { header: { goals, goalPoints }, shadingAt } } = context,
    mark = new Group();
  const region = goals[goal]?.region, at = 3 * (goal - goals.length);
  let place: Vector3 | undefined;
  if (!region) place = ground.toScene([...goalPoints.subarray(at, at + 3)] as Vec3);
  else if (goals.length <= MOST_LABELS) return mark;
  else if ("at" in region) place = ground.toScene(region.at);
  else if ("box" in region) place = ground.toScene(region.box[0]).lerp(ground.toScene(region.box[1]), 0.5);
  const hit = place && Number.isFinite(place.length()) && ground.nearest(place);
  if (!hit) return mark;
  const ring = createRing(GOAL_COLOUR), normal = new Vector3(), point = attach(context, hit);
  stage.beforeDraw(() => {
    normal.fromArray(shadingAt(context.store.get().span?.from.index ?? 0).stances, 4 * hit.face).normalize();
    if (normal.dot(stage.camera.position) < normal.dot(point)) normal.negate();
    layRing(context, ring, point, normal, ground.headroom / 2);
  }, signal);
  return mark.add(ring, createLabel(context, goals[goal]?.name ?? "Its goal", point));
}

/** Gives a function that shows the mark for a number, and takes away the one before. */
function markSwitch(context: Context, create: (context: Context, key: number) => Group): (key?: number) => void {
  let shown: number | undefined, life = new AbortController();
  return (key) => {
    if (key === shown) return;
    life.abort();
    [shown, life] = [key, new AbortController()];
    const signal = AbortSignal.any([context.signal, life.signal]);
    if (key !== undefined) context.stage.add(create({ ...context, signal }, key), signal);
  };
}

export const markSelection: Behaviour = (context) => {
  const showAgent = markSwitch(context, markAgent), showGoal = markSwitch(context, markGoal);
  context.store.watch(["selected", "span"], ({ selected }) => {
    const found = findSelected(context), goal = found ? found.span.from.goal[found.agentIndex] : -1;
    showAgent(selected);
    showGoal(goal >= 0 ? goal : undefined);
  }, context.signal);
};
