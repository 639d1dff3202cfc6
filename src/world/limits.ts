// How far a world can reach, for a recording holds a position in 32 bits.
import { QUANTUM } from "../recording/types.ts";

/** In metres from the middle of the surface at rest. It is half of what 32 bits hold, since few poses are tried. */
export const FARTHEST_MOVE = 2 ** 30 * QUANTUM;
export const FARTHEST_IN_WORDS = `${Math.floor(FARTHEST_MOVE / 1000)} km`;
/** Metres. */
export const LONGEST_SIDE = 2 ** 30 * QUANTUM;
