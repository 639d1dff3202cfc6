// Scenario → World: all that a run needs and that takes no GPU.
import type { Bodies, Places } from "../crowd/settings.ts";
import { InputError } from "../errors.ts";
import { checkExpectations } from "../measure/expectations.ts";
import { type LaidGauge, layGauges } from "../measure/measurements.ts";
import { type Animator, createAnimator } from "../motion/animator.ts";
import type { SurfaceMotion } from "../motion/types.ts";
import { Ways } from "../navigation/layers.ts";
import { createPause, type Pause } from "../progress.ts";
import type { Patch } from "../regions/patch.ts";
import type { Scenario } from "../scenario/types.ts";
import { type Cohort, cohortsOf, drawBodies, withExtremes } from "./agents/groups.ts";
import { checkRoom } from "./agents/room.ts";
import { type Entrance, entranceOf, type Site, spawnAgents } from "./agents/spawn.ts";
import { planMotion } from "./motion/plan.ts";
import { createRegions, type Findings } from "./regions.ts";
import type { Base } from "./surface/base.ts";
import { layGround } from "./surface/build.ts";
import type { ScaledSource } from "./surface/source.ts";

export interface World extends Site, Pick<Base, "repairs" | "scenery"> {
  relief?: ScaledSource["relief"];
  /** If the scenario has `deform`. */
  motion?: SurfaceMotion;
  animator?: Animator;
  cohorts: Cohort[];
  bodies: Bodies;
  /** The same, and the extremes of those who may join later. */
  sizes: Bodies;
  /** By group. */
  entrances: Entrance[];
  places: Places;
  /** Of `scenario.goals`. */
  goals: Patch[];
  /** Of `scenario.measure`. */
  gauges: LaidGauge[];
}

/** Throws an InputError with every region that misses the surface and every group that does not fit. */
export async function buildWorld(given: Scenario, pause: Pause = createPause(), lay = layGround): Promise<World> {
  // A script changes these as the run goes.
  const scenario = { ...given, obstacles: structuredClone(given.obstacles), deform: structuredClone(given.deform) };
  await pause({ stage: "surface", share: 0 });
  const cohorts = cohortsOf(scenario), bodies = drawBodies(cohorts), findings: Findings = { errors: [], warnings: [] };
  const sizes = withExtremes(bodies, cohorts);
  const { scaled, ground, repairs, scenery } = await lay(scenario, sizes, findings, async (fine) => {
    checkRoom(scenario, fine, cohorts, sizes.radius);
    await pause({ stage: "surface", share: 0.4 });
  });
  const site: Site = {
    scenario,
    ground,
    ways: new Ways(scenario, ground),
    regions: createRegions(scenario, ground, findings),
    findings,
    pause,
  };
  const goals = scenario.goals.map(({ region, path }) => site.regions.goal(region, path));
  const gauges = layGauges(site);
  findings.errors.push(...checkExpectations(scenario));
  const motion = scenario.deform.length > 0 ? await planMotion(site, scaled) : undefined;
  const entrances = cohorts.map((cohort) => entranceOf(site, cohort));
  const places = await spawnAgents(site, cohorts, entrances, bodies.radius);
  if (findings.errors.length > 0) {
    throw new InputError(findings.errors.sort((a, b) => (a.place?.line ?? 0) - (b.place?.line ?? 0)));
  }
  return {
    ...site,
    repairs,
    scenery,
    relief: scaled.relief,
    cohorts,
    bodies,
    sizes,
    entrances,
    places,
    goals,
    gauges,
    motion,
    animator: motion && createAnimator(ground.graph, motion),
  };
}
