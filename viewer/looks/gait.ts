// Keeps each agent's feet in step with the ground that it covers. The phase is summed as the recording plays.
import { AgentState, QUANTUM } from "../../src/recording/types.ts";
import { isOnAt } from "../../src/motion/obstacles.ts";
import type { OpenedRecording } from "../data/client.ts";
import { type HeadedFrame, staysIn } from "../data/headings.ts";
import { strideBetween } from "../data/poses.ts";
import type { FrameSpan } from "../data/timeline.ts";

/** Of a clip's own speed. Slower than this, steps get shorter as well as slower, both by the root of the speed. */
const FULL_STRIDE_SPEED = 0.8;
/** Seconds in which a figure goes from standing to walking. */
const EASING_TIME = 0.3;
/** Shorter steps than this share of the stride are not made any quicker. */
const SHORTEST_STEP = 0.2;
/** Seconds. After a longer leap in time the walk starts afresh. */
const LONGEST_LEAP = 2;

/** A number from 0 up to 1 that is an agent's own. */
export function chanceOf(id: number): number {
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return (Math.imul(mixed ^ mixed >>> 15, 0x85ebca6b) >>> 8) / 2 ** 24;
}

export class Gaits {
  /** By agent index: the four numbers of the shader's `gait`, and the span for which they hold. */
  #values = new Float32Array(0);
  #spans: (FrameSpan | undefined)[] = [];
  /** By face: the zones that carry those who stand on it. */
  #carrying = new Map<number, NonNullable<OpenedRecording["header"]["zones"]>>();
  #span?: FrameSpan;
  #before?: FrameSpan;

  constructor(readonly recording: OpenedRecording) {
    for (const zone of recording.header.zones?.filter(({ carry }) => carry) ?? []) {
      for (const face of zone.faces) this.#carrying.set(face, [...this.#carrying.get(face) ?? [], zone]);
    }
  }

  /** To be called before `of`. */
  show(span: FrameSpan): void {
    if (span === this.#span) return;
    [this.#before, this.#span] = [this.#span, span];
    // Old spans hold their frames in memory.
    this.#spans = this.#spans.map((own) => own === this.#before ? own : undefined);
    if (this.#values.length >= 4 * span.from.id.length) return;
    const values = new Float32Array(5 * span.from.id.length);
    values.set(this.#values);
    this.#values = values;
  }

  /** `stride` is in metres, and `seconds` is the length of the clip. */
  of(agentIndex: number, stride: number, seconds: number): Float32Array {
    const span = this.#span!, { from, to } = span, own = this.#values.subarray(4 * agentIndex, 4 * agentIndex + 4);
    const before = this.#spans[agentIndex], { frameSeconds } = this.recording;
    if (before === span) return own;
    this.#spans[agentIndex] = span;
    const walked = this.#walked(from, to, agentIndex), speed = walked / frameSeconds;
    const wanted = Math.min(1, Math.sqrt(speed * seconds / stride / FULL_STRIDE_SPEED));
    const leap = before && staysIn(from, before.to, agentIndex) ? (from.index - before.to.index) * frameSeconds : -1;
    const cycles = (metres: number, share: number): number => metres / stride / Math.max(share, SHORTEST_STEP);
    if (leap >= 0 && leap <= LONGEST_LEAP) {
      own[0] = (own[0] + own[1] + cycles(this.#walked(before!.to, from, agentIndex), own[3])) % 1;
      own[2] = leap > EASING_TIME ? wanted : own[3];
    } else [own[0], own[2]] = [chanceOf(~from.id[agentIndex]), wanted];
    const most = frameSeconds / EASING_TIME;
    own[3] = own[2] + Math.max(-most, Math.min(wanted - own[2], most));
    own[1] = cycles(walked, (own[2] + own[3]) / 2);
    return own;
  }

  /** In metres, without the way that it was carried or flew. */
  #walked(from: HeadedFrame, to: HeadedFrame, agentIndex: number): number {
    const isInAir = [from, to].some(({ state }) => state[agentIndex] === AgentState.airborne);
    if (from === to || isInAir || !staysIn(from, to, agentIndex)) return 0;
    const metres = strideBetween(this.recording, from, to, agentIndex),
      zones = this.#carrying.get(from.face[agentIndex]);
    if (!zones || metres === 0) return metres;
    const { header, frameSeconds } = this.recording, group = header.agents.group[from.id[agentIndex]];
    const move = (["x", "y", "z"] as const).map((lane) => QUANTUM * (to[lane][agentIndex] - from[lane][agentIndex]));
    for (const zone of zones) {
      if (!isOnAt(zone, from.index * frameSeconds) || zone.groups?.includes(group) === false) continue;
      zone.carry!.forEach((part, axis) => move[axis] -= part * (to.index - from.index) * frameSeconds);
    }
    return Math.hypot(...move);
  }
}
