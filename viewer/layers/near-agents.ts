// Chooses the agents that are worth a fine figure, so that a crowd of any size looks good from close by.
import { Frustum, Matrix4, Sphere } from "three";
import type { Stage } from "../scene/stage.ts";
import type { Instances } from "./agent-instances.ts";
import { HEAD, STEPS_A_DOUBLING } from "./agent-shapes.ts";

export const MOST_NEAR = 1_000;

/** In CSS pixels. Below this radius the plain figure looks the same. */
const SMALLEST_FINE_RADIUS = 4;

/** What the camera sees. */
export function sightOf({ camera }: Stage): Frustum {
  camera.updateMatrixWorld();
  return new Frustum().setFromProjectionMatrix(
    new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse),
  );
}

function findNear({ fromFeet, fromHeading, radius, colour }: Instances, count: number, stage: Stage): number[] {
  const { camera, pixelSize } = stage, sight = sightOf(stage), bounds = new Sphere();
  const reach = 1 / (SMALLEST_FINE_RADIUS * pixelSize()), found = [];
  for (let instance = 0; instance < count; instance++) {
    if (colour.array[4 * instance + 3]) continue;
    const square = bounds.center.fromArray(fromFeet.array, 3 * instance).distanceToSquared(camera.position);
    if (square > (reach * radius.array[instance]) ** 2) continue;
    bounds.radius = (HEAD.height + HEAD.radius) * radius.array[instance];
    bounds.radius *= 2 ** Math.max(fromHeading.getW(instance) / STEPS_A_DOUBLING, 0);
    if (sight.intersectsSphere(bounds)) found.push({ instance, square });
  }
  if (found.length > MOST_NEAR) found.sort((one, other) => one.square - other.square).length = MOST_NEAR;
  return found.map(({ instance }) => instance);
}

/** Copies the nearest of `all` that have no mark to `near`, marks them so that none is drawn twice, and counts them. */
export function promoteNear(all: Instances, count: number, near: Instances, stage: Stage): number {
  const chosen = findNear(all, count, stage), marks = all.colour.array;
  for (const name of Object.keys(all) as (keyof Instances)[]) {
    chosen.forEach((instance, place) => near[name].copyAt(place, all[name], instance));
    near[name].needsUpdate = true;
  }
  for (const instance of chosen) marks[4 * instance + 3] = 1;
  all.colour.needsUpdate = true;
  return chosen.length;
}
