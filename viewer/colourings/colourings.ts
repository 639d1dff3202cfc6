import { byCrowding } from "./crowding.ts";
import { byGoal } from "./goal.ts";
import { byGroup } from "./group.ts";
import type { ScaledColouring } from "./scale.ts";
import { bySpeed } from "./speed.ts";

/** Every way to colour agents. The first is the default. */
export const colourings: ScaledColouring[] = [
  byGroup,
  byGoal,
  bySpeed,
  byCrowding,
];

export function colouringNamed(name: string): ScaledColouring {
  return colourings.find((colouring) => colouring.name === name) ?? colourings[0];
}
