// Turns a chunk's number streams back into the arrays of its frames. lane-encoder.ts is its mirror.
import { AgentState } from "../types.ts";
import { ensure, isCount, isRecord } from "./damage.ts";
import { type Coding, type Lane, LANE_NAMES, type LaneName, LANES, MAX_CHUNK_SLOTS, takeRoster } from "./lanes.ts";
import { createStream, type NumberStream, type Planes, takeNumbers } from "./numbers.ts";

export type FrameLanes = Record<"state" | LaneName, Int32Array>;

/** Every array has a buffer of its own, so that a worker can hand it over. Absent slots hold zeros. */
export function decodeLanes(stored: unknown, frameCount: number): FrameLanes[] {
  ensure(isRecord(stored) && isRecord(stored.lanes) && Array.isArray(stored.slots), "a chunk has no lanes");
  const { slots, lanes: storedLanes } = stored;
  ensure(slots.length === frameCount && slots.every(isCount), "a chunk has the wrong number of frames");
  const stateErrors = openStream(storedLanes.state, "presence", "errors");
  // Each slot has a number in this stream, so the counts are known to be true before anything is sized by them.
  const total = slots.reduce((sum, count) => sum + count, 0);
  ensure(total === stateErrors.first.length && total <= MAX_CHUNK_SLOTS, "a chunk has the wrong number of slots");

  const bySlot = (): Int32Array => new Int32Array(Math.max(...slots) + 1);
  const lastState = bySlot(), numbers = bySlot(), gaps = bySlot(), room = { kept: bySlot(), fresh: bySlot() };
  const lanes = LANE_NAMES.map((name): Lane => {
    const open = (stream: string): NumberStream => openStream(storedLanes[name], LANES[name], stream);
    const gaps = LANES[name] === "changes" ? open("gaps") : createStream();
    return { name, last: bySlot(), rate: bySlot(), fresh: open("fresh"), gaps, errors: open("errors") };
  });

  return slots.map((count) => {
    const state = takePresence(stateErrors, lastState, count);
    const { kept, fresh } = takeRoster(state, lastState, room);
    lastState.set(state);
    lastState.fill(AgentState.absent, count);
    const frame = { state } as FrameLanes;
    for (const lane of lanes) {
      const values = frame[lane.name] = new Int32Array(count);
      takeFresh(lane, values, fresh, numbers);
      if (LANES[lane.name] === "motion") takeMotion(lane, values, kept, numbers);
      else takeChanges(lane, values, kept, numbers, gaps);
      lane.last = values;
    }
    return frame;
  });
}

function openStream(lane: unknown, coding: Coding, name: string): NumberStream {
  ensure(isRecord(lane) && lane.coding === coding, "a lane is missing");
  const planes = lane[name];
  ensure(
    Array.isArray(planes) && planes[0] instanceof Uint8Array && planes[1] instanceof Uint8Array,
    "a lane is incomplete",
  );
  return createStream(planes as Planes);
}

function takePresence(errors: NumberStream, lastState: Int32Array, count: number): Int32Array {
  const state = new Int32Array(count);
  takeNumbers(errors, state, count);
  for (let slot = 0; slot < count; slot++) state[slot] += lastState[slot];
  return state;
}

function takeFresh({ rate, fresh }: Lane, values: Int32Array, slots: Int32Array, numbers: Int32Array): void {
  takeNumbers(fresh, numbers, slots.length);
  for (let at = 0, previous = 0; at < slots.length; at++) {
    values[slots[at]] = previous = (previous + numbers[at]) | 0;
    rate[slots[at]] = 0;
  }
}

function takeMotion({ last, rate, errors }: Lane, values: Int32Array, slots: Int32Array, numbers: Int32Array): void {
  takeNumbers(errors, numbers, slots.length);
  for (let at = 0; at < slots.length; at++) {
    const slot = slots[at], change = (rate[slot] + numbers[at]) | 0;
    rate[slot] = change;
    values[slot] = last[slot] + change;
  }
}

function takeChanges(lane: Lane, values: Int32Array, slots: Int32Array, numbers: Int32Array, gaps: Int32Array): void {
  const { last } = lane;
  for (let at = 0; at < slots.length; at++) values[slots[at]] = last[slots[at]];
  takeNumbers(lane.gaps, gaps, 1);
  const count = gaps[0];
  ensure(count >= 0 && count <= slots.length, "a lane has more changes than agents");
  takeNumbers(lane.gaps, gaps, count);
  takeNumbers(lane.errors, numbers, count);
  for (let change = 0, at = -1; change < count; change++) {
    at += gaps[change] + 1;
    ensure(gaps[change] >= 0 && at < slots.length, "a lane changes an agent who is not there");
    values[slots[at]] += numbers[change];
  }
}
