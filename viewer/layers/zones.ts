// The zones that hold now, each as a tint with its name. Chevrons show the way of one that is one-way or that moves.
import { BufferGeometry, Color, Group, Mesh, Triangle, Vector3 } from "three";
import { isOnAt } from "../../src/motion/obstacles.ts";
import type { RecordingHeader } from "../../src/recording/types.ts";
import type { Context, Layer } from "../context.ts";
import { shownTime } from "../playback.ts";
import { attach } from "../scene/attach.ts";
import { createLabel } from "../scene/label.ts";
import { markMaterial } from "../scene/materials.ts";
import { MOST_LABELS } from "./goals.ts";

type Zone = NonNullable<RecordingHeader["zones"]>[0];

const ZONE_COLOURS = { closed: 0xd7301f, directed: 0x2b7bd0, other: 0xe8a020 };
const LABEL_COLOUR = "#6b4a08";

/** Metres from one chevron to the next. */
const PITCH = 1;

const vertex = /* glsl */ `
  attribute vec3 atRest;
  varying vec3 restPoint;
  void main() {
    restPoint = atRest;
    place(position);
  }
`;

const fragment = /* glsl */ `
  uniform vec3 colour, way, across;
  uniform float shift;
  varying vec3 restPoint;
  void main() {
    float along = (dot(restPoint, way) - shift) / ${PITCH}.0, aside = abs(fract(dot(restPoint, across) / ${PITCH}.0) - 0.5);
    float stroke = abs(fract(along + 0.8 * aside) - 0.5), blur = fwidth(along) + 1e-4;
    float chevron = length(way) * smoothstep(0.07 + blur, 0.07 - blur, stroke) * step(aside, 0.36);
    paint(colour, mix(0.3, 0.9, chevron));
  }
`;

function drawZone(context: Context, zone: Zone): Group {
  const { ground, stage, signal } = context, corners = ground.rest.getAttribute("position"), triangle = new Triangle();
  const centre = new Vector3(), normal = new Vector3(), part = new Vector3();
  let area = 0;
  for (const face of zone.faces) {
    const size = triangle.setFromAttributeAndIndices(corners, 3 * face, 3 * face + 1, 3 * face + 2).getArea();
    centre.addScaledVector(triangle.getMidpoint(part), size);
    normal.addScaledVector(triangle.getNormal(part), part.dot(normal) < 0 ? -size : size);
    area += size;
  }
  const carry = new Vector3(...zone.carry ?? [0, 0, 0]),
    way = zone.oneWay ? new Vector3(...zone.oneWay) : carry.clone();
  way.projectOnPlane(normal.normalize()).normalize();
  const kind = zone.cost === "closed" ? "closed" : way.length() > 0 ? "directed" : "other";
  const uniforms = {
    colour: { value: new Color(ZONE_COLOURS[kind]) },
    way: { value: way },
    across: { value: way.clone().cross(normal) },
    shift: { value: 0 },
  };
  const geometry = new BufferGeometry()
    .setAttribute("position", ground.geometry.getAttribute("position"))
    .setAttribute("atRest", corners)
    .setIndex([...zone.faces].flatMap((face) => [3 * face, 3 * face + 1, 3 * face + 2]));
  geometry.boundingSphere = ground.geometry.boundingSphere;
  const group = new Group().add(new Mesh(geometry, markMaterial({ vertex, fragment, uniforms })));
  if (context.recording.header.zones!.length <= MOST_LABELS && area > 0 && !/^zone-\d+$/.test(zone.name)) {
    group.add(
      createLabel(context, zone.name, attach(context, ground.nearest(centre.divideScalar(area))!), LABEL_COLOUR),
    );
  }
  stage.beforeDraw(() => {
    const time = shownTime(context);
    group.visible = isOnAt(zone, time);
    uniforms.shift.value = carry.dot(way) * time % PITCH;
  }, signal);
  return group;
}

export const zonesLayer: Layer = (context) => {
  const group = new Group();
  for (const zone of context.recording.header.zones ?? []) group.add(drawZone(context, zone));
  return group;
};
