// Where the agents of a frame are.
import type { Vec3 } from "../math/vector.ts";
import { AgentState, type Frame, QUANTUM, type RecordingHeader } from "./types.ts";

/**
 * x, y, z of the feet in each slot of a frame, in metres and in the mesh's own axes. An absent slot has NaN.
 * Slots are not ids: the agent in a slot is `frame.id[slot]`, and frames differ in how many slots they have.
 */
export function positionsOf({ state, x, y, z }: Frame, { origin }: RecordingHeader): Float64Array {
  const lanes = [x, y, z];
  return new Float64Array(3 * state.length).map((_, i) => {
    const slot = Math.floor(i / 3);
    return state[slot] ? origin[i % 3] + QUANTUM * lanes[i % 3][slot] : NaN;
  });
}

/** Of the agent in one slot, in metres. */
export function feetOf({ x, y, z }: Frame, { origin }: RecordingHeader, slot: number): Vec3 {
  return [origin[0] + QUANTUM * x[slot], origin[1] + QUANTUM * y[slot], origin[2] + QUANTUM * z[slot]];
}

/** The slot that holds the agent `id`, if it is in the frame. */
export function slotOf(frame: Frame, id: number): number | undefined {
  for (let slot = frame.id.indexOf(id); slot >= 0; slot = frame.id.indexOf(id, slot + 1)) {
    if (frame.state[slot] !== AgentState.absent) return slot;
  }
}
