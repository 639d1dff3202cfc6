import type { Colouring } from "../context.ts";
import type { OpenedRecording } from "../data/client.ts";
import { byCrowding } from "./crowding.ts";
import { byGoal } from "./goal.ts";
import { byGroup } from "./group.ts";
import type { Scale } from "./scale.ts";
import { bySpeed } from "./speed.ts";

/** One that shows a number has a scale, which is drawn above the rows of its legend. */
export interface ScaledColouring extends Colouring {
  scale?(recording: OpenedRecording): Scale;
}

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
