// Where an agent is drawn. This is `blendedPose` of the agents' shader, for the parts that need it on the CPU.
import { Vector3 } from "three";
import { type Frame, QUANTUM } from "../../src/recording/types.ts";
import type { Context } from "../context.ts";
import { staysIn } from "../data/headings.ts";
import { slotOf } from "../data/slots.ts";
import type { Span } from "../data/timeline.ts";
import { Side } from "../geometry/sides.ts";
import { SMALLEST_RADIUS } from "../layers/agent-shaders.ts";

export interface Pose {
  feet: Vector3;
  above: Vector3;
  /** The radius as drawn. */
  size: number;
}

function feetOf(frame: Frame, slot: number, into = new Vector3()): Vector3 {
  return into.set(frame.x[slot], frame.y[slot], frame.z[slot]).multiplyScalar(QUANTUM);
}

export function poseOf({ recording, ground, stage, store }: Context, { from, to }: Span, slot: number): Pose {
  const { blend } = store.get(), { poses, shadingAt } = recording, next = staysIn(from, to, slot) ? to : from;
  const end = feetOf(next, slot);
  if (poses && next !== to) end.fromArray(poses.pointOf(poses.spotOf(from, slot), poses.at(to.index)));
  const feet = feetOf(from, slot).lerp(end, blend), toCamera = stage.camera.position.clone().sub(feet);
  function normalOf(face: number, { index }: Frame): Vector3 {
    const { stances } = shadingAt(index);
    const normal = new Vector3().fromArray(stances, 4 * face), side = stances[4 * face + 3];
    const mayTurn = side === Side.seen || (side === Side.top && ground.up.dot(toCamera) < 0);
    return mayTurn && normal.dot(toCamera) < 0 ? normal.negate() : normal;
  }
  const above = normalOf(from.face[slot], from).lerp(normalOf(next.face[slot], to), blend);
  const least = SMALLEST_RADIUS * stage.pixelSize() * toCamera.length();
  return {
    feet,
    above: above.lengthSq() > 1 ? above.normalize() : ground.up.clone(),
    size: Math.max(recording.header.agents.radius[from.id[slot]], least),
  };
}

/** Gives nothing if no agent is selected, or if it is not in the frame on show. */
export function findSelected({ store }: Context): { span: Span; slot: number } | undefined {
  const { span, selected } = store.get();
  const slot = span && selected !== undefined ? slotOf(span.from, selected) : undefined;
  return span && slot !== undefined ? { span, slot } : undefined;
}
