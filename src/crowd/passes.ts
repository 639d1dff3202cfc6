// The kernels of a run, each with what it reads and writes.
import arrival from "../../kernels/step/arrival.wgsl" with { type: "text" };
import capture from "../../kernels/capture.wgsl" with { type: "text" };
import guide from "../../kernels/step/guide.wgsl" with { type: "text" };
import nudge from "../../kernels/steering/nudge.wgsl" with { type: "text" };
import placement from "../../kernels/common/placement.wgsl" with { type: "text" };
import plane from "../../kernels/common/plane.wgsl" with { type: "text" };
import plans from "../../kernels/step/journey.wgsl" with { type: "text" };
import random from "../../kernels/common/random.wgsl" with { type: "text" };
import remoteness from "../../kernels/common/remoteness.wgsl" with { type: "text" };
import search from "../../kernels/search.wgsl" with { type: "text" };
import signal from "../../kernels/step/signal.wgsl" with { type: "text" };
import situation from "../../kernels/step/situation.wgsl" with { type: "text" };
import solve from "../../kernels/step/solve.wgsl" with { type: "text" };
import sortBlocks from "../../kernels/sort/blocks.wgsl" with { type: "text" };
import sortCount from "../../kernels/sort/count.wgsl" with { type: "text" };
import sortEnlist from "../../kernels/sort/list.wgsl" with { type: "text" };
import sortMove from "../../kernels/sort/move.wgsl" with { type: "text" };
import step from "../../kernels/step/step.wgsl" with { type: "text" };
import walk from "../../kernels/step/walk.wgsl" with { type: "text" };
import heedWalls from "../../kernels/step/walls.wgsl" with { type: "text" };
import world from "../../kernels/common/world.wgsl" with { type: "text" };
import type { Charts } from "../charts/build.ts";
import { LEVELS_PER_RANGE } from "../charts/layouts.ts";
import { ORDINAL_BITS } from "../charts/select.ts";
import type { Commands } from "../gpu/commands.ts";
import { createKernel, type Kernel, type KernelSpec } from "../gpu/kernel.ts";
import type { Store } from "../gpu/store.ts";
import { Crossing, type SurfaceTables } from "../gpu/surface.ts";
import type { Table } from "../gpu/table.ts";
import type { Constants } from "../gpu/template.ts";
import { Guide, GuideKinds, Key, PieceGuide, ROUTE_BLOCK_BITS } from "../navigation/layouts.ts";
import type { RouteShelf } from "../navigation/table.ts";
import { Bin, CLIMB_ONE, Errand, Limits, Link, OnArrival, OVERLAP_COUNTERS, States, TALLY_ONE } from "./layouts.ts";
import { type Barriers, createFences, FENCES } from "./obstacles.ts";
import { type CrowdSettings, OVERLAP } from "./settings.ts";
import { BLOCK_BITS, type CrowdState, linkRecords } from "./state.ts";
import { createSteering } from "./steering/methods.ts";

/** What a crowd walks on and steers by. */
export interface SceneTables {
  surface: SurfaceTables;
  charts: Charts;
  routes: RouteShelf;
  /** If the surface deforms: its shapes at rest, in which goals are laid out. */
  restShapes?: Table;
  barriers?: Barriers;
  /** If climbing slows any agent. */
  slopes?: Store;
  /** Whether routes are replaced during the run. */
  reroutes: boolean;
}

export interface Passes {
  kernels: Record<"count" | "blocks" | "enlist" | "move" | "search" | "step" | "capture", Kernel>;
  /** By seat, if there are solids or abilities. See fences.ts. */
  helms?: Store;
  /** What has to come before each step. */
  prepare(commands: Commands, step: number, slots: number): void;
}

/** Walls of the chart that an agent heeds at once. */
const BORDER_LINES = 4;

/** Bits of a search key that say which agent it is. The other 12 give its distance to 0.2%. */
const PLACE_BITS = 20;

function constantsFor(
  { surface, charts, routes, restShapes, barriers, reroutes, slopes }: SceneTables,
  settings: CrowdSettings,
): Constants {
  const fences = barriers ? FENCES : 0;
  const memberBits = restShapes ? ORDINAL_BITS : Math.ceil(Math.log2(charts.largest + 1));
  return {
    ...{ ...States, ...OnArrival, ...Limits, ...GuideKinds, TALLY_ONE, OVERLAP_COUNTERS, BLOCK_BITS, ROUTE_BLOCK_BITS },
    ...{ NOBODY: 0xffffffff, LEAVING: 0xfffffffe, FULL_BIN: Bin.slots.count.mask, OVERLAP },
    ERRAND_TOP_SPEED: Errand.slots.speed.mask,
    QUANTUM: surface.quantum,
    STEP: settings.step,
    HORIZON: Math.max(settings.avoidance.horizon, settings.step),
    AVOIDS: settings.avoidance.method !== "none",
    MARGIN: settings.margin,
    MIXED_SIZES: settings.hasMixedSizes,
    LARGEST_RADIUS: settings.largestRadius,
    LINKS: settings.links,
    LINK_RECORDS: linkRecords(settings.links),
    PASSED_OVER: settings.links - settings.avoidance.neighbours,
    WALLS: charts.hasWalls || fences > 0,
    WALL_HORIZON: settings.wallHorizon,
    ...{ BORDER_LINES, FENCES: fences, WALL_CONSTRAINTS: fences + BORDER_LINES },
    REROUTES: reroutes,
    ...{ CLIMBS: slopes !== undefined, CLIMB_ONE },
    HELMS: (barriers?.gaits.length ?? 0) > 1,
    PROJECTED: charts.isProjected,
    METRES_PER_LEVEL: charts.range.view / LEVELS_PER_RANGE,
    MEMBER_BITS: memberBits,
    RANK_BITS: Math.min(PLACE_BITS - memberBits, 11),
    LOCAL_ROUTES: routes.hasLocal,
    DEFORMS: restShapes !== undefined,
    REDRAWS: routes.spots.length > 0,
    REPEATS: routes.pools.length > 0,
  };
}

export function createPasses(
  device: GPUDevice,
  stage: SceneTables,
  state: CrowdState,
  settings: CrowdSettings,
): Passes {
  const { shapes, sides, corners, vertices } = stage.surface;
  const { charts, members, placements, walls } = stage.charts.tables;
  const { routes, routeWords, pieces, pools, spots } = stage.routes, constants = constantsFor(stage, settings);
  const { motion, place, progress, traits, links, bins, largeCounts, tickets, roll, census, clock } = state;
  const { faceCounts, blockCounts, totals, arrivals, overlaps, limits, sightings, errands } = state;
  const pass = (name: string, sources: string[], resources: Omit<KernelSpec, "name" | "sources">): Kernel =>
    createKernel(device, { name, sources: [plane, ...sources], constants, ...resources });
  const steering = createSteering({ device, stage, state, settings, constants });
  const fences = stage.barriers && createFences(device, stage.barriers, stage.surface, state, constants);
  const kernels = {
    count: pass("sort: count", [sortCount], {
      reads: { traits, progress, place, clock },
      writes: { bins, tickets, census, faceCounts, blockCounts },
    }),
    blocks: pass("sort: blocks", [sortBlocks], {
      reads: { clock },
      writes: { bins, largeCounts, census, faceCounts, blockCounts, limits },
    }),
    enlist: pass("sort: enlist", [sortEnlist], { reads: { tickets, bins, place, traits }, writes: { roll } }),
    move: pass("sort: move", [sortMove], {
      reads: { roll, tickets, bins, largeCounts, shapes, motion, place, progress, traits, clock },
      writes: { motion, place, progress, traits, totals, overlaps },
      layouts: [Guide],
    }),
    search: pass("search", [placement, remoteness, search], {
      reads: { motion, members, bins, placements, traits, charts, census, clock },
      writes: { links },
      layouts: [Link],
    }),
    step: pass("step", [
      random,
      placement,
      guide,
      arrival,
      ...state.plans ? [plans] : [],
      solve,
      ...constants.WALLS ? [heedWalls] : [],
      situation,
      signal,
      remoteness,
      ...steering.sources,
      nudge,
      walk,
      step,
    ], {
      constants: {
        ...{ ...constants, ...steering.constants, PLANS: state.plans !== undefined },
        AGENT_CONSTRAINTS: settings.links + steering.constants.STRANGERS,
      },
      reads: {
        ...{ motion, placements, links, shapes, sides, walls, place, progress, traits, charts },
        ...{ routeWords, routes, pieces, pools, spots, totals, census, clock },
        ...stage.restShapes && { restShapes: stage.restShapes },
        ...state.plans && { legs: state.plans.legs },
        ...fences && { fences: fences.fences },
        ...stage.slopes && { slopes: stage.slopes },
        ...steering.reads,
      },
      writes: { motion, place, progress, arrivals, limits, ...state.plans && { travels: state.plans.travels } },
      layouts: [Link, Crossing, Guide, PieceGuide, Key],
    }),
    capture: pass("capture", [world, capture], {
      reads: { vertices, corners, motion, place, progress, traits, census, clock },
      writes: { sightings, errands },
    }),
  };
  return {
    kernels,
    helms: fences?.helms,
    prepare(commands, step, slots) {
      fences?.update(commands, step, slots);
      steering.prepare?.(commands, slots);
    },
  };
}
