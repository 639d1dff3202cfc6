import { AgentState, type Frame, QUANTUM } from "../../src/recording/types.ts";
import type { OpenedRecording } from "../data/client.ts";
import { FREE_TO_JAMMED, NEUTRAL, type ScaledColouring, shadesOf } from "./scale.ts";

/** In mean radii: a metre for people. */
const REACH = 4;
/** About four people to the square metre. Counting stops here, so a heap of agents costs no more than a crush. */
const MOST = 12;
const SHADES = shadesOf(FREE_TO_JAMMED, MOST + 1);

function reachOf({ header: { agents: { radius } } }: OpenedRecording): number {
  let sum = 0;
  for (let id = 0; id < radius.length; id++) sum += radius[id];
  return Number((REACH * sum / radius.length).toPrecision(2)) || 1;
}

/** For each index, how many others are within `metres` in a straight line, up to `most`. */
export function countNear({ state, x, y, z }: Frame, metres: number, most: number): Uint8Array {
  // Cells are twice the reach, so eight hold all who are near. The strides keep those eight in different buckets.
  const reach = metres / QUANTUM, perCell = 0.5 / reach, size = 2 ** Math.ceil(Math.log2(state.length + 1024));
  const strideY = Math.round(0.0137 * size) | 1, strideZ = Math.round(0.382 * size) | 1, mask = size - 1;
  const bucketAt = (x: number, y: number, z: number): number =>
    Math.floor(x * perCell) + Math.imul(Math.floor(y * perCell), strideY) +
      Math.imul(Math.floor(z * perCell), strideZ) & mask;

  const starts = new Int32Array(size + 1), buckets = new Int32Array(state.length);
  for (let agentIndex = 0; agentIndex < state.length; agentIndex++) {
    if (state[agentIndex] !== AgentState.absent) {
      starts[buckets[agentIndex] = bucketAt(x[agentIndex], y[agentIndex], z[agentIndex])]++;
    }
  }
  for (let bucket = 0; bucket < size; bucket++) starts[bucket + 1] += starts[bucket];
  // x, y, z and index, in order of bucket.
  const sorted = new Int32Array(4 * starts[size]);
  for (let agentIndex = 0; agentIndex < state.length; agentIndex++) {
    if (state[agentIndex] === AgentState.absent) continue;
    const at = 4 * --starts[buckets[agentIndex]];
    sorted[at] = x[agentIndex];
    sorted[at + 1] = y[agentIndex];
    sorted[at + 2] = z[agentIndex];
    sorted[at + 3] = agentIndex;
  }

  const counts = new Uint8Array(state.length), squaredReach = reach * reach;
  for (let own = 0; own < sorted.length; own += 4) {
    const ownX = sorted[own], ownY = sorted[own + 1], ownZ = sorted[own + 2];
    const lowest = bucketAt(ownX - reach, ownY - reach, ownZ - reach);
    // It finds itself too.
    let count = -1;
    for (let cell = 0; cell < 8; cell++) {
      const bucket = lowest + (cell & 1) + (cell >> 1 & 1) * strideY + (cell >> 2) * strideZ & mask;
      for (let at = 4 * starts[bucket], end = 4 * starts[bucket + 1]; at < end && count < most; at += 4) {
        const dx = sorted[at] - ownX, dy = sorted[at + 1] - ownY, dz = sorted[at + 2] - ownZ;
        count += +(dx * dx + dy * dy + dz * dz <= squaredReach);
      }
    }
    counts[sorted[own + 3]] = Math.max(count, 0);
  }
  return counts;
}

/** Counting holds up the page, so a crowd of n times this many is counted only at every nth frame. */
const AGENTS_PER_FRAME = 35_000;

/** The latest count. It serves both the scene and the inset. */
const counted = new WeakMap<OpenedRecording, { index: number; id: Int32Array; counts: Uint8Array }>();

export const byCrowding: ScaledColouring = {
  name: "crowding",
  scale(recording) {
    const caption = `Others within ${reachOf(recording)} m`;
    return { caption, stops: FREE_TO_JAMMED, top: MOST, unit: "", isOpen: true };
  },
  legend: () => [],
  painter(recording, { from }) {
    const last = counted.get(recording), agentIndices = from.state.length, age = from.index - (last?.index ?? Infinity);
    const isFresh = last && age >= 0 && age < agentIndices / AGENTS_PER_FRAME;
    const count = isFresh
      ? last
      : { index: from.index, id: from.id, counts: countNear(from, reachOf(recording), MOST) };
    counted.set(recording, count);
    // One who has joined since the count does not inherit that of its index.
    return (agentIndex) => count.id[agentIndex] === from.id[agentIndex] ? SHADES[count.counts[agentIndex]] : NEUTRAL;
  },
};
