// Turns frames into number streams as they arrive, so that no frame has to be kept. lane-decoder.ts is its mirror.
import { AgentState, type Frame } from "../types.ts";
import { type Lane, LANE_NAMES, LANES, type StoredLane, type StoredLanes, takeRoster } from "./lanes.ts";
import { createStream, drainStream, type NumberStream, putNumbers } from "./numbers.ts";

export interface LaneEncoder {
  add(frame: Frame): void;
  /** Ends the chunk. The result shares the encoder's memory until the next `add`. */
  drain(): StoredLanes;
}

export function createLaneEncoder(): LaneEncoder {
  const none: Int32Array = new Int32Array(0), stateErrors = createStream();
  const lanes = LANE_NAMES.map((name): Lane => (
    { name, last: none, rate: none, fresh: createStream(), gaps: createStream(), errors: createStream() }
  ));
  let slots: number[] = [], lastState = none, numbers = none, gaps = none, room = { kept: none, fresh: none };

  function grow(size: number): void {
    const grown = (array: Int32Array): Int32Array => {
      const larger = new Int32Array(size);
      larger.set(array);
      return larger;
    };
    [lastState, numbers, gaps] = [grown(lastState), grown(none), new Int32Array(size + 1)];
    room = { kept: grown(none), fresh: grown(none) };
    for (const lane of lanes) [lane.last, lane.rate] = [grown(lane.last), grown(lane.rate)];
  }

  return {
    add(frame) {
      const { state } = frame;
      const odd = LANE_NAMES.find((name) => frame[name].length !== state.length);
      if (odd) throw new RangeError(`Frame ${frame.index} has ${state.length} slots, but ${odd} has another length`);
      if (state.length > lastState.length) grow(Math.max(state.length, 2 * lastState.length));
      slots.push(state.length);

      const { kept, fresh } = takeRoster(state, lastState, room);
      putPresence(stateErrors, state, lastState, numbers);
      for (const lane of lanes) {
        putFresh(lane, frame[lane.name], fresh, numbers);
        if (LANES[lane.name] === "motion") putMotion(lane, frame[lane.name], kept, numbers);
        else putChanges(lane, frame[lane.name], kept, numbers, gaps);
      }
    },
    drain() {
      const stored: Record<string, StoredLane> = { state: { coding: "presence", errors: drainStream(stateErrors) } };
      for (const { name, fresh, gaps, errors } of lanes) {
        stored[name] = { coding: LANES[name], fresh: drainStream(fresh), errors: drainStream(errors) };
        if (LANES[name] === "changes") stored[name].gaps = drainStream(gaps);
      }
      const chunk = { slots, lanes: stored };
      // With everyone absent before it, the next chunk depends on nothing in this one.
      lastState.fill(AgentState.absent);
      slots = [];
      return chunk;
    },
  };
}

function putPresence(errors: NumberStream, state: Int32Array, lastState: Int32Array, numbers: Int32Array): void {
  for (let slot = 0; slot < state.length; slot++) numbers[slot] = state[slot] - lastState[slot];
  putNumbers(errors, numbers, state.length);
  lastState.set(state);
  lastState.fill(AgentState.absent, state.length);
}

/** Each is stored as its difference from the one before, which makes ids in order all but free. */
function putFresh({ last, rate, fresh }: Lane, values: Int32Array, slots: Int32Array, numbers: Int32Array): void {
  for (let at = 0, previous = 0; at < slots.length; at++) {
    const slot = slots[at];
    numbers[at] = values[slot] - previous;
    last[slot] = previous = values[slot];
    rate[slot] = 0;
  }
  putNumbers(fresh, numbers, slots.length);
}

function putMotion({ last, rate, errors }: Lane, values: Int32Array, slots: Int32Array, numbers: Int32Array): void {
  for (let at = 0; at < slots.length; at++) {
    const slot = slots[at], change = (values[slot] - last[slot]) | 0;
    numbers[at] = change - rate[slot];
    rate[slot] = change;
  }
  last.set(values);
  putNumbers(errors, numbers, slots.length);
}

function putChanges(lane: Lane, values: Int32Array, slots: Int32Array, numbers: Int32Array, gaps: Int32Array): void {
  const { last } = lane;
  let count = 0;
  for (let at = 0, gapStart = 0; at < slots.length; at++) {
    const slot = slots[at], change = (values[slot] - last[slot]) | 0;
    if (change === 0) continue;
    numbers[count++] = change;
    gaps[count] = at - gapStart;
    gapStart = at + 1;
  }
  gaps[0] = count;
  last.set(values);
  putNumbers(lane.gaps, gaps, count + 1);
  putNumbers(lane.errors, numbers, count);
}
