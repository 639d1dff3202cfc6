// The scenario's counting lines and measured regions, with their names.
import { Group, type Object3D, type Vector3 } from "three";
import { pointAt } from "../../src/math/vector.ts";
import type { Layer } from "../context.ts";
import { attach } from "../scene/attach.ts";
import { createLabel } from "../scene/label.ts";
import { drawLine } from "../scene/line.ts";
import { drawPatch, findPatch, MOST_LABELS } from "./goals.ts";

const MEASURE_COLOUR = 0x7a3fe0, LABEL_COLOUR = "#55289f";

export const measuresLayer: Layer = (context) => {
  const { ground, recording: { header: { measure = [], goals } } } = context, group = new Group();
  function add(name: string, mark: Object3D, anchor: Vector3, isGoal = false): void {
    group.add(mark);
    if (measure.length > MOST_LABELS) return;
    group.add(createLabel(context, name, attach(context, ground.nearest(anchor)!), LABEL_COLOUR, isGoal));
  }
  for (const measured of measure) {
    if ("region" in measured) {
      const patch = findPatch(context, measured);
      const isGoal = goals.some(({ region }) => JSON.stringify(region) === JSON.stringify(measured.region));
      if (patch.faces.length > 0) add(measured.name, drawPatch(context, patch, MEASURE_COLOUR), patch.centre, isGoal);
      continue;
    }
    const ends = Array.from({ length: 2 * measured.faces.length }, (_, end) => ({
      point: ground.toScene(pointAt(measured.segments, end)),
      face: measured.faces[end >> 1],
      distance: 0,
    }));
    // At an end, the name hides nobody who crosses.
    if (ends.length > 0) add(measured.name, drawLine(context, ends, MEASURE_COLOUR), ends[0].point);
  }
  return group;
};
