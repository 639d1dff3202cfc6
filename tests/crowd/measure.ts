// Scenes for the crowd's tests, and what can be measured in their frames.
import assert from "node:assert/strict";
import { positionOf } from "../support/run.ts";

export const FIELD = { shape: "plane", width: 20, depth: 20 };
export const NO_LIMITS = { cappedCharts: 0, fullBins: 0, cappedWalks: 0, cappedSolves: 0 };

export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const presentIn = (frame) => [...frame.state.keys()].filter((id) => frame.state[id] > 0);
export const walker = (from, to, more = {}) => ({
  spawn: { positions: [from] },
  goal: { at: to, radius: 0.5 },
  ...more,
});

/** Two groups that change ends on the FIELD. */
export const counterflow = (count, more = {}) =>
  [-1, 1].map((side) => ({
    count,
    spawn: { box: [[4 * side, -1, -4], [9 * side, 1, 4]] },
    goal: { at: [-8 * side, 0, 0], radius: 1.5 },
    ...more,
  }));

export function assertNear(actual, expected, tolerance, name = "the value") {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${name} is ${actual}, not ${expected} ± ${tolerance}`);
}

export function assertAbove(actual, least, name = "the value") {
  assert.ok(actual > least, `${name} is ${actual}, not above ${least}`);
}

/** For each agent present, the distance in space to the nearest other, over their two radii. */
export function clearances(frame, { agents: { radius } }) {
  const ids = presentIn(frame), points = ids.map((id) => positionOf(frame, id));
  return ids.map((id, i) =>
    ids.reduce(
      (least, other, j) =>
        i === j ? least : Math.min(least, distance(points[i], points[j]) / (radius[id] + radius[other])),
      Infinity,
    )
  );
}

export const leastClearance = ({ frames, header }) =>
  frames.reduce((least, frame) => Math.min(least, ...clearances(frame, header)), Infinity);

/** Nobody moves faster than its top speed, which also rules out a position that is not a number. */
export function assertNoJumps({ frames, header }) {
  frames.slice(1).forEach((frame, i) => {
    for (const id of presentIn(frame)) {
      const moved = distance(positionOf(frame, id), positionOf(frames[i], id));
      const most = 1.02 * header.agents.speed[id] * (frame.time - frames[i].time) + 0.007;
      if (!(moved <= most)) assert.fail(`agent ${id} moved ${moved} m by ${frame.time} s`);
    }
  });
}
