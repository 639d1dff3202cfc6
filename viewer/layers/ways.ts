// The paths of queues, and the scenario's links as lines through the air with an arrowhead at each end that they lead to.
import { Group, Vector3 } from "three";
import { pointAt } from "../../src/math/vector.ts";
import type { Context, Layer } from "../context.ts";
import { attach } from "../scene/attach.ts";
import type { Hit } from "../scene/ground.ts";
import { createLabel } from "../scene/label.ts";
import { drawLine, drawStrips } from "../scene/line.ts";
import { GOAL_COLOUR, MOST_LABELS } from "./goals.ts";

const OFF_MESH_COLOUR = 0xc2338f;
const LABEL_COLOUR = "#8a1f63";
/** Metres, and the most of a link's length. */
const ARROWHEAD = 0.6, LONGEST_ARROWHEAD = 0.3;

/** The ends of two strokes that meet at `tip`, which follow it and `tail` as those move. */
function arrowhead({ ground, stage, signal }: Context, tail: Vector3, tip: Vector3): Vector3[] {
  const barbs = [new Vector3(), new Vector3()];
  function lay(): void {
    const back = tail.clone().sub(tip).clampLength(0, Math.min(ARROWHEAD, LONGEST_ARROWHEAD * tail.distanceTo(tip)));
    const side = back.clone().cross(ground.up);
    if (side.length() < 0.1 * back.length()) side.set(1, 0, 0);
    side.setLength(0.4 * back.length());
    barbs.forEach((barb, i) => barb.copy(tip).add(back).addScaledVector(side, i ? 1 : -1));
  }
  lay();
  stage.beforeDraw(lay, signal);
  return barbs.flatMap((barb) => [barb, tip]);
}

export const waysLayer: Layer = (context) => {
  const { ground, recording: { header: { queues = [], offMeshLinks = [] } } } = context, group = new Group();
  for (const { points, faces } of queues) {
    const hitAt = (i: number): Hit => ({ point: ground.toScene(pointAt(points, i)), face: faces[i], distance: 0 });
    // Every other stretch is left out, so that the line is dashed.
    const ends = Array.from({ length: faces.length - faces.length % 2 }, (_, i) => hitAt(i));
    if (ends.length > 0) group.add(drawLine(context, ends, GOAL_COLOUR));
  }
  for (const { name, from, to, both } of offMeshLinks) {
    const [start, end] = [from, to].map((at) => attach(context, ground.nearest(ground.toScene(at))!));
    const heads = [...arrowhead(context, start, end), ...both ? arrowhead(context, end, start) : []];
    group.add(drawStrips(context, [start, end, ...heads], OFF_MESH_COLOUR));
    if (offMeshLinks.length <= MOST_LABELS) group.add(createLabel(context, name, start, LABEL_COLOUR));
  }
  return group;
};
