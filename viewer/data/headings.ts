// A recording holds no directions, so the way that an agent faces is taken from where it goes.
import { ahead, cross, dot, mix, pointAt, unit, type Vec3 } from "../../src/math/vector.ts";
import { AgentState, type Frame, QUANTUM } from "../../src/recording/types.ts";

export interface HeadedFrame extends Frame {
  /** For each index, x, y, z of the way it faces, with a length of 127; or zeros if it has not been seen to move. */
  heading: Int8Array;
}

/** Over a shorter way, in quanta, the rounding of positions would make agents twitch. */
export const SHORTEST_STRIDE = 0.04 / QUANTUM;

/** Radians a second. */
const FASTEST_TURN = 2 * Math.PI;

/** Whether `agentIndex` holds the same agent in `other` as it does in `frame`. */
export function staysIn(frame: Frame, other: Frame, agentIndex: number): boolean {
  return other.id[agentIndex] === frame.id[agentIndex] && other.state[agentIndex] !== AgentState.absent;
}

/**
 * Gives headings to a run of frames. `before` is the frame that precedes them, if it is at hand. With `turning`,
 * nobody turns faster than a person can. Its `stances` are those of `Shading`.
 */
export function addHeadings(
  frames: Frame[],
  before?: Pick<HeadedFrame, "id" | "heading">,
  turning?: { stances: Int8Array; frameSeconds: number },
): HeadedFrame[] {
  const widest = Math.min(FASTEST_TURN * (turning?.frameSeconds ?? Infinity), Math.PI),
    least = 127 * Math.cos(widest) - 1;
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
      const at = 3 * agentIndex, kept = before?.id[agentIndex] === frame.id[agentIndex] ? before.heading : undefined;
      const isKnown = kept && (kept[3 * agentIndex] || kept[3 * agentIndex + 1] || kept[3 * agentIndex + 2]);
      if (isKnown && stride < SHORTEST_STRIDE) {
        for (let i = 3 * agentIndex; i < 3 * agentIndex + 3; i++) heading[i] = kept[i];
      } else if (isKnown && turning && x * kept[at] + y * kept[at + 1] + z * kept[at + 2] < least * stride) {
        const face = 4 * frame.face[agentIndex], normal = pointAt(turning.stances.subarray(face), 0);
        heading.set(turnedTowards(pointAt(kept, agentIndex), [x, y, z], widest, normal), at);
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

/** `from` turned by `angle` about `normal`, to the side that `to` is on. Its length is 127. */
function turnedTowards(from: Vec3, to: Vec3, angle: number, normal: Vec3): Vec3 {
  const left = unit(cross(normal, from)), forwards = unit(cross(left, normal));
  return ahead(
    mix([0, 0, 0], forwards, 127 * Math.cos(angle)),
    left,
    127 * Math.sin(dot(left, to) < 0 ? -angle : angle),
  );
}
