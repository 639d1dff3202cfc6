// From what the capture kernel wrote to a Frame.
import { Errand, Sighting, States } from "../crowd/layouts.ts";
import type { Frame } from "../recording/types.ts";
import type { Launch } from "./launch.ts";

export interface Capture {
  frame: Frame;
  present: number;
  unreachable: number;
}

/** Decodes the capture at the start of `words`. Every frame that it returns has the same arrays. */
export type FrameDecoder = (words: Uint32Array, step: number) => Capture;

export function createFrameDecoder({ header, goalOfRoute }: Launch): FrameDecoder {
  const topSpeeds = header.agents.speed, count = topSpeeds.length;
  const [state, id, x, y, z, face, goal] = Array.from({ length: 7 }, () => new Int32Array(count));
  const sighting = Sighting.slots, errand = Errand.slots, firstErrand = Sighting.stride * count;
  id.forEach((_, slot) => id[slot] = slot);
  return (words, step) => {
    let present = 0, walking = 0, unreachable = 0, arrived = 0, speed = 0, neighbours = 0;
    for (let i = 0, at = 0; i < count; i++, at += Sighting.stride) {
      const bits = words[at + sighting.face.word], errandBits = words[firstErrand + i];
      x[i] = words[at + sighting.x.word];
      y[i] = words[at + sighting.y.word];
      z[i] = words[at + sighting.z.word];
      face[i] = bits & sighting.face.mask;
      // The kernels number the states as recordings do.
      state[i] = bits >> sighting.state.shift & sighting.state.mask;
      const isGone = state[i] === States.GONE;
      goal[i] = isGone ? 0 : goalOfRoute[errandBits & errand.route.mask];
      present += +!isGone;
      arrived += isGone ? 1 : bits >> sighting.hasArrived.shift & 1;
      unreachable += +(state[i] === States.UNREACHABLE);
      if (state[i] !== States.WALKING) continue;
      walking++;
      speed += (errandBits >>> errand.speed.shift) * topSpeeds[i];
      neighbours += bits >> sighting.neighbours.shift & sighting.neighbours.mask;
    }
    const stats = {
      walking,
      arrived,
      meanSpeed: speed / errand.speed.mask / (walking || 1),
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
    return { frame, present, unreachable };
  };
}

/** Without the noise of binary fractions: 0.3, not 0.30000000000000004. */
export const secondsAt = (steps: number, step: number): number => Number((steps * step).toPrecision(12));
