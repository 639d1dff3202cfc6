// People who leave a corridor by a bottleneck: Seyfried, Passon, Steffen, Boltes, Rupprecht and Klingsch, "New Insights
// into Pedestrian Flow Through Bottlenecks".
import type { Point, Track } from "./experiments.ts";
import type { Setup } from "./replay.ts";

/** People a second, by the bottleneck's width in metres. */
export const MEASURED_FLOWS = new Map([[0.8, 1.29], [1, 1.9], [1.2, 2.36]]);
const PEOPLE = 60;
/** Metres: the bottleneck's length, half the corridor's width, and how far into the bottleneck people are counted. */
const LENGTH = 2.8, CORRIDOR = 2, COUNTED_AT = 0.4;

/** The mouth is at z = 0, and people start from 3 m before it. */
export function bottleneck(width: number): Setup {
  const side: Point[] = [[CORRIDOR, -6], [CORRIDOR, -LENGTH], [width / 2, -LENGTH], [width / 2, 0], [CORRIDOR, 0]];
  side.push([CORRIDOR, 9]);
  return {
    outline: [...side, ...side.toReversed().map(([x, z]): Point => [-x, z])],
    populate: (at) => ({
      goals: {},
      agents: [{
        preset: "pedestrian",
        count: PEOPLE,
        spawn: { box: [at(-CORRIDOR, 3, -1), at(CORRIDOR, 9, 1)] },
        goal: { box: [at(-CORRIDOR, -6, -1), at(CORRIDOR, -5.5, 1)] },
      }],
    }),
  };
}

/** People a second, from the first to the last. NaN if somebody never gets through. */
export function flowThrough(tracks: Track[]): number {
  const times = tracks.map(({ time, z }) => time[z.findIndex((value) => value < -COUNTED_AT)]);
  return (times.length - 1) / (Math.max(...times) - Math.min(...times));
}
