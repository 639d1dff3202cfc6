// Where an agent is drawn. This is `blendedPose` of the agents' shader, for the parts that need it on the CPU.
import { Vector3 } from "three";
import { heightOf } from "../../src/recording/carriers.ts";
import { buildOf, standingHeight } from "../../src/recording/looks.ts";
import { agentIndexOf } from "../../src/recording/positions.ts";
import { AgentState, type Frame, QUANTUM } from "../../src/recording/types.ts";
import type { Context } from "../context.ts";
import { staysIn } from "../data/headings.ts";
import type { FrameSpan } from "../data/timeline.ts";
import { Side } from "../geometry/sides.ts";
import { SMALLEST_RADIUS } from "../layers/agent-shaders.ts";
import { HEAD } from "../layers/agent-shapes.ts";
import { shownTime } from "../playback.ts";

export interface AgentPose {
  feet: Vector3;
  above: Vector3;
  /** The radius as drawn. */
  size: number;
  /** To the top of its head, as drawn. */
  height: number;
}

function feetOf(frame: Frame, agentIndex: number, into = new Vector3()): Vector3 {
  return into.set(frame.x[agentIndex], frame.y[agentIndex], frame.z[agentIndex]).multiplyScalar(QUANTUM);
}

export function poseOf(context: Context, { from, to }: FrameSpan, agentIndex: number): AgentPose {
  const { recording, ground, stage, store } = context;
  const { blend } = store.get(),
    { header, poses, carriers, shadingAt } = recording,
    next = staysIn(from, to, agentIndex) ? to : from;
  const start = feetOf(from, agentIndex), end = feetOf(next, agentIndex);
  if (carriers) {
    start.fromArray(carriers.feetAt(from, agentIndex, shownTime(context)));
    end.fromArray(carriers.feetAt(next, agentIndex, shownTime(context)));
  }
  if (poses && next !== to) end.fromArray(poses.pointOf(poses.spotOf(from, agentIndex), poses.at(to.index)));
  const feet = start.lerp(end, blend);
  ground.settle?.(feet);
  const toCamera = stage.camera.position.clone().sub(feet);
  function normalOf(frame: Frame, { index }: Frame): Vector3 {
    if (ground.settle || frame.state[agentIndex] === AgentState.airborne) return ground.up.clone().multiplyScalar(127);
    const { stances } = shadingAt(index), face = frame.face[agentIndex];
    const normal = new Vector3().fromArray(stances, 4 * face), side = stances[4 * face + 3];
    const mayTurn = side === Side.seen || (side === Side.top && ground.up.dot(toCamera) < 0);
    return mayTurn && normal.dot(toCamera) < 0 ? normal.negate() : normal;
  }
  const above = normalOf(from, from).lerp(normalOf(next, to), blend);
  const least = SMALLEST_RADIUS * stage.pixelSize() * toCamera.length();
  const radius = header.agents.radius[from.id[agentIndex]], size = Math.max(radius, least);
  const id = from.id[agentIndex],
    build = buildOf(header.groups[header.agents.group[id]] ?? {}, recording.looks.characters);
  const height = heightOf(header, id, from.state[agentIndex]) ?? (build && standingHeight(build, header, id));
  return {
    feet,
    above: above.lengthSq() > 1 ? above.normalize() : ground.up.clone(),
    size,
    height: size * (height ? height / radius : HEAD.height + HEAD.radius),
  };
}

/** Gives nothing if no agent is selected, or if it is not in the frame on show. */
export function findSelected({ store }: Context): { span: FrameSpan; agentIndex: number } | undefined {
  const { span, selected } = store.get();
  const agentIndex = span && selected !== undefined ? agentIndexOf(span.from, selected) : undefined;
  return span && agentIndex !== undefined ? { span, agentIndex } : undefined;
}
