// The tests of speed against density: in a corridor, on stairs and in single file.
import type { Summary } from "../../mod.ts";
import { falls, isWithin, listed, meanOf, regionOf } from "./figures.ts";
import type { Run, Test } from "./judge.ts";

/** By people a metre: the 10th and 90th percentiles of the guideline's measured speeds in single file, in m/s. */
const SINGLE_FILE = new Map([
  [0.5, [0.708, 1.389]],
  [0.9, [0.448, 1.101]],
  [1.3, [0.187, 0.608]],
  [1.7, [0.071, 0.382]],
  [2.1, [0.035, 0.27]],
]);
/** The metres of 16-single-file.yaml that are filled, and the seconds that the file has to settle. */
const FILE_LENGTH = 150, SETTLING = 10;

/**
 * The mean speed and its standard deviation for slow and for fast walkers on stairs, in m/s at `d` people a square
 * metre, after Corbetta and others. The band takes in one deviation round both means.
 */
const STAIR_SPEEDS = {
  up: (d: number) => [[0.48 + 0.01 * d, 0.1 - 0.02 * d], [1.02 - 0.55 * d + 0.18 * d * d, 0.35 - 0.14 * d]],
  down: (d: number) => [[0.67 - 0.08 * d, 0.14 - 0.06 * d], [1.39 - 1.02 * d + 0.33 * d * d, 0.29 - 0.11 * d]],
};
const BAND_DENSITIES = [0.6, 1.5];
/** The band is for speeds and areas in plan. This is the cosine of the slope of 13-stairs.obj. */
const IN_PLAN = Math.cos(Math.PI / 6);
/** Up and down are compared in classes of density this wide, if each has this many seconds in the class. */
const CLASS_WIDTH = 0.5, FEWEST_SECONDS = 3;

interface Sample {
  time: number;
  density: number;
  speed: number;
}

/** One for each entry of a region's series in which somebody was there. */
function samplesOf(summary: Summary, name: string): Sample[] {
  const { every, density, speed } = regionOf(summary, name).series;
  return speed.flatMap((speed, i) => speed === null ? [] : [{ time: i * every, density: density[i] ?? 0, speed }]);
}

const meanSpeed = (samples: Sample[]) => meanOf(samples.map(({ speed }) => speed));

function stairBand(way: "up" | "down", density: number): number[] {
  const edges = STAIR_SPEEDS[way](density).flatMap(([mean, deviation]) => [mean - deviation, mean + deviation]);
  return [Math.min(...edges), Math.max(...edges)];
}

async function onStairs(run: Run, way: "up" | "down") {
  const changes = way === "up" ? {} : { "agents.0.spawn.part": "Upper", "agents.0.goal": "foot" };
  const samples = samplesOf(await run("13-stairs", changes), "stairs")
    .map(({ time, density, speed }) => ({ time, density: density / IN_PLAN, speed: speed * IN_PLAN }));
  const covered = samples.filter(({ density }) => isWithin(density, BAND_DENSITIES));
  const inside = covered.filter(({ density, speed }) => isWithin(speed, stairBand(way, density)));
  const classes = [...Map.groupBy(samples, ({ density }) => Math.floor(density / CLASS_WIDTH))]
    .filter(([, some]) => some.length >= FEWEST_SECONDS);
  return {
    speeds: new Map(classes.map(([key, some]) => [key, meanSpeed(some)])),
    inBand: `${inside.length} of ${covered.length} s`,
    isInBand: inside.length / covered.length >= 0.5,
  };
}

async function speedInFile(run: Run, density: number): Promise<number> {
  const count = Math.round(density * FILE_LENGTH);
  const positions = Array.from({ length: count }, (_, i) => [(i + 0.5) / density, 0, 0.25]);
  const summary = await run("16-single-file", { "agents.0.count": count, "agents.0.spawn": { positions } });
  return meanSpeed(samplesOf(summary, "gauge").filter(({ time }) => time >= SETTLING));
}

export const DIAGRAMS: Test[] = [
  {
    number: "4",
    asks: "Speed falls from 0.5 to 6 people/m²",
    limit: "ours",
    async measure(run) {
      const summary = await run("04-fundamental-diagram");
      const speeds = ["half", "one", "two", "three", "four", "five", "six"]
        .map((name) => regionOf(summary, name).speed.mean ?? NaN);
      return { measured: `${listed(speeds, 2)} m/s`, passed: falls(speeds) };
    },
  },
  {
    number: "13",
    asks: "Stairs: in the band half the time, and faster down",
    limit: "both",
    async measure(run) {
      const up = await onStairs(run, "up"), down = await onStairs(run, "down");
      const gains = [...up.speeds].flatMap(([key, speed]) => down.speeds.has(key) ? down.speeds.get(key)! - speed : []);
      const faster = gains.filter((gain) => gain > 0).length;
      return {
        measured: `${up.inBand} up, ${down.inBand} down; faster at ${faster} of ${gains.length} densities`,
        passed: up.isInBand && down.isInBand && gains.length > 0 && faster === gains.length,
      };
    },
  },
  {
    number: "16",
    asks: "Single file: in the band from 0.5 to 2.1 people/m",
    limit: "ours",
    async measure(run) {
      const speeds = await Array.fromAsync(SINGLE_FILE.keys(), (density) => speedInFile(run, density));
      const inside = [...SINGLE_FILE.values()].filter((band, i) => isWithin(speeds[i], band)).length;
      return {
        measured: `${listed(speeds, 2)} m/s; ${inside} of ${speeds.length} in it`,
        passed: inside === speeds.length,
      };
    },
  },
];
