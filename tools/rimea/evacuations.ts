// The tests of how long a crowd takes, and of which way it goes.
import { falls, isNear, lineOf, listed, rises } from "./figures.ts";
import type { Run, Test } from "./judge.ts";

/** In m/s. */
const STUDIED_SPEEDS = [0.5, 0.75, 1];

const timeOf = async (run: Run, ...args: Parameters<Run>) => (await run(...args)).travelTime.max;

export const EVACUATIONS: Test[] = [
  {
    number: "8",
    asks: `Three storeys empty sooner at ${STUDIED_SPEEDS.join(", ")} m/s`,
    limit: "ours",
    async measure(run) {
      const times = await Array.fromAsync(
        STUDIED_SPEEDS,
        (speed) => timeOf(run, "08-three-storeys", { "agents.0.speed": speed }),
      );
      return { measured: `${listed(times, 0)} s`, passed: falls(times) };
    },
  },
  {
    number: "9",
    asks: "Twice the time with half the exits, within 10%",
    limit: "both",
    async measure(run) {
      const four = await timeOf(run, "09-four-exits"), two = await timeOf(run, "09-two-exits");
      return {
        measured: `${four.toFixed(0)} s with four, ${two.toFixed(0)} s with two`,
        passed: isNear(two, 2 * four, 0.1),
      };
    },
  },
  {
    number: "11",
    asks: "Most take the nearer exit and jam, some the farther",
    limit: "both",
    async measure(run) {
      const summary = await run("11-choice-of-exit");
      const [nearer, farther] = ["nearer", "farther"].map((name) => lineOf(summary, name).count);
      return { measured: `${nearer} by the nearer, ${farther} by the farther`, passed: nearer > farther };
    },
  },
  {
    number: "14",
    asks: "Most of 10 take the quicker of two routes",
    limit: "ours",
    async measure(run) {
      const long = lineOf(await run("14-choice-of-route"), "long").count;
      const short = lineOf(await run("14-choice-of-route", { zones: null }), "short").count;
      return {
        measured: `${long} avoid slow stairs, ${short} take stairs that do not slow`,
        passed: long > 5 && short > 5,
      };
    },
  },
  {
    number: "15",
    asks: "A corner's time between two straight passages'",
    limit: "RiMEA",
    async measure(run) {
      const times = await Array.fromAsync(["short", "corner", "long"], (way) => timeOf(run, `15-${way}`));
      const [short, corner, long] = times.map((time) => time.toFixed(0));
      return { measured: `${corner} s, against ${short} and ${long} s`, passed: rises(times) };
    },
  },
];
