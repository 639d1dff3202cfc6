// Where an obstacle is at a time, and whether it is there at all.
import { mix, type Vec3 } from "../math/vector.ts";
import type { Obstacle, Solid } from "../scenario/types.ts";
import { keysAt } from "./keyframes.ts";

/** Seconds. A time that is a whole number of steps may be computed just short of it. */
const ROUNDING = 1e-9;

export function isOnAt({ switches }: Pick<Obstacle, "switches">, time: number): boolean {
  return switches.findLast((change) => change.time <= time + ROUNDING)?.on ?? false;
}

export function centreAt(obstacle: Obstacle, time: number): Vec3 {
  if (obstacle.keyframes.length === 0) return obstacle.centre;
  const [from, to, share] = keysAt(obstacle, time);
  return mix(from.at, to.at, share);
}

export function solidsAt(obstacles: Obstacle[], time: number): Solid[] {
  return obstacles.filter((obstacle) => isOnAt(obstacle, time))
    .map((obstacle) => ({ ...obstacle, centre: centreAt(obstacle, time) }));
}

export function changesAfter(
  { switches, keyframes, loop }: Pick<Obstacle, "switches" | "keyframes" | "loop">,
  time: number,
): boolean {
  return (loop && keyframes.length > 1) || [...switches, ...keyframes].some((key) => key.time > time + ROUNDING);
}
