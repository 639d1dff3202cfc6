import type { Colouring } from "../context.ts";
import { byGroup } from "./group.ts";

/** Every way to colour agents. The first is the default. */
export const colourings: Colouring[] = [
  byGroup,
];

export function colouringNamed(name: string): Colouring {
  return colourings.find((colouring) => colouring.name === name) ?? colourings[0];
}
