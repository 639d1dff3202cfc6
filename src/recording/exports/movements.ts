// Each frame with what a recording leaves to be worked out: how the agents move, stand and face.
import { withRoom } from "../../math/arrays.ts";
import { axisNumber, pointAt, turned } from "../../math/vector.ts";
import type { Recording } from "../reader.ts";
import { AgentState, type Frame, QUANTUM, type RecordingHeader } from "../types.ts";
import { underfootReader } from "./underfoot.ts";

/** By agent index, with x, y, z for each vector. The arrays may be longer, and the next frame writes over them. */
export interface FrameMovements extends Frame {
  /** In m/s: the way to the next frame, being carried included. In an agent's last frame, the way from the one before. */
  velocity: Float32Array;
  /** Of what it stands on, or up in the air. */
  normal: Float32Array;
  /** A unit vector at right angles to the normal: the way that it walks, or last walked. */
  heading: Float32Array;
  /** One number each: the metres that it has walked since it appeared, without being carried or flying. */
  walked: Float64Array;
}

/** Over a shorter way, in metres, the rounding of positions would make agents twitch. */
export const SHORTEST_HEADING_WAY = 0.04;
/** In metres. Rounding alone can make a step this long for one who stands and is carried. */
const ROUNDING = Math.sqrt(3) * QUANTUM;

/** `file` is what messages call the recording. */
export async function* movementsOf(
  recording: Pick<Recording, "header" | "frames">,
  file: string,
): AsyncGenerator<FrameMovements> {
  const follow = crowdFollower(recording.header, file);
  let before: Frame | undefined, frame: Frame | undefined;
  for await (const next of recording.frames()) {
    if (frame) yield follow(before, frame, next);
    [before, frame] = [frame, next];
  }
  if (frame) yield follow(before, frame, undefined);
}

const holds = (frame: Frame | undefined, i: number, id: number): frame is Frame =>
  frame !== undefined && i < frame.id.length && frame.id[i] === id && frame.state[i] !== AgentState.absent;

function crowdFollower(header: RecordingHeader, file: string) {
  const underfootIn = underfootReader(header, file), up = axisNumber(header.up);
  const frameSeconds = header.step * header.stepsPerFrame;
  // `strides` has each agent's own way since its heading was last set, and `steps` the metres to its next frame.
  let [velocity, normal, heading, strides, steps, spins] = Array.from({ length: 6 }, () => new Float32Array(0));
  let walked = new Float64Array(0);

  /** Heads along the part of a vector that lies in the ground, if that is long enough. */
  function headAlong(at: number, x: number, y: number, z: number, shortest: number): boolean {
    const off = x * normal[at] + y * normal[at + 1] + z * normal[at + 2];
    x -= off * normal[at];
    y -= off * normal[at + 1];
    z -= off * normal[at + 2];
    const size = Math.sqrt(x * x + y * y + z * z);
    if (!(size >= shortest)) return false;
    heading[at] = x / size;
    heading[at + 1] = y / size;
    heading[at + 2] = z / size;
    return true;
  }

  function steer(at: number, isNew: boolean): void {
    if (headAlong(at, strides[at], strides[at + 1], strides[at + 2], SHORTEST_HEADING_WAY)) {
      strides[at] = strides[at + 1] = strides[at + 2] = 0;
      return;
    }
    const isSet = isNew
      ? headAlong(at, strides[at], strides[at + 1], strides[at + 2], ROUNDING)
      : headAlong(at, heading[at], heading[at + 1], heading[at + 2], 1e-3);
    if (!isSet && !headAlong(at, 1, 0, 0, 0.5)) headAlong(at, 0, 0, 1, 0);
  }

  return (before: Frame | undefined, frame: Frame, next: Frame | undefined): FrameMovements => {
    const { state, id, x, y, z } = frame, count = state.length, underfootAt = underfootIn(frame, !next);
    [velocity, normal, heading, strides] = [velocity, normal, heading, strides].map((old) => withRoom(old, 3 * count));
    [steps, spins, walked] = [withRoom(steps, count), withRoom(spins, count), withRoom(walked, count)];
    for (let i = 0, at = 0; i < count; i++, at += 3) {
      if (state[i] === AgentState.absent) continue;
      const isNew = !holds(before, i, id[i]), under = underfootAt(i), { carried } = under;
      const agreement = under.normal[0] * normal[at] + under.normal[1] * normal[at + 1] +
        under.normal[2] * normal[at + 2];
      const side = under.isOneSided && !isNew && agreement < 0 ? -1 : 1;
      for (let axis = 0; axis < 3; axis++) {
        normal[at + axis] = side * under.normal[axis];
        if (isNew) velocity[at + axis] = strides[at + axis] = 0;
      }
      walked[i] = isNew ? 0 : walked[i] + steps[i];
      if (!isNew && spins[i] !== 0) heading.set(turned(pointAt(heading, i), spins[i], up), at);
      spins[i] = under.spin;
      if (holds(next, i, id[i])) {
        const dx = QUANTUM * (next.x[i] - x[i]), dy = QUANTUM * (next.y[i] - y[i]), dz = QUANTUM * (next.z[i] - z[i]);
        velocity[at] = dx / frameSeconds;
        velocity[at + 1] = dy / frameSeconds;
        velocity[at + 2] = dz / frameSeconds;
        const ownX = dx - carried[0], ownY = dy - carried[1], ownZ = dz - carried[2];
        const size = Math.sqrt(ownX * ownX + ownY * ownY + ownZ * ownZ);
        const isCarried = carried[0] !== 0 || carried[1] !== 0 || carried[2] !== 0;
        const flies = state[i] === AgentState.airborne || next.state[i] === AgentState.airborne;
        steps[i] = flies || (isCarried && size < ROUNDING) ? 0 : size;
        strides[at] += ownX;
        strides[at + 1] += ownY;
        strides[at + 2] += ownZ;
      }
      steer(at, isNew);
    }
    return { ...frame, velocity, normal, heading, walked };
  };
}
