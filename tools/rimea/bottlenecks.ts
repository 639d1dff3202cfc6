// Test 12: what a bottleneck does to a crowd.
import { isNear, lineOf, listed, regionOf, rises } from "./figures.ts";
import type { Run, Test } from "./judge.ts";

/** What is counted at the entrance of a bottleneck. `goal` is its distance from the other end. All are in metres. */
async function entranceOf(run: Run, { width = 1, length = 0.2, goal = 9.8 }) {
  const end = 10 + length, side = 5 - width / 2;
  const half = [[0, 0], [10, 0], [10, side], [end, side], [end, 0], [end + 10, 0]];
  const summary = await run("12-one-bottleneck", {
    "mesh.outline": [...half, ...half.toReversed().map(([x, z]) => [x, 10 - z])],
    "agents.0.goal.box": [[end + goal, -1, 0], [end + goal + 0.2, 1, 10]],
  });
  const { last, flow } = lineOf(summary, "entrance");
  return { emptied: last ?? NaN, flow };
}

export const BOTTLENECKS: Test[] = [
  {
    number: "12",
    asks: "A jam at the first of two bottlenecks only",
    limit: "both",
    async measure(run) {
      const summary = await run("12-bottlenecks");
      const [first, second] = ["first", "second"].map((name) => regionOf(summary, name).density.max);
      return { measured: `At most ${first.toFixed(1)} and ${second.toFixed(1)} people/m²` };
    },
  },
  {
    number: "12a",
    asks: "Goal at 0.2, 5, 9.8 m: time rises, then is level within 5%",
    limit: "both",
    async measure(run) {
      const times = await Array.fromAsync([0.2, 5, 9.8], async (goal) => (await entranceOf(run, { goal })).emptied);
      const [near, middle, far] = times;
      return { measured: `${listed(times, 1)} s`, passed: near < Math.min(middle, far) && isNear(far, middle, 0.05) };
    },
  },
  {
    number: "12b",
    asks: "Length of 0.2, 5 m: time rises",
    limit: "RiMEA",
    async measure(run) {
      const times = await Array.fromAsync([0.2, 5], async (length) => (await entranceOf(run, { length })).emptied);
      return { measured: `${listed(times, 1)} s`, passed: rises(times) };
    },
  },
  {
    number: "12c",
    asks: "Two equal openings pass equal flows, within 10%",
    limit: "ours",
    async measure(run) {
      const summary = await run("12c-congestion"), between = regionOf(summary, "secondRoom");
      const flows = ["first", "second"].map((name) => lineOf(summary, name).flow);
      return {
        measured: `${listed(flows, 2)} people/s; at most ${Math.round(between.density.max * between.area)} between`,
        passed: isNear(flows[1], flows[0], 0.1),
      };
    },
  },
  {
    number: "12d",
    asks: "Width of 0.8, 1, 1.2 m: flow rises",
    limit: "RiMEA",
    async measure(run) {
      const flows = await Array.fromAsync(
        [0.8, 1, 1.2],
        async (width) => (await entranceOf(run, { width, length: 5 })).flow,
      );
      return { measured: `${listed(flows, 2)} people/s`, passed: rises(flows) };
    },
  },
];
