// What a recording holds for drawing alone: the model with its materials, and the characters of its groups.
import type { Appearance, Palette, Primitive } from "../mesh/appearance.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { RecordingHeader } from "./types.ts";

export interface Looks {
  /** In the scenario's coordinates. With no `mesh`, the appearance is that of the header's surface, and moves with it. */
  model?: { mesh?: Mesh; appearance: Appearance };
  /** A group's `look` may be the number of one of these. */
  characters: Character[];
}

/** A figure's proportions, where its height is 1. */
export interface Proportions {
  /** The longer of its length and its width. */
  reach: number;
  /** The way that it covers in one cycle of its walk. */
  stride: number;
  /** In metres, if the scenario gives it. */
  height?: number;
}

/** A figure of height 1, who stands at the origin with y up and z ahead. */
export interface Character extends Palette, Proportions {
  /** From the finest to the simplest. */
  levels: Primitive[][];
  /** x, y, z of every vertex in each of `POSES` poses of a loop. Those of the walk are evenly spaced over its stride. */
  walk: Float32Array;
  idle: Float32Array;
  walkSeconds: number;
  idleSeconds: number;
}

export const POSES = 32;

export const BUILT_IN_BUILDS = { person: { reach: 0.5, stride: 0.74 }, ant: { reach: 2.6, stride: 1.5 } };

/** In metres: a person's height, and the radii for which it holds. Larger and smaller agents are drawn in proportion. */
const PERSON = { height: 1.72, radii: [0.18, 0.3] };
/** A figure with a longer reach goes on all fours, and is this many radii long. */
const UPRIGHT_REACH = 1.1, BODY_LENGTH = 3;

/** Undefined for a peg, and for a look from a later release. */
export function buildOf({ look }: RecordingHeader["groups"][0], characters: Proportions[]): Proportions | undefined {
  return typeof look === "number"
    ? characters[look]
    : look === "person" || look === "ant"
    ? BUILT_IN_BUILDS[look]
    : undefined;
}

/** In metres: how tall an agent with this build is drawn when it stands. */
export function standingHeight(
  { reach, height }: Proportions,
  { groups, agents }: RecordingHeader,
  id: number,
): number {
  const radius = agents.radius[id], [least, most] = PERSON.radii;
  if (height ?? reach > UPRIGHT_REACH) return height ?? BODY_LENGTH * radius / reach;
  return groups[agents.group[id]].abilities?.height ?? PERSON.height * radius / Math.max(least, Math.min(radius, most));
}
