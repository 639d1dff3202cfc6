// Where the agents of a frame are.
import type { Vec3 } from "../math/vector.ts";
import { AgentState, type Frame, QUANTUM, type RecordingHeader } from "./types.ts";

/**
 * x, y, z of the feet in each index of a frame, in metres and in the mesh's own axes. An absent index has NaN.
 * Indices are not ids: the agent in an index is `frame.id[agentIndex]`, and frames differ in how many indices they
 * have.
 */
export function positionsOf({ state, x, y, z }: Frame, { origin }: RecordingHeader): Float64Array {
  const lanes = [x, y, z];
  return new Float64Array(3 * state.length).map((_, i) => {
    const agentIndex = Math.floor(i / 3);
    return state[agentIndex] ? origin[i % 3] + QUANTUM * lanes[i % 3][agentIndex] : NaN;
  });
}

/** Of the agent in one index, in metres. */
export function feetOf({ x, y, z }: Frame, { origin }: RecordingHeader, agentIndex: number): Vec3 {
  return [
    origin[0] + QUANTUM * x[agentIndex],
    origin[1] + QUANTUM * y[agentIndex],
    origin[2] + QUANTUM * z[agentIndex],
  ];
}

/** The index that holds the agent `id`, if it is in the frame. */
export function agentIndexOf(frame: Frame, id: number): number | undefined {
  for (let agentIndex = frame.id.indexOf(id); agentIndex >= 0; agentIndex = frame.id.indexOf(id, agentIndex + 1)) {
    if (frame.state[agentIndex] !== AgentState.absent) return agentIndex;
  }
}
