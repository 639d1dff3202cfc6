// Reads a folder of measured crowds: `experiments.json`, and `tracks/NAME.csv.gz` with the columns id, time, x and z.
import { join } from "node:path";
import { gunzipSync } from "fflate";

export type Point = [x: number, z: number];
export type Rectangle = [x0: number, z0: number, x1: number, z1: number];

/** Where one coordinate is `at`. */
export interface CountingLine {
  axis: "x" | "z";
  at: number;
}

/** One person or agent, in order of time. */
export interface Track {
  time: number[];
  x: number[];
  z: number[];
}

export interface Experiment {
  name: string;
  outline: Point[];
  goals: Record<string, Rectangle>;
  /** Density and speed are taken in `area`, flow at `line`, and the travel time between the lines of `travel`. */
  area: Rectangle;
  line: CountingLine;
  travel: [CountingLine, CountingLine];
  /** As in a scenario. */
  speed?: unknown;
  people: Track[];
}

export function readExperiments(folder: string): Experiment[] {
  const listing: Record<string, Experiment> = JSON.parse(Deno.readTextFileSync(join(folder, "experiments.json")));
  return Object.entries(listing).map(([name, experiment]) => {
    const table = new TextDecoder().decode(gunzipSync(Deno.readFileSync(join(folder, "tracks", `${name}.csv.gz`))));
    const people = new Map<number, Track>();
    for (const row of table.trim().split("\n").slice(1)) {
      const [id, time, x, z] = row.split(",").map(Number);
      if (!people.has(id)) people.set(id, { time: [], x: [], z: [] });
      extend(people.get(id)!, time, x, z);
    }
    return { ...experiment, name, people: [...people.values()].filter(({ time }) => time.length > 2) };
  });
}

export function extend(track: Track, time: number, x: number, z: number): void {
  track.time.push(time);
  track.x.push(x);
  track.z.push(z);
}

/** Before its first sample and after its last, a track is at that sample. */
export function placeAt({ time, x, z }: Track, moment: number): Point {
  let low = 0, high = time.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (time[middle] <= moment) low = middle;
    else high = middle;
  }
  const share = Math.max(0, Math.min(1, (moment - time[low]) / (time[high] - time[low])));
  return [x[low] + share * (x[high] - x[low]), z[low] + share * (z[high] - z[low])];
}
