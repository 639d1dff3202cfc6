// Two banks, and what it takes to get from one to the other.
import { ground, groupedObj } from "../mesh/level/solids.ts";
import { area } from "../systems/kit.ts";

export const JUMP = { up: 3, forward: 3, landing: 6 }, ABLE = { height: 1.8, jump: JUMP };
export const banks = (width, height = 0) => ({
  "banks.obj": groupedObj({ banks: [...ground(0, 0, 6, 6), ...ground(6 + width, 0, 12 + width, 6, height)] }),
});
export const crossing = (width, more, height = 0) => ({
  count: 3,
  spawn: area(1, 1, 5, 5),
  goal: { at: [10 + width, height, 3], radius: 1 },
  abilities: ABLE,
  ...more,
});
/** Half a metre from each bank. */
export const ferry = (width, period, side = 3) => {
  const [near, far] = [6.5 + side / 2, 5.5 + width - side / 2];
  const keyframes = [[0, near], [0.2, near], [0.5, far], [0.7, far], [1, near]].map(([share, x]) => ({
    time: share * period,
    at: [x, -0.1, 3],
  }));
  return { name: "ferry", box: [side, 0.2, side], loop: true, keyframes };
};
