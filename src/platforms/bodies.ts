// The things that agents stand on and are blocked by, as the planner and the fall of an agent both know them.
import { ahead, lifted, turned, type Vec3 } from "../math/vector.ts";
import { placed, type RigidPose } from "../motion/objects.ts";
import type { Solid } from "../scenario/types.ts";

export const GRAVITY = 9.81;
/** Degrees. */
export const USUAL_SLOPE = 45;

/** An object, or the scenario's own mesh. It tells nothing of how the body will move. */
export interface Body {
  /** The object's number, or -1 for the mesh. */
  object: number;
  canMove: boolean;
  /** Its forbidden volume, in its own frame. That of the mesh is only what hangs low over its floors. */
  pieces: Solid[];
  /** The run of the surface's faces that lie on it, and how it stands in the surface's positions. */
  firstFace: number;
  faceCount: number;
  rest: RigidPose;
}

export function piecesAt({ pieces, object }: Body, pose: RigidPose, up: number): Solid[] {
  if (object < 0) return pieces;
  return pieces.map((piece) => ({ ...piece, object, turn: pose.turn, centre: placed(pose, piece.centre, up) }));
}

/** Carries a direction from the surface's positions to where the body has turned it. */
export const turnedWith = ({ rest }: Body, pose: RigidPose, direction: Vec3, up: number): Vec3 =>
  turned(direction, pose.turn - rest.turn, up);

/** The length of a vector in plan. */
export function planLength(vector: Vec3, up: number): number {
  const a = vector[(up + 1) % 3], b = vector[(up + 2) % 3];
  return Math.sqrt(a * a + b * b);
}

/** Where a thrown body is after `seconds`. */
export const inFlight = (from: Vec3, velocity: Vec3, seconds: number, up: number): Vec3 =>
  lifted(ahead(from, velocity, seconds), -GRAVITY * seconds * seconds / 2, up);
