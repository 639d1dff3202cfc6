// What the agents' vertex shader is told of each agent. It is written once a span, and blended on the GPU.
import { DynamicDrawUsage, InstancedBufferAttribute } from "three";
import { AgentState, QUANTUM } from "../../src/recording/types.ts";
import type { OpenedRecording } from "../data/client.ts";
import { type HeadedFrame, staysIn } from "../data/headings.ts";
import type { Span } from "../data/timeline.ts";

export type Instances = ReturnType<typeof createInstances>;

export function createInstances(capacity: number) {
  const attribute = (Type: typeof Float32Array | typeof Int8Array | typeof Uint8Array, size: number) =>
    new InstancedBufferAttribute(new Type(size * capacity), size).setUsage(DynamicDrawUsage);
  return {
    fromFeet: attribute(Float32Array, 3),
    toFeet: attribute(Float32Array, 3),
    fromStance: attribute(Int8Array, 4),
    toStance: attribute(Int8Array, 4),
    // The fourth number only keeps each entry aligned.
    fromHeading: attribute(Int8Array, 4),
    toHeading: attribute(Int8Array, 4),
    // The fourth number is 1 for an agent that is drawn from other instances, as a fine figure.
    colour: attribute(Uint8Array, 4),
    radius: attribute(Float32Array, 1),
  };
}

function poseWriter(...attributes: InstancedBufferAttribute[]) {
  const [feet, stance, heading] = attributes.map(({ array }) => array);
  return (instance: number, frame: HeadedFrame, slot: number, stances: Int8Array) => {
    feet[3 * instance] = frame.x[slot] * QUANTUM;
    feet[3 * instance + 1] = frame.y[slot] * QUANTUM;
    feet[3 * instance + 2] = frame.z[slot] * QUANTUM;
    for (let i = 0; i < 4; i++) stance[4 * instance + i] = stances[4 * frame.face[slot] + i];
    for (let i = 0; i < 3; i++) heading[4 * instance + i] = frame.heading[3 * slot + i];
  };
}

/** Writes an instance for each agent in `span.from`, and gives their number. */
export function fillInstances(
  instances: Instances,
  { header, shadingAt, poses }: Pick<OpenedRecording, "header" | "shadingAt" | "poses">,
  { from, to }: Span,
  colourOf: (slot: number) => number,
): number {
  const writeFrom = poseWriter(instances.fromFeet, instances.fromStance, instances.fromHeading);
  const writeTo = poseWriter(instances.toFeet, instances.toStance, instances.toHeading);
  const colours = instances.colour.array, radii = instances.radius.array;
  const fromStances = shadingAt(from.index).stances, toStances = shadingAt(to.index).stances;
  let count = 0;
  for (let slot = 0; slot < from.id.length; slot++) {
    if (from.state[slot] === AgentState.absent) continue;
    writeFrom(count, from, slot, fromStances);
    // One who leaves stays put until then, and does not glide to whoever takes the slot.
    const stays = staysIn(from, to, slot);
    writeTo(count, stays ? to : from, slot, toStances);
    if (poses && !stays) instances.toFeet.set(poses.pointOf(poses.spotOf(from, slot), poses.at(to.index)), 3 * count);
    const colour = colourOf(slot);
    for (let i = 0; i < 3; i++) colours[4 * count + i] = colour >> (16 - 8 * i);
    radii[count++] = header.agents.radius[from.id[slot]];
  }
  for (const attribute of Object.values(instances)) attribute.needsUpdate = true;
  return count;
}
