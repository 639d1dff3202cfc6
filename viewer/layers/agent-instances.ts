// What the agents' vertex shader is told of each agent. It is written once a span, and blended on the GPU.
import {
  type BufferGeometry,
  DynamicDrawUsage,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  type IUniform,
  type Mesh,
  type Object3D,
  Sphere,
  Vector3,
} from "three";
import { pointAt, turned } from "../../src/math/vector.ts";
import { type Carriers, heightOf, NO_OBJECT } from "../../src/recording/carriers.ts";
import { AgentState, QUANTUM } from "../../src/recording/types.ts";
import type { Context } from "../context.ts";
import type { OpenedRecording } from "../data/client.ts";
import { type HeadedFrame, staysIn } from "../data/headings.ts";
import type { FrameSpan } from "../data/timeline.ts";
import { Side } from "../geometry/sides.ts";
import { HEAD, STEPS_A_DOUBLING } from "./agent-shapes.ts";

export type Instances = ReturnType<typeof createInstances>;

export function createInstances(capacity: number) {
  const attribute = (Type: typeof Float32Array | typeof Int8Array | typeof Uint8Array, size: number) =>
    new InstancedBufferAttribute(new Type(size * capacity), size).setUsage(DynamicDrawUsage);
  return {
    fromFeet: attribute(Float32Array, 3),
    toFeet: attribute(Float32Array, 3),
    fromStance: attribute(Int8Array, 4),
    toStance: attribute(Int8Array, 4),
    // The fourth number stretches the figure's height, in `STEPS_A_DOUBLING`.
    fromHeading: attribute(Int8Array, 4),
    toHeading: attribute(Int8Array, 4),
    // The fourth number is 1 for an agent that is drawn from other instances, as a fine figure.
    colour: attribute(Uint8Array, 4),
    radius: attribute(Float32Array, 1),
  };
}

function poseWriter(...attributes: InstancedBufferAttribute[]) {
  const [feet, stance, heading] = attributes.map(({ array }) => array);
  return (instance: number, frame: HeadedFrame, agentIndex: number, stances: Int8Array) => {
    feet[3 * instance] = frame.x[agentIndex] * QUANTUM;
    feet[3 * instance + 1] = frame.y[agentIndex] * QUANTUM;
    feet[3 * instance + 2] = frame.z[agentIndex] * QUANTUM;
    for (let i = 0; i < 4; i++) stance[4 * instance + i] = stances[4 * frame.face[agentIndex] + i];
    for (let i = 0; i < 3; i++) heading[4 * instance + i] = frame.heading[3 * agentIndex + i];
  };
}

/** Writes an instance for each agent in `span.from`, and gives their number. */
export function fillInstances(
  instances: Instances,
  { header, shadingAt, poses }: Pick<OpenedRecording, "header" | "shadingAt" | "poses">,
  { from, to }: FrameSpan,
  colourOf: (agentIndex: number) => number,
): number {
  const writeFrom = poseWriter(instances.fromFeet, instances.fromStance, instances.fromHeading);
  const writeTo = poseWriter(instances.toFeet, instances.toStance, instances.toHeading);
  const colours = instances.colour.array, radii = instances.radius.array;
  const fromStances = shadingAt(from.index).stances, toStances = shadingAt(to.index).stances;
  let count = 0;
  for (let agentIndex = 0; agentIndex < from.id.length; agentIndex++) {
    if (from.state[agentIndex] === AgentState.absent) continue;
    writeFrom(count, from, agentIndex, fromStances);
    // One who leaves stays put until then, and does not glide to whoever takes the index.
    const stays = staysIn(from, to, agentIndex);
    writeTo(count, stays ? to : from, agentIndex, toStances);
    if (poses && !stays) {
      instances.toFeet.set(poses.pointOf(poses.spotOf(from, agentIndex), poses.at(to.index)), 3 * count);
    }
    const colour = colourOf(agentIndex);
    for (let i = 0; i < 3; i++) colours[4 * count + i] = colour >> (16 - 8 * i);
    radii[count++] = header.agents.radius[from.id[agentIndex]];
  }
  if (header.groups.some(({ abilities }) => abilities)) writePostures(instances, header, { from, to });
  for (const attribute of Object.values(instances)) attribute.needsUpdate = true;
  return count;
}

/** Visits both ends of each instance of a span. */
function forEachEnd(
  instances: Instances,
  { from, to }: FrameSpan,
  visit: (
    frame: HeadedFrame,
    agentIndex: number,
    instance: number,
    end: Record<"feet" | "stance" | "heading", InstancedBufferAttribute>,
  ) => void,
): void {
  const start = { feet: instances.fromFeet, stance: instances.fromStance, heading: instances.fromHeading };
  const finish = { feet: instances.toFeet, stance: instances.toStance, heading: instances.toHeading };
  for (let agentIndex = 0, instance = 0; agentIndex < from.id.length; agentIndex++) {
    if (from.state[agentIndex] === AgentState.absent) continue;
    visit(from, agentIndex, instance, start);
    visit(staysIn(from, to, agentIndex) ? to : from, agentIndex, instance++, finish);
  }
}

function writePostures(instances: Instances, header: OpenedRecording["header"], span: FrameSpan): void {
  const inTheAir = header.up === "z" ? [0, 0, 127, Side.air] : [0, 127, 0, Side.air];
  forEachEnd(instances, span, ({ id, state }, agentIndex, instance, { stance, heading }) => {
    const plain = (HEAD.height + HEAD.radius) * header.agents.radius[id[agentIndex]];
    const steps = STEPS_A_DOUBLING * Math.log2((heightOf(header, id[agentIndex], state[agentIndex]) ?? plain) / plain);
    heading.setW(instance, Math.max(-127, Math.min(Math.round(steps), 127)));
    if (state[agentIndex] === AgentState.airborne) stance.set(inTheAir, 4 * instance);
  });
}

/**
 * Takes both ends of the span to where the objects are at `time`, so that blending them leaves only an agent's own
 * walk.
 */
export function carryInstances(instances: Instances, carriers: Carriers, span: FrameSpan, time: number): void {
  forEachEnd(instances, span, (frame, agentIndex, instance, { feet, heading }) => {
    const object = carriers.of(frame.state[agentIndex], frame.face[agentIndex]);
    if (object === NO_OBJECT) return;
    const turn = carriers.poseAt(object, time).turn - carriers.poseAt(object, carriers.timeOf(frame)).turn;
    feet.set(carriers.feetAt(frame, agentIndex, time), 3 * instance);
    const [x, y, z] = turned(pointAt(frame.heading, agentIndex), turn, carriers.up);
    // Rounding may have left it a little longer than a byte holds.
    heading.setXYZ(instance, 0.99 * x, 0.99 * y, 0.99 * z);
    feet.needsUpdate = heading.needsUpdate = true;
  });
}

/** Draws the agents whose group has a `look`. */
export interface Characters {
  object: Object3D;
  /** Before each picture, it takes those that it will draw, and marks them in `all`. */
  take(all: Instances): void;
}

export type CharacterDrawer = (context: Context, uniforms: Record<string, IUniform>) => Characters;

export function reshape(mesh: Mesh<InstancedBufferGeometry>, shape: BufferGeometry, instances: Instances): void {
  mesh.geometry.dispose();
  mesh.geometry = new InstancedBufferGeometry().setIndex(shape.index);
  mesh.geometry.attributes = { ...shape.attributes, ...instances };
  // The shader places the agents, so the shape's own bounds say nothing of where they are.
  mesh.geometry.boundingSphere = new Sphere(new Vector3(), Infinity);
}
