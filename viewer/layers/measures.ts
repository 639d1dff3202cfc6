// The scenario's counting lines and measured regions, with their names.
import { BufferAttribute, BufferGeometry, Color, Group, Mesh, type Object3D, type Vector3 } from "three";
import { pointAt } from "../../src/math/vector.ts";
import type { Context, Layer } from "../context.ts";
import { attach } from "../scene/attach.ts";
import type { Hit } from "../scene/ground.ts";
import { createLabel } from "../scene/label.ts";
import { markMaterial } from "../scene/materials.ts";
import { drawPatch, findPatch, MOST_LABELS } from "./goals.ts";

const MEASURE_COLOUR = 0x7a3fe0, LABEL_COLOUR = "#55289f";

const vertex = /* glsl */ `
  uniform float pixelSize;
  attribute vec3 along;
  void main() {
    vec3 point = settle(position), toCamera = cameraPosition - point, across = cross(along, toCamera);
    float halfWidth = 1.6 * pixelSize * length(toCamera);
    place(point + halfWidth * across / max(length(across), 1e-9) + 3.0 * halfWidth * normalize(toCamera));
  }
`;

const fragment = /* glsl */ `
  uniform vec3 colour;
  void main() { paint(colour, 0.95); }
`;

/** On a terrain a segment is cut up, so that it can follow the ground that is shown. */
function cutUp(ends: Hit[], pieces = 32): Vector3[] {
  return ends.flatMap(({ point }, end) =>
    end % 2
      ? []
      : Array.from({ length: 2 * pieces }, (_, k) => point.clone().lerp(ends[end + 1].point, Math.ceil(k / 2) / pieces))
  );
}

/** Each pair of `ends` becomes a strip that keeps its width on the screen. */
function drawLine(context: Context, ends: Hit[]): Mesh {
  const { stage, ground, signal } = context;
  const points = ground.settle ? cutUp(ends) : ends.map((end) => attach(context, end));
  const [position, along] = [0, 1].map(() => new BufferAttribute(new Float32Array(6 * points.length), 3));
  const geometry = new BufferGeometry().setAttribute("position", position).setAttribute("along", along)
    .setIndex(points.flatMap((_, end) => end % 2 ? [] : [0, 1, 2, 2, 1, 3].map((corner) => 2 * end + corner)));
  function lay(): void {
    points.forEach((point, end) => {
      const way = points[end | 1].clone().sub(points[end & ~1]).normalize();
      for (const side of [0, 1]) {
        point.toArray(position.array, 3 * (2 * end + side));
        way.negate().toArray(along.array, 3 * (2 * end + side));
      }
    });
    position.needsUpdate = along.needsUpdate = true;
  }
  const uniforms = { colour: { value: new Color(MEASURE_COLOUR) }, pixelSize: { value: 0 } };
  lay();
  stage.beforeDraw(() => {
    if (ground.geometry !== ground.rest) lay();
    uniforms.pixelSize.value = stage.pixelSize();
  }, signal);
  return Object.assign(new Mesh(geometry, markMaterial({ vertex, fragment, uniforms })), { frustumCulled: false });
}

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
    if (ends.length > 0) add(measured.name, drawLine(context, ends), ends[0].point);
  }
  return group;
};
