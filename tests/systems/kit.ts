import assert from "node:assert/strict";
import { AgentState } from "../../mod.ts";
import { positionOf } from "../support/run.ts";

export const HALL = { shape: "floor", outline: [[0, 0], [30, 0], [30, 10], [0, 10]] };
export const GLOBE = { shape: "sphere", radius: 10, detail: 3 };
export const area = (x0, z0, x1, z1) => ({ box: [[x0, -1, z0], [x1, 1, z1]] });

/** Every agent in every frame, as `{ time, id, state, goal, at }`. */
export const rowsOf = (frames) =>
  frames.flatMap((frame) =>
    [...frame.state.keys()].filter((slot) => frame.state[slot] !== AgentState.absent).map((slot) => {
      const { time, id, state, goal } = frame;
      return { time, id: id[slot], state: state[slot], goal: goal[slot], at: positionOf(frame, slot) };
    })
  );

export const tracksOf = (frames) => [...Map.groupBy(rowsOf(frames), ({ id }) => id).values()];
export const gap = (a, b) => Math.hypot(...a.map((part, axis) => part - b[axis]));

/** A hall with a block in its middle. The way past it at low z is the shorter. */
export const FORKED = { ...HALL, holes: [[[10, 2], [20, 2], [20, 7], [10, 7]]] };
export const LOW_WAY = area(10, 0, 20, 2);
export const tookLowWay = (track) => track.some(({ at: [x, , z] }) => Math.abs(x - 15) < 1 && z < 2);

/** A group of one, who walks along z = 1 at 1 m/s. */
export const walker = (from, to, more = {}) => (
  { speed: 1, spawn: { positions: [[from, 0, 1]] }, goal: { at: [to, 0, 1], radius: 0.5 }, ...more }
);

export function assertAbout(actual, expected, tolerance, what = "") {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what} ${actual} is not within ${tolerance} of ${expected}`);
}
