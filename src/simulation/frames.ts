// From what the capture kernel wrote to a Frame.
import { CapturedAgent, CapturedRoute, CapturedVelocity, States } from "../crowd/layouts.ts";
import { secondsAt } from "../math/rounding.ts";
import type { Capture } from "../systems/system.ts";
import { NOBODY } from "./pool.ts";
import type { Simulation } from "./simulation.ts";

const { stride: STRIDE, slots: captured } = CapturedAgent;
const { route: { mask: ROUTE_MASK }, speed: { shift: SPEED_SHIFT, mask: SPEED_MASK } } = CapturedRoute.slots;
const [X_WORD, Y_WORD, Z_WORD, FACE_WORD] = [captured.x, captured.y, captured.z, captured.face].map(({ word }) => word);
const { shift: STATE_SHIFT, mask: STATE_MASK } = captured.state;
const { shift: NEIGHBOURS_SHIFT, mask: NEIGHBOURS_MASK } = captured.neighbours;
const STROLLING_SHIFT = captured.isStrolling.shift;
const FACE_MASK = captured.face.mask, ARRIVED_SHIFT = captured.hasArrived.shift;

/** Decodes the capture at the start of `words`. Every frame that it returns shares the same memory. */
export type FrameDecoder = (words: Uint32Array, step: number, count: number) => Capture;

export function createFrameDecoder({ header, navigation, agents: { pool, crowd }, systems }: Simulation): FrameDecoder {
  const { goalOfRoute } = navigation.plan;
  const lanes = Array.from({ length: 6 }, () => new Int32Array(pool.count)), topSpeeds = pool.topSpeed;
  const lastRoute = new Int32Array(pool.count).fill(-1);
  return (words, step, count) => {
    const [state, x, y, z, face, goal] = lanes.map((lane) => lane.subarray(0, count)), id = pool.id.subarray(0, count);
    const firstRoute = CapturedAgent.stride * count;
    let present = 0, walking = 0, waiting = 0, unreachable = 0, arrived = pool.banked, speed = 0, neighbours = 0;
    for (let i = 0, at = 0; i < count; i++, at += STRIDE) {
      const bits = words[at + FACE_WORD], routeBits = words[firstRoute + i], route = routeBits & ROUTE_MASK;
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
      waiting += +(now === States.WAITING) | bits >> STROLLING_SHIFT & 1;
      if (now !== States.WALKING) continue;
      walking++;
      speed += (routeBits >>> SPEED_SHIFT) * topSpeeds[i];
      neighbours += bits >> NEIGHBOURS_SHIFT & NEIGHBOURS_MASK;
    }
    const stats = {
      walking,
      arrived,
      meanSpeed: crowd.settings.topFactor * speed / SPEED_MASK / (walking || 1),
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
    const firstVelocity = firstRoute + CapturedRoute.stride * count;
    const velocities = crowd.state.capturedVelocities &&
      new Float32Array(words.slice(firstVelocity, firstVelocity + CapturedVelocity.stride * count).buffer);
    const capture = { frame, present, waiting, unreachable, velocities };
    for (const system of systems) system.amend?.(capture);
    return capture;
  };
}
