// The solids that are not cut out of the surface: dynamic obstacles, objects and low ceilings.
import { centreAt, isOnAt } from "../motion/obstacles.ts";
import type { Solid } from "../scenario/types.ts";
import type { RegionContext } from "./regions.ts";
import { dynamicObstacles } from "./surface/obstacles.ts";

type Scene = Pick<RegionContext, "scenario" | "navMesh">;

/** All of them, always in the same order. */
export function solidsOf({ scenario, navMesh }: Scene, time: number): (Solid & { isOn: boolean })[] {
  return [
    ...dynamicObstacles(scenario).map((obstacle) => ({
      ...obstacle,
      centre: centreAt(obstacle, time),
      isOn: isOnAt(obstacle, time),
    })),
    ...navMesh.rigid.solidsAt(time).map((solid) => ({ ...solid, isOn: true })),
  ];
}

/** Those that are in the way at this time. */
export const activeSolids = (scene: Scene, time: number): Solid[] => solidsOf(scene, time).filter(({ isOn }) => isOn);
