// Fits the constants of src/scenario/fitted.ts to measured crowds, and prints how agents compare with people.
//
//     deno task fit FOLDER [--generations 40] [--leave-out NAME,NAME] [--spread 0.2]
//
// experiments.ts says what the folder holds. With no generations it only prints the table.
import { parseArgs } from "node:util";
import { randomStream, streamKey } from "../../src/math/random.ts";
import { FITTED } from "../../src/scenario/fitted.ts";
import { MEASURED_FLOWS } from "./bottlenecks.ts";
import { readExperiments } from "./experiments.ts";
import { type Figures, figuresOf, meanOf } from "./figures.ts";
import { createSearch } from "./search.ts";
import { MEASURED_SPEEDS } from "./single-file.ts";
import type { Outcome, Trial } from "./trial.ts";

/** Trials in a generation. They share a seed, and each generation has a new one. */
const GENERATION = 16;
/** The table is of these seeds, which the search never uses. */
const SEEDS = [1, 2, 3], FIRST_SEED_OF_SEARCH = 100;
/** An error of this size costs 1: as a share of the people's figure, as an excess over it, and in m/s. */
const SHARES = { flow: 0.115, density: 0.19, speed: 0.19, travel: 0.15 };
const EXCESSES = { nearWall: 0.15, retreating: 0.012, unrest: 0.06 };
const SINGLE_FILE = 0.085;

const { positionals: [folder], values: options } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    generations: { type: "string", default: "0" },
    "leave-out": { type: "string", default: "" },
    spread: { type: "string", default: "0.2" },
  },
});
if (!folder) throw new Error("Name the folder of the experiments.");
const people = new Map(readExperiments(folder).map((one) => [one.name, figuresOf(one.people, one)]));
const leftOut = options["leave-out"].split(",");

/** It is steep beyond an error of 1, and then flattens, so that one jam does not decide a whole generation. */
const costOf = (error: number): number =>
  5 * Math.log1p((Number.isFinite(error) ? 0.3 * error ** 2 + 0.7 * error ** 4 : 1e4) / 5);

function lossOf({ figures, singleFile, bottlenecks }: Outcome, names: string[]): number {
  const errors = names.flatMap((name, i) => {
    const ours = figures[i], theirs = people.get(name)!;
    const entries = (sizes: object) => Object.entries(sizes) as [keyof Figures, number][];
    return [
      ...entries(SHARES).map(([key, size]) => Math.log(ours[key] / theirs[key]) / size),
      ...entries(EXCESSES).map(([key, size]) => Math.max(0, ours[key] - theirs[key]) / size),
    ];
  });
  errors.push(...[...MEASURED_SPEEDS.values()].map((speed, i) => (singleFile[i] - speed) / SINGLE_FILE));
  errors.push(...[...MEASURED_FLOWS.values()].map((flow, i) => Math.log(bottlenecks[i] / flow) / SHARES.flow));
  return errors.reduce((sum, error) => sum + costOf(error), 0);
}

const startThreads = (): Worker[] =>
  Array.from(
    { length: navigator.hardwareConcurrency },
    () => new Worker(new URL("./trial.ts", import.meta.url), { type: "module" }),
  );

async function runTrials(threads: Worker[], trials: Trial[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [], waiting = trials.entries();
  await Promise.all(threads.map(async (thread) => {
    for (const [i, trial] of waiting) {
      thread.postMessage(trial);
      outcomes[i] = await new Promise((resolve) => thread.onmessage = ({ data }) => resolve(data));
    }
  }));
  return outcomes;
}

/** The search is over the logarithms, so every constant stays positive and changes by shares. */
async function fit(generations: number): Promise<Trial["values"]> {
  const names = [...people.keys()].filter((name) => !leftOut.includes(name)), threads = startThreads();
  const valuesOf = (point: number[]): Trial["values"] =>
    Object.fromEntries(Object.keys(FITTED).map((key, i) => [key, Number(Math.exp(point[i]).toPrecision(3))]));
  const start = Object.values(FITTED).map(Math.log);
  const search = createSearch(start, Number(options.spread), GENERATION, randomStream(streamKey("fit")));
  for (let generation = 0; generation < generations; generation++) {
    const points = search.ask(), seed = FIRST_SEED_OF_SEARCH + generation;
    const outcomes = await runTrials(
      threads,
      points.map((point) => ({ folder, names, seed, values: valuesOf(point) })),
    );
    const losses = outcomes.map((outcome) => lossOf(outcome, names));
    search.tell([...points.keys()].sort((a, b) => losses[a] - losses[b]).map((i) => points[i]));
    const [least, mean] = [Math.min(...losses), meanOf(losses)].map((loss) => loss.toFixed(1));
    console.log(`${generation + 1}: least loss ${least}, mean ${mean} ${JSON.stringify(valuesOf(search.mean))}`);
  }
  for (const thread of threads) thread.terminate();
  return valuesOf(search.mean);
}

async function report(values: Trial["values"]): Promise<void> {
  const names = [...people.keys()], threads = startThreads();
  const outcomes = await runTrials(threads, SEEDS.map((seed) => ({ folder, names, seed, values })));
  for (const thread of threads) thread.terminate();
  const keys = ["flow", "density", "speed", "travel", "nearWall", "retreating"] as const;
  console.log(`| Experiment | ${keys.join(" | ")} |`);
  for (const [i, name] of names.entries()) {
    const cells = keys.map((key) => {
      const ours = meanOf(outcomes.map(({ figures }) => figures[i][key]));
      return [ours, people.get(name)![key]].map((value) => value.toFixed(key === "travel" ? 1 : 2)).join(" / ");
    });
    console.log(`| ${name}${leftOut.includes(name) ? " (left out)" : ""} | ${cells.join(" | ")} |`);
  }
  for (const [title, some] of Map.groupBy(names, (name) => leftOut.includes(name) ? "Left out" : "Fitted")) {
    const errors = (Object.keys(SHARES) as (keyof Figures)[]).map((key) => {
      const errorIn = ({ figures }: Outcome, name: string) =>
        Math.abs(figures[names.indexOf(name)][key] / people.get(name)![key] - 1);
      return `${key} ${
        (100 * meanOf(outcomes.flatMap((outcome) => some.map((name) => errorIn(outcome, name))))).toFixed(1)
      }%`;
    });
    console.log(`${title}: mean error in ${errors.join(", ")}`);
  }
  for (const [i, [count, speed]] of [...MEASURED_SPEEDS].entries()) {
    console.log(
      `Single file of ${count}: ${meanOf(outcomes.map(({ singleFile }) => singleFile[i])).toFixed(2)} / ${speed} m/s`,
    );
  }
  for (const [i, [width, flow]] of [...MEASURED_FLOWS].entries()) {
    const ours = meanOf(outcomes.map(({ bottlenecks }) => bottlenecks[i]));
    console.log(`Bottleneck of ${width} m: ${ours.toFixed(2)} / ${flow} people a second`);
  }
}

await report(await fit(Number(options.generations)));
