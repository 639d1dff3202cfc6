// Where a rigid body is at a time.
import { mix, subtract, turned, type Vec3 } from "../math/vector.ts";
import type { Course } from "../scenario/types.ts";
import { keysAt } from "./keyframes.ts";

export interface RigidPose {
  centre: Vec3;
  /** Radians about the axis that is up. */
  turn: number;
}

/** That of the scenario's own mesh. */
export const STILL: RigidPose = { centre: [0, 0, 0], turn: 0 };

export function poseAt(course: Course, time: number): RigidPose {
  const [from, to, share] = keysAt(course, time);
  return { centre: mix(from.at, to.at, share), turn: (from.turn + (to.turn - from.turn) * share) * Math.PI / 180 };
}

/** From the body's own frame, about its centre, into space. */
export function placed({ centre, turn }: RigidPose, point: Vec3, up: number): Vec3 {
  const [x, y, z] = turned(point, turn, up);
  return [x + centre[0], y + centre[1], z + centre[2]];
}

export function unplaced({ centre, turn }: RigidPose, point: Vec3, up: number): Vec3 {
  return turned(subtract(point, centre), -turn, up);
}
