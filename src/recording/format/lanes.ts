// What the lane encoder and decoder agree on. A lane is one of a frame's arrays, followed through a chunk.
import { AgentState } from "../types.ts";
import type { NumberStream, Planes } from "./numbers.ts";

/**
 * How a lane is predicted from the frames before:
 * - `presence`: every slot's change, which also tells who is there. The other codings skip absent slots.
 * - `motion`: each value goes on at the rate that it had.
 * - `changes`: each value stays, and the exceptions are listed.
 */
export type Coding = "presence" | "motion" | "changes";

/** The lanes besides `state`, which always has the coding `presence`. */
export const LANES = {
  id: "changes",
  x: "motion",
  y: "motion",
  z: "motion",
  face: "changes",
  goal: "changes",
} as const satisfies Record<string, Coding>;

export type LaneName = keyof typeof LANES;
export const LANE_NAMES = Object.keys(LANES) as LaneName[];

export const MAX_CHUNK_FRAMES = 64;
/** The most slots that a chunk's frames have between them. It bounds what a file can make a reader allocate. */
export const MAX_CHUNK_SLOTS = 2 ** 26;

export interface StoredLane {
  coding: Coding;
  /** Values in slots that were absent a frame ago. */
  fresh?: Planes;
  /** Which slots changed. */
  gaps?: Planes;
  /** Differences from the prediction. */
  errors: Planes;
}

/** The content of a lanes section. */
export interface StoredLanes {
  /** How many slots each frame has. */
  slots: number[];
  lanes: Record<string, StoredLane>;
}

/** The occupied slots of one frame, in rising order: `kept` were occupied in the frame before too, `fresh` were not. */
export interface Roster {
  kept: Int32Array;
  fresh: Int32Array;
}

/** `before` is at least as long as `state`, and so are the arrays of `room`, whose memory the result shares. */
export function takeRoster(state: Int32Array, before: Int32Array, room: Roster): Roster {
  const { kept, fresh } = room, absent = AgentState.absent;
  let keptCount = 0, freshCount = 0;
  for (let slot = 0; slot < state.length; slot++) {
    if (state[slot] === absent) continue;
    if (before[slot] === absent) fresh[freshCount++] = slot;
    else kept[keptCount++] = slot;
  }
  return { kept: kept.subarray(0, keptCount), fresh: fresh.subarray(0, freshCount) };
}

/** What the encoder and the decoder each keep of a lane within a chunk. */
export interface Lane {
  name: LaneName;
  /** By slot: the value in the frame before, and how much it had changed by then. */
  last: Int32Array;
  rate: Int32Array;
  fresh: NumberStream;
  gaps: NumberStream;
  errors: NumberStream;
}
