// The objects of a recording, as what carries those who stand on them. Points are in metres from the header's origin.
import { subtract, type Vec3 } from "../math/vector.ts";
import { placed, poseAt, type RigidPose, STILL, unplaced } from "../motion/objects.ts";
import { AgentState, type Frame, QUANTUM, type RecordedObject, type RecordingHeader } from "./types.ts";

/** In place of an object's number: the scenario's own mesh, or the air. */
export const NO_OBJECT = -1;

export interface Carriers {
  /** The axis that is up, from 0 for x to 2 for z. */
  up: number;
  /** By face of the surface: the object that it is a part of. */
  ofFace: Int32Array;
  /** The object that carries an agent. */
  of(state: number, face: number): number;
  poseAt(object: number, time: number): RigidPose;
  /** Where an object takes a point between two times. */
  carry(point: Vec3, object: number, from: number, to: number): Vec3;
  /** Where the feet in an index would be at another time, if the agent only stood there. */
  feetAt(frame: Frame, agentIndex: number, time: number): Vec3;
  timeOf(frame: Pick<Frame, "index">): number;
}

/** Gives nothing for a recording with no objects and nobody who jumps. */
export function createCarriers(header: RecordingHeader): Carriers | undefined {
  const { objects = [], surface, origin, step, stepsPerFrame } = header;
  if (header.motion || (objects.length === 0 && !header.groups.some(({ abilities }) => abilities))) return undefined;
  const up = header.up === "z" ? 2 : 1, ofFace = new Int32Array(surface.triangles.length / 3).fill(NO_OBJECT);
  objects.forEach(({ firstFace, faceCount }, object) => ofFace.fill(object, firstFace, firstFace + faceCount));
  const carriers: Carriers = {
    up,
    ofFace,
    of: (state, face) => state === AgentState.airborne ? NO_OBJECT : ofFace[face],
    poseAt(object, time) {
      if (object === NO_OBJECT) return STILL;
      const { centre, turn } = poseAt(objects[object], time);
      return { centre: subtract(centre, origin), turn };
    },
    carry(point, object, from, to) {
      if (object === NO_OBJECT) return point;
      return placed(carriers.poseAt(object, to), unplaced(carriers.poseAt(object, from), point, up), up);
    },
    feetAt(frame, agentIndex, time) {
      const feet: Vec3 = [QUANTUM * frame.x[agentIndex], QUANTUM * frame.y[agentIndex], QUANTUM * frame.z[agentIndex]];
      return carriers.carry(
        feet,
        carriers.of(frame.state[agentIndex], frame.face[agentIndex]),
        carriers.timeOf(frame),
        time,
      );
    },
    timeOf: ({ index }) => index * stepsPerFrame * step,
  };
  return carriers;
}

export const everMoves = ({ keyframes }: RecordedObject): boolean => keyframes.length > 1;

export function colourOfObject(object: RecordedObject): string {
  if (/^#[0-9a-f]{6}$/i.test(String(object.color))) return object.color!;
  return everMoves(object) ? "#e3c08a" : "#a3adbd";
}

/** In metres, where the group's abilities say. */
export function heightOf({ groups, agents }: RecordingHeader, id: number, state: number): number | undefined {
  const abilities = groups[agents.group[id]]?.abilities;
  return (state === AgentState.crouching ? abilities?.crouch?.height : undefined) ?? abilities?.height;
}
