// Scenario → World: the surface, the regions, the motion and the agents at the start. It takes no GPU.
import type { Findings } from "../errors.ts";
import { boundsOf, mix, type Vec3 } from "../math/vector.ts";
import type { Animator } from "../motion/animator.ts";
import type { SurfaceMotion } from "../motion/types.ts";
import type { Pause } from "../progress.ts";
import type { Patch } from "../regions/patch.ts";
import type { LaidZone } from "../routing/ground.ts";
import type { Scenario } from "../scenario/types.ts";
import { type AgentGroup, type AgentParams, drawParams, groupsOf, withExtremes } from "./agents/groups.ts";
import { checkRoom } from "./agents/room.ts";
import { spawnAgents, type SpawnRegion, spawnRegionOf, type StartPoints } from "./agents/spawn.ts";
import { type LaidLink, layLinks } from "./links.ts";
import { type LaidQueue, layQueue } from "./queues.ts";
import { createRegions, type RegionContext } from "./regions.ts";
import { buildNavMesh, type Model } from "./surface/build.ts";
import type { NavMesh } from "./surface/navmesh.ts";
import { layZones } from "./zones.ts";

/** The agents of a run, before its first step. */
export interface Population {
  groups: AgentGroup[];
  params: AgentParams;
  /** The same, followed by the extremes of those who may join later. The navmesh and the step are sized for these. */
  extremes: AgentParams;
  /** By group. */
  spawnRegions: SpawnRegion[];
  starts: StartPoints;
}

export interface World extends RegionContext {
  model: Model;
  population: Population;
  /** Of `scenario.goals`: where their routes lead, which for one with a `queue` is the path of that. */
  goals: Patch[];
  queues: (LaidQueue | undefined)[];
  zones: LaidZone[];
  links: LaidLink[];
  /** If the scenario has `deform`. */
  motion?: SurfaceMotion;
  animator?: Animator;
}

/** Regions that miss the surface and groups that do not fit are left in the world's `findings`, for the caller. */
export async function buildWorld(given: Scenario, pause: Pause, build = buildNavMesh): Promise<World> {
  // A script changes these as the run goes.
  const scenario = {
    ...given,
    ...structuredClone({ obstacles: given.obstacles, zones: given.zones, deform: given.deform }),
  };
  await pause({ stage: "surface", share: 0 });
  const groups = groupsOf(scenario), params = drawParams(groups), extremes = withExtremes(params, groups);
  const findings: Findings = { errors: [], warnings: [...scenario.source.warnings] };
  const { model, navMesh } = await build(scenario, extremes, findings, async (fine) => {
    checkRoom(scenario, fine, groups, extremes.radius);
    await pause({ stage: "surface", share: 0.4 });
  });
  const context = { scenario, navMesh, regions: createRegions(scenario, navMesh, findings), findings };
  const regions = scenario.goals.map(({ region, path }) => context.regions.goal(region, path));
  const queues = scenario.goals.map((goal, index) => layQueue(context, goal, regions[index]));
  const goals = regions.map((patch, index) => queues[index]?.patch ?? patch);
  const zones = layZones(context), links = layLinks(context);
  // What moves a surface loads three, which takes 8 MB.
  const motion = scenario.deform.length > 0
    ? await (await import("./motion/plan.ts")).planMotion(context, model)
    : undefined;
  const spawnRegions = groups.map((group) => spawnRegionOf(context, group));
  const starts = await spawnAgents(context, groups, spawnRegions, params.radius, pause);
  const population = { groups, params, extremes, spawnRegions, starts };
  const animator = motion && (await import("../motion/animator.ts")).createAnimator(navMesh.graph, motion);
  return { ...context, model, population, goals, queues, zones, links, motion, animator };
}

/** The point that the kernels and the recording count from. It is in whole metres, so round places are whole quanta. */
export const originOf = ({ graph }: NavMesh): Vec3 => mix(...boundsOf(graph.positions), 0.5).map(Math.round) as Vec3;
