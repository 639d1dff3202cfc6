// People who walk round a loop in single file: Paetzke and others, doi:10.34735/ped.2021.5.
import { placeAt, type Point, type Track } from "./experiments.ts";
import { meanOf } from "./figures.ts";
import type { Setup } from "./replay.ts";

/** In m/s, by the number of people on the loop. */
export const MEASURED_SPEEDS = new Map([[8, 1.04], [16, 0.66], [24, 0.33]]);
/** Metres. */
const LOOP_RADIUS = 14.96 / (2 * Math.PI), HALF_WIDTH = 0.27;
/** Four people, who hardly meet, walked at 1.12 m/s. */
const FREE_SPEED = { mean: 1.15, sd: 0.03 };
/** Seconds from the start between which the speed is taken. */
const FROM = 20, UNTIL = 80;
const WAYPOINTS = 4;

function circle(radius: number, count: number): Point[] {
  const angles = Array.from({ length: count }, (_, i) => 2 * Math.PI * i / count);
  return angles.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]);
}

export function singleFile(count: number): Setup {
  return {
    outline: circle(LOOP_RADIUS + HALF_WIDTH, 48),
    holes: [circle(LOOP_RADIUS - HALF_WIDTH, 48)],
    populate: (at, prefix) => ({
      goals: Object.fromEntries(
        circle(LOOP_RADIUS, WAYPOINTS).map(([x, z], i) => [prefix + i, { at: at(x, z), radius: 0.9 }]),
      ),
      agents: circle(LOOP_RADIUS, count).map(([x, z], i) => ({
        preset: "pedestrian",
        speed: FREE_SPEED,
        spawn: { positions: [at(x, z)] },
        journey: Array.from(
          { length: WAYPOINTS },
          (_, k) => prefix + Math.floor(WAYPOINTS * i / count + k + 1) % WAYPOINTS,
        ),
        onArrival: "repeat",
      })),
    }),
  };
}

/** In m/s, along the middle of the loop. */
export function speedRoundLoop(tracks: Track[]): number {
  return meanOf(tracks.map((track) => {
    let angle = 0;
    for (let time = FROM; time < UNTIL; time++) {
      const [ax, az] = placeAt(track, time), [bx, bz] = placeAt(track, time + 1);
      angle += Math.atan2(ax * bz - az * bx, ax * bx + az * bz);
    }
    return LOOP_RADIUS * angle / (UNTIL - FROM);
  }));
}
