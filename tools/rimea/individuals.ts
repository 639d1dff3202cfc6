// The tests that each person does as they are told: their speed, their start and their exit.
import { isWithin, lineOf, listed, meanOf } from "./figures.ts";
import type { Test } from "./judge.ts";
import { type Walk, walksIn } from "./walks.ts";

/** The range of speeds in m/s for each group of 07-ages.yaml, and how far outside it one may be. */
const SPEEDS_BY_AGE = [[1.6, 1.64], [1.52, 1.56], [1.46, 1.5], [1.39, 1.43], [1.27, 1.27], [1.07, 1.07]];
const SPEED_MARGIN = 0.03;
/** Group `i` of 10-assigned-exits.yaml is in room `i + 1`. The other rooms have the main exit. */
const SECONDARY_ROOMS = [5, 6, 11, 12];
/** The middle of each exit's threshold. */
const EXITS = { main: { x: 3.6, z: 11 }, secondary: { x: 8.7, z: 5.5 } };

const timeOf = (name: string): Test["measure"] => async (run) => ({
  measured: `${(await run(name)).travelTime.max.toFixed(1)} s`,
});

const distance = (a: { x: number; z: number }, b: { x: number; z: number }) => Math.hypot(a.x - b.x, a.z - b.z);

const speedOf = ({ first, last }: Walk) => distance(first, last) / (last.time - first.time);

export const INDIVIDUALS: Test[] = [
  { number: "1", asks: "40 m of corridor in 26 to 34 s", limit: "RiMEA", measure: timeOf("01-corridor") },
  { number: "2", asks: "10 m up stairs in 16.6 s, within 2.5%", limit: "both", measure: timeOf("02-stairs-up") },
  { number: "3", asks: "10 m down stairs in 13.6 s, within 2.5%", limit: "both", measure: timeOf("03-stairs-down") },
  {
    number: "5",
    asks: "Starts at 10, 50 and 100 s, within 0.3 s",
    limit: "both",
    async measure(run) {
      const summary = await run("05-pre-movement");
      const times = ["first", "fifth", "last"].map((name) => lineOf(summary, name).first ?? NaN);
      return { measured: `${listed(times, 1)} s` };
    },
  },
  {
    number: "6",
    asks: "20 people round a corner, not through it",
    limit: "both",
    measure: async (run) => ({ measured: `${lineOf(await run("06-corner"), "bend").count} round it` }),
  },
  {
    number: "7",
    asks: "50 people at their age's speed, within 0.03 m/s",
    limit: "both",
    async measure(run) {
      const walks = await walksIn(run, "07-ages");
      const kept = walks.filter((walk) => {
        const [low, high] = SPEEDS_BY_AGE[walk.group];
        return isWithin(speedOf(walk), [low - SPEED_MARGIN, high + SPEED_MARGIN]);
      }).length;
      const means = SPEEDS_BY_AGE.map((_, age) => meanOf(walks.filter(({ group }) => group === age).map(speedOf)));
      return { measured: `${kept} are; means of ${listed(means, 2)} m/s`, passed: kept === 50 };
    },
  },
  {
    number: "10",
    asks: "23 people leave by their assigned exits",
    limit: "RiMEA",
    async measure(run) {
      const right =
        (await walksIn(run, "10-assigned-exits")).filter(({ group, last }) =>
          distance(last, SECONDARY_ROOMS.includes(group + 1) ? EXITS.secondary : EXITS.main) < 1
        ).length;
      return { measured: `${right} do`, passed: right === 23 };
    },
  },
];
