// A recording holds no directions, so the way that an agent faces is taken from where it goes.
import { AgentState, type Frame, QUANTUM } from "../../src/recording/types.ts";

export interface HeadedFrame extends Frame {
  /** For each index, x, y, z of the way it faces, with a length of 127; or zeros if it has not been seen to move. */
  heading: Int8Array;
}

/** Over a shorter way, in quanta, the rounding of positions would make agents twitch. */
export const SHORTEST_STRIDE = 0.04 / QUANTUM;

/** Whether `agentIndex` holds the same agent in `other` as it does in `frame`. */
export function staysIn(frame: Frame, other: Frame, agentIndex: number): boolean {
  return other.id[agentIndex] === frame.id[agentIndex] && other.state[agentIndex] !== AgentState.absent;
}

/** Gives headings to a run of frames. `before` is the frame that precedes them, if it is at hand. */
export function addHeadings(frames: Frame[], before?: Pick<HeadedFrame, "id" | "heading">): HeadedFrame[] {
  return frames.map((frame, index) => {
    const heading = new Int8Array(3 * frame.id.length);
    const earlier = frames[Math.max(index - 2, 0)], later = frames[Math.min(index + 2, frames.length - 1)];
    for (let agentIndex = 0; agentIndex < frame.id.length; agentIndex++) {
      if (frame.state[agentIndex] === AgentState.absent) continue;
      const from = staysIn(frame, earlier, agentIndex) ? earlier : frame,
        to = staysIn(frame, later, agentIndex) ? later : frame;
      const x = to.x[agentIndex] - from.x[agentIndex],
        y = to.y[agentIndex] - from.y[agentIndex],
        z = to.z[agentIndex] - from.z[agentIndex];
      const stride = Math.sqrt(x * x + y * y + z * z);
      const kept = before?.id[agentIndex] === frame.id[agentIndex] ? before.heading : undefined;
      const isKnown = kept && (kept[3 * agentIndex] || kept[3 * agentIndex + 1] || kept[3 * agentIndex + 2]);
      if (isKnown && stride < SHORTEST_STRIDE) {
        for (let i = 3 * agentIndex; i < 3 * agentIndex + 3; i++) heading[i] = kept[i];
      } else if (stride > 0) {
        heading[3 * agentIndex] = 127 * x / stride;
        heading[3 * agentIndex + 1] = 127 * y / stride;
        heading[3 * agentIndex + 2] = 127 * z / stride;
      }
    }
    const headed = { ...frame, heading };
    before = headed;
    return headed;
  });
}
