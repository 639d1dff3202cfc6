// Gives the director the duties that a run needs, and no others.
import type { Doors } from "../navigation/dynamic-obstacles.ts";
import { choosesLater } from "../navigation/plan.ts";
import type { RouteRefresher } from "../navigation/refresh.ts";
import type { Program } from "../script/program.ts";
import { Jams } from "../systems/congestion.ts";
import { Gates } from "../systems/goal-capacity.ts";
import { Choices } from "../systems/nearest-goal.ts";
import type { Platforms } from "../systems/platforms/platforms.ts";
import { Streams } from "../systems/spawning.ts";
import type { Director } from "../systems/system.ts";
import type { World } from "../world/world.ts";

/** What a run cannot settle before its first step. */
type Needs = Record<"grows" | "hasGates" | "jams" | "chooses" | "waits" | "rides", boolean>;

interface Means {
  refresher?: RouteRefresher;
  doors?: Doors;
  /** Of the surface's vertices, if they move. */
  positions?: Float64Array;
  program?: Program;
}

export function needsOf({ scenario, cohorts, ways }: World, { refresher, doors }: Means): Needs {
  const jams = !!refresher && cohorts.some(({ routing }) => routing.congestion > 0);
  return {
    grows: cohorts.some(({ mayGrow }) => mayGrow),
    hasGates: scenario.goals.some(({ capacity }) => capacity),
    jams,
    chooses: (jams || !!doors) && cohorts.some((cohort) => choosesLater(scenario, cohort)),
    waits: cohorts.some(({ start, goal }) => start !== 0 || goal.kind === "journey"),
    rides: ways.gaits.length > 1 && scenario.deform.length === 0,
  };
}

/** At a halt, they act in the order in which they are added here. */
export async function assignDuties(
  director: Director,
  { grows, hasGates, jams, chooses, rides }: Needs,
  { refresher, doors, positions, program }: Means,
): Promise<{ streams?: Streams; platforms?: Platforms }> {
  const streams = grows ? new Streams(director, positions) : undefined;
  if (program) {
    const { ScriptTurns } = await import("../systems/script/script.ts");
    director.duties.push(new ScriptTurns(director, program, streams!, refresher!));
  }
  if (hasGates) director.duties.push(new Gates(director));
  if (jams) director.duties.push(new Jams(director, refresher!));
  if (chooses) director.duties.push(new Choices(director));
  const platforms = rides
    ? new (await import("../systems/platforms/platforms.ts")).Platforms(director, doors!)
    : undefined;
  if (platforms) director.duties.push(platforms);
  if (streams) director.duties.push(streams);
  return { streams, platforms };
}
