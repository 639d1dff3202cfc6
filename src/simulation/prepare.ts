// All that is done with a scenario before it needs a GPU. `check`, `init`, `route` and the preview stop here.
import { InputError } from "../errors.ts";
import { checkExpectations } from "../measure/expectations.ts";
import { layMeasurements, type Measurement } from "../measure/measurements.ts";
import { createPause, type Pause } from "../progress.ts";
import type { Character } from "../recording/looks.ts";
import type { Scenario } from "../scenario/types.ts";
import { loadCharacters } from "../world/looks/looks.ts";
import { buildNavMesh } from "../world/surface/build.ts";
import { buildWorld, type World } from "../world/world.ts";

export interface PreparedWorld extends World {
  /** Of `scenario.measure`. */
  measurements: Measurement[];
  characters: Character[];
}

/** Throws an InputError with every region that misses the surface, every group that does not fit, and so on. */
export async function prepareWorld(
  scenario: Scenario,
  pause: Pause = createPause(),
  build = buildNavMesh,
): Promise<PreparedWorld> {
  const world = await buildWorld(scenario, pause, build), measurements = layMeasurements(world);
  const characters = await loadCharacters(world);
  const errors = [...world.findings.errors, ...checkExpectations(scenario)];
  if (errors.length > 0) throw new InputError(errors.sort((a, b) => (a.place?.line ?? 0) - (b.place?.line ?? 0)));
  return { ...world, measurements, characters };
}
