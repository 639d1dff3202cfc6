// The figures by which agents are compared with people. The same code takes them from both.
import { distanceToSegment } from "../../src/math/segments.ts";
import { type CountingLine, type Experiment, placeAt, type Point, type Track } from "./experiments.ts";

export interface Figures {
  /** Crossings a second. */
  flow: number;
  /** People a square metre, and m/s over one second. */
  density: number;
  speed: number;
  /** Seconds. */
  travel: number;
  /** Shares of the samples: near a wall, and losing ground on where the track ends. */
  nearWall: number;
  retreating: number;
  /** In m/s: how far the velocity over a quarter of a second strays from that over a whole one. */
  unrest: number;
}

/** Metres. */
const NEAR_WALL = 0.25, RETREAT = 0.2;
/** The steady part of a run leaves out this share of the crossings at each end. */
const TRANSIENT = 0.2;
/** Seconds between samples. */
const INTERVAL = 0.2;

export const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const apart = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** NaN if it never crosses. */
function timeAt(track: Track, { axis, at }: CountingLine): number {
  const along = track[axis], { time } = track;
  for (let i = 1; i < along.length; i++) {
    if (along[i] > at === along[i - 1] > at) continue;
    return time[i - 1] + (time[i] - time[i - 1]) * (at - along[i - 1]) / (along[i] - along[i - 1]);
  }
  return NaN;
}

function isNearWall(outline: Point[], [x, z]: Point): boolean {
  return outline.some(([ax, az], i) => {
    const [bx, bz] = outline[(i + 1) % outline.length];
    return distanceToSegment([[ax, 0, az], [bx, 0, bz]], [x, 0, z]) < NEAR_WALL;
  });
}

export function figuresOf(tracks: Track[], { line, travel, area: [x0, z0, x1, z1], outline }: Experiment): Figures {
  const crossings = Float64Array.from(tracks, (track) => timeAt(track, line)).filter(Number.isFinite).sort();
  const [first, last] = [TRANSIENT, 1 - TRANSIENT].map((share) => Math.floor(share * crossings.length));
  const from = crossings[first], until = crossings[last], moments = Math.ceil((until - from) / INTERVAL);
  let samples = 0, retreats = 0, unrest = 0, inside = 0, metres = 0, atWalls = 0;
  for (const track of tracks) {
    const end = placeAt(track, Infinity), firstMoment = Math.max(0, Math.ceil((track.time[0] - from) / INTERVAL));
    for (let moment = firstMoment; moment < moments && from + moment * INTERVAL <= track.time.at(-1)!; moment++) {
      const time = from + moment * INTERVAL;
      const [before, early, now, late, after] = [-0.5, -0.125, 0, 0.125, 0.5].map((lag) => placeAt(track, time + lag));
      const seconds = Math.min(time + 0.5, track.time.at(-1)!) - Math.max(time - 0.5, track.time[0]);
      samples++;
      retreats += +(apart(after, end) > apart(before, end) + RETREAT);
      if (seconds > 0.999) unrest += Math.hypot(...[0, 1].map((k) => 4 * (late[k] - early[k]) - after[k] + before[k]));
      if (now[0] < x0 || now[0] > x1 || now[1] < z0 || now[1] > z1) continue;
      inside++;
      metres += apart(before, after) / seconds;
      atWalls += +isNearWall(outline, now);
    }
  }
  const travels = tracks.map((track) => Math.abs(timeAt(track, travel[1]) - timeAt(track, travel[0])));
  return {
    flow: (last - first) / (until - from),
    density: inside / moments / ((x1 - x0) * (z1 - z0)),
    speed: metres / inside,
    travel: meanOf(travels.filter(Number.isFinite)),
    nearWall: atWalls / inside,
    retreating: retreats / samples,
    unrest: unrest / samples,
  };
}
