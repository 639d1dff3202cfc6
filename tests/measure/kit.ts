// Shows the observer agents who walk as a test says, with no GPU.
import assert from "node:assert/strict";
import { createObserver } from "../../src/measure/observer.ts";
import { QUANTUM } from "../../src/recording/types.ts";
import { objText } from "../support/run.ts";

export const PLANE = { shape: "plane", width: 20, depth: 20 };
export const HEADER = { origin: [0, 0, 0], step: 0.05, agents: { radius: [0.25, 0.25], speed: [1.3, 1.3] } };

/** Floors from x = 0 to `width` and z = 0 to 10, each given as `[height, width]`. */
export const storeys = (...floors) =>
  objText({
    positions: floors.flatMap(([y, width]) => [[0, y, 0], [0, y, 10], [width, y, 10], [width, y, 0]]),
    triangles: floors.flatMap((_, i) => [0, 1, 2, 0, 2, 3].map((corner) => 4 * i + corner)),
  });

/** A frame with one index, which is empty without `at`. */
export function frameWith(
  world,
  at,
  { time = 0, id = 0, state = at ? 1 : 0, face = at && world.navMesh.locate(at).face } = {},
) {
  const [x, y, z] = (at ?? [0, 0, 0]).map((part) => [Math.round(part / QUANTUM)]);
  return { time, state: [state], id: [id], x, y, z, face: [face] };
}

/** `places` are 0.1 s apart. */
export function measured(world, places, idAt = () => 0) {
  const observer = createObserver(world, world.measurements, HEADER);
  const frames = places.map((at, i) => frameWith(world, at, { time: i / 10, id: idAt(i) }));
  for (const frame of frames) observer.observe(frame);
  return observer.finish(frames.at(-1));
}

export function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}
