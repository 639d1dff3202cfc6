// What lies under the agents in one frame after another: which way it faces, and how it carries them.
import { axisNumber, cross, dot, pointAt, subtract, turned, type Vec3 } from "../../math/vector.ts";
import { isOnAt } from "../../motion/obstacles.ts";
import { placed, unplaced } from "../../motion/objects.ts";
import { createCarriers, NO_OBJECT } from "../carriers.ts";
import { AgentState, type Frame, QUANTUM, type RecordingHeader } from "../types.ts";
import { orientGround } from "./ground.ts";
import { openMotion } from "./header.ts";

export interface Underfoot {
  /** The unit normal at an agent's feet. It is up in the air, and on a face that has none. */
  normal: Vec3;
  /** Whether the surface there has only one side, so that the opposite normal is as good. */
  isOneSided: boolean;
  /** In metres: how far a deforming surface, an object or a zone takes the agent by the next frame. */
  carried: Vec3;
  /** In radians about the axis that is up: how far an object turns it by then. */
  spin: number;
}

/** Gives a function for each frame, which takes an agent's index. Every call returns the same object, filled anew. */
export function underfootReader(header: RecordingHeader, file: string) {
  const { triangles, normals, isOneSided } = orientGround(header.surface, header.up);
  const up = axisNumber(header.up), frameSeconds = header.step * header.stepsPerFrame;
  const motion = header.motion && openMotion(header, file), carriers = createCarriers(header);
  const belts = new Map<number, NonNullable<RecordingHeader["zones"]>>();
  for (const zone of header.zones?.filter(({ carry }) => carry) ?? []) {
    for (const face of zone.faces) belts.set(face, [...belts.get(face) ?? [], zone]);
  }
  const found: Underfoot = { normal: [0, 0, 0], isOneSided: false, carried: [0, 0, 0], spin: 0 };
  const { normal, carried } = found;
  let shapeAfter: Float64Array | undefined;

  function deform(face: number, feet: Vec3, shape: Float64Array, after: Float64Array): void {
    const a = triangles[3 * face], b = triangles[3 * face + 1], c = triangles[3 * face + 2], corner = pointAt(shape, a);
    const toB = subtract(pointAt(shape, b), corner), toC = subtract(pointAt(shape, c), corner);
    const across = cross(toB, toC), square = dot(across, across), toFeet = subtract(feet, corner);
    const shareB = square > 0 ? dot(cross(toFeet, toC), across) / square : 1 / 3;
    const shareC = square > 0 ? dot(cross(toB, toFeet), across) / square : 1 / 3;
    for (let axis = 0; axis < 3; axis++) {
      const move = (vertex: number): number => after[3 * vertex + axis] - shape[3 * vertex + axis];
      normal[axis] = across[axis] / Math.sqrt(square);
      carried[axis] = (1 - shareB - shareC) * move(a) + shareB * move(b) + shareC * move(c);
    }
  }

  return ({ index, state, id, x, y, z, face: faces }: Frame, isLast: boolean): (agentIndex: number) => Underfoot => {
    const time = index * frameSeconds, shape = shapeAfter ?? motion?.shapeAt(index);
    const after = shapeAfter = !isLast && motion?.hasMoved(index + 1) ? motion.shapeAt(index + 1) : shape;
    const poses = carriers &&
      header.objects?.map((_, object) => [0, time, time + frameSeconds].map((at) => carriers.poseAt(object, at)));
    const feetOf = (i: number): Vec3 => [QUANTUM * x[i], QUANTUM * y[i], QUANTUM * z[i]];
    return (i) => {
      const face = faces[i], isOnFace = state[i] !== AgentState.airborne && face >= 0 && face < isOneSided.length;
      found.spin = 0;
      found.isOneSided = isOnFace && isOneSided[face] === 1;
      for (let axis = 0; axis < 3; axis++) {
        normal[axis] = isOnFace ? normals[3 * face + axis] : 0;
        carried[axis] = 0;
      }
      if (isOnFace && shape) deform(face, feetOf(i), shape, after!);
      if (isOnFace && poses && carriers.ofFace[face] !== NO_OBJECT) {
        const [start, now, next] = poses[carriers.ofFace[face]], feet = feetOf(i);
        Object.assign(normal, turned(normal, now.turn - start.turn, up));
        Object.assign(carried, subtract(placed(next, unplaced(now, feet, up), up), feet));
        found.spin = next.turn - now.turn;
      }
      if (isOnFace && belts.size > 0) {
        for (const zone of belts.get(face) ?? []) {
          if (!isOnAt(zone, time) || zone.groups?.includes(header.agents.group[id[i]]) === false) continue;
          const off = dot(zone.carry!, normal);
          zone.carry!.forEach((part, axis) => carried[axis] += (part - off * normal[axis]) * frameSeconds);
        }
      }
      if (!(dot(normal, normal) > 0.5)) normal.fill(0)[up] = 1;
      return found;
    };
  };
}
