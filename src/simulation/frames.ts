// From what the capture kernel wrote to a Frame.
import { Errand, Sighting, States } from "../crowd/layouts.ts";
import type { Frame } from "../recording/types.ts";
import { NOBODY } from "./pool.ts";
import type { Launch } from "./simulation.ts";

const { stride: STRIDE, slots: sighting } = Sighting;
const { route: { mask: ROUTE_MASK }, speed: { shift: SPEED_SHIFT, mask: SPEED_MASK } } = Errand.slots;
const [X_WORD, Y_WORD, Z_WORD, FACE_WORD] = [sighting.x, sighting.y, sighting.z, sighting.face].map(({ word }) => word);
const { shift: STATE_SHIFT, mask: STATE_MASK } = sighting.state;
const { shift: NEIGHBOURS_SHIFT, mask: NEIGHBOURS_MASK } = sighting.neighbours;
const FACE_MASK = sighting.face.mask, ARRIVED_SHIFT = sighting.hasArrived.shift;

export interface Capture {
  frame: Frame;
  present: number;
  waiting: number;
  unreachable: number;
}

/** Decodes the capture at the start of `words`. Every frame that it returns shares the same memory. */
export type FrameDecoder = (words: Uint32Array, step: number, seats: number) => Capture;

export function createFrameDecoder({ header, goalOfRoute, director: { seats, duties } }: Launch): FrameDecoder {
  const lanes = Array.from({ length: 6 }, () => new Int32Array(seats.count)), topSpeeds = seats.topSpeed;
  const lastRoute = new Int32Array(seats.count).fill(-1);
  return (words, step, count) => {
    const [state, x, y, z, face, goal] = lanes.map((lane) => lane.subarray(0, count)), id = seats.id.subarray(0, count);
    const firstErrand = Sighting.stride * count;
    let present = 0, walking = 0, waiting = 0, unreachable = 0, arrived = seats.banked, speed = 0, neighbours = 0;
    for (let i = 0, at = 0; i < count; i++, at += STRIDE) {
      const bits = words[at + FACE_WORD], errandBits = words[firstErrand + i], route = errandBits & ROUTE_MASK;
      // The kernels number the states as recordings do.
      const now = state[i] = bits >> STATE_SHIFT & STATE_MASK;
      x[i] = words[at + X_WORD];
      y[i] = words[at + Y_WORD];
      z[i] = words[at + Z_WORD];
      face[i] = bits & FACE_MASK;
      if (now === States.GONE) {
        goal[i] = 0;
        lastRoute[i] = -1;
        arrived += +(id[i] !== NOBODY);
        continue;
      }
      if (route !== lastRoute[i]) goal[i] = goalOfRoute[lastRoute[i] = route];
      present++;
      arrived += bits >> ARRIVED_SHIFT & 1;
      unreachable += +(now === States.UNREACHABLE);
      waiting += +(now === States.WAITING);
      if (now !== States.WALKING) continue;
      walking++;
      speed += (errandBits >>> SPEED_SHIFT) * topSpeeds[i];
      neighbours += bits >> NEIGHBOURS_SHIFT & NEIGHBOURS_MASK;
    }
    const stats = {
      walking,
      arrived,
      meanSpeed: speed / SPEED_MASK / (walking || 1),
      meanNeighbours: neighbours / (walking || 1),
    };
    const frame = {
      index: step / header.stepsPerFrame,
      time: secondsAt(step, header.step),
      state,
      id,
      x,
      y,
      z,
      face,
      goal,
      stats,
    };
    const capture = { frame, present, waiting, unreachable };
    for (const duty of duties) duty.amend?.(capture, step);
    return capture;
  };
}

/** Without the noise of binary fractions: 0.3, not 0.30000000000000004. */
export const secondsAt = (steps: number, step: number): number => Number((steps * step).toPrecision(12));
