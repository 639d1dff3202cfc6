// Chooses the settings that join a level's floors, and says what they leave out.
import { toCentimetres } from "../../math/rounding.ts";
import type { Vec3 } from "../../math/vector.ts";
import { formatNumber } from "../../wording.ts";
import { PERSON_HEIGHT } from "../../world/surface/base.ts";
import type { World } from "../../world/world.ts";
import { type Island, islandsOf } from "./islands.ts";

export interface FloorSettings {
  maxSlope: number;
  maxStep: number;
  headroom: number;
  reachableFrom?: Vec3;
}

export const USUAL_FLOORS: FloorSettings = { maxSlope: 45, maxStep: 0.4, headroom: PERSON_HEIGHT };
/** Each is tried on top of those before it that were kept. */
const LAXER: Partial<FloorSettings>[] = [{ maxSlope: 55 }, { maxStep: 0.6 }, { headroom: 1.2 }, { headroom: 0.8 }, {
  headroom: 0.5,
}];
/** Laxer settings are tried while the largest island has less than this share of all floors. */
const JOINED = 0.6;
/** They are kept if it grows by this factor, or by a storey of this many metres. Less is mostly the tops of props. */
const GAIN = 1.25, STOREY = 2.5;
/** Square metres. A smaller island is not worth a word. */
const ROOM = 4;

const LOW_CEILINGS = "The level's ceilings are too low for people, so `headroom` was lowered to join its floors. " +
  "If it is a scale model, give it a `scale`, and multiply the points by that.";

const totalOf = (islands: Island[]): number => islands.reduce((sum, { area }) => sum + area, 0);

/** `build` gives the level with these settings, if it has floors. */
export async function chooseFloors(
  build: (settings: FloorSettings) => Promise<World | undefined>,
): Promise<{ floors: FloorSettings; warnings: string[] } | undefined> {
  const islandsWith = async (settings: FloorSettings): Promise<Island[]> => {
    const world = await build(settings);
    return world ? islandsOf(world) : [];
  };
  let floors = USUAL_FLOORS, islands = await islandsWith(floors);
  for (const change of LAXER) {
    const [{ area, height } = { area: 0, height: 0 }] = islands;
    if (area > JOINED * totalOf(islands)) break;
    const others = await islandsWith({ ...floors, ...change }), [main] = others;
    if (main?.area > GAIN * area || main?.height > height + STOREY) {
      [floors, islands] = [{ ...floors, ...change }, others];
    }
  }
  if (islands.length === 0) return undefined;
  const [main, ...others] = islands;
  return {
    floors: { ...floors, reachableFrom: toCentimetres(main.at) },
    warnings: [...describeLeftOut(others), ...floors.headroom < PERSON_HEIGHT ? [LOW_CEILINGS] : []],
  };
}

function describeLeftOut(islands: Island[]): string[] {
  const rooms = islands.filter(({ area }) => area >= ROOM),
    metres = (area: number): string => `${formatNumber(Math.round(area))} m²`;
  if (rooms.length === 0) return [];
  const what = rooms.length === 1 ? "a floor" : `${rooms.length} floors`;
  return [
    `The scenario leaves out ${what} of ${
      metres(totalOf(rooms))
    } that cannot be walked to, such as a roof or a closed storey. ` +
    `The largest has ${metres(rooms[0].area)}, at [${toCentimetres(rooms[0].at).join(", ")}]. ` +
    "To see where the way to one breaks, put a goal on it, remove `reachableFrom`, and run `check`.",
  ];
}
