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
