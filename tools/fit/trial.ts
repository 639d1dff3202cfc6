// A thread that tries values of the fitted constants. It is sent a Trial, and answers with its Outcome.
import { FITTED } from "../../src/scenario/fitted.ts";
import { bottleneck, flowThrough, MEASURED_FLOWS } from "./bottlenecks.ts";
import { type Experiment, readExperiments } from "./experiments.ts";
import { type Figures, figuresOf } from "./figures.ts";
import { prepareReplay, setupOf } from "./replay.ts";
import { MEASURED_SPEEDS, singleFile, speedRoundLoop } from "./single-file.ts";

export interface Trial {
  /** The same in every trial. */
  folder: string;
  names: string[];
  values: Partial<typeof FITTED>;
  seed: number;
}

export interface Outcome {
  /** For each of the names. */
  figures: Figures[];
  /** For each of MEASURED_SPEEDS. */
  singleFile: number[];
  /** For each of MEASURED_FLOWS. */
  bottlenecks: number[];
}

/** Seconds that agents may take longer than the last person did. */
const GRACE = 10;

let experiments: Experiment[], replay: Awaited<ReturnType<typeof prepareReplay>> | undefined;

onmessage = async ({ data: { folder, names, values, seed } }: MessageEvent<Trial>) => {
  if (!replay) {
    experiments = readExperiments(folder).filter(({ name }) => names.includes(name));
    const ends = experiments.flatMap(({ people }) => people.map(({ time }) => time.at(-1)!));
    const setups = [
      ...experiments.map(setupOf),
      ...[...MEASURED_SPEEDS.keys()].map(singleFile),
      ...[...MEASURED_FLOWS.keys()].map(bottleneck),
    ];
    replay = await prepareReplay(setups, Math.max(80, ...ends) + GRACE);
  }
  Object.assign(FITTED, values);
  const tracks = await replay(seed);
  const figures = experiments.map((experiment, i) => figuresOf(tracks[i], experiment));
  const loops = tracks.slice(experiments.length, -MEASURED_FLOWS.size),
    bottlenecks = tracks.slice(-MEASURED_FLOWS.size);
  postMessage(
    { figures, singleFile: loops.map(speedRoundLoop), bottlenecks: bottlenecks.map(flowThrough) } satisfies Outcome,
  );
};
