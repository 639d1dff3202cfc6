// The kernels of a run, each with what it reads and writes.
import arrival from "../../kernels/step/arrival.wgsl?raw" with { type: "text" };
import restingSource from "../../kernels/step/resting.wgsl?raw" with { type: "text" };
import restingCount from "../../kernels/sort/resting.wgsl?raw" with { type: "text" };
import capture from "../../kernels/capture.wgsl?raw" with { type: "text" };
import influencesSource from "../../kernels/step/influences.wgsl?raw" with { type: "text" };
import guide from "../../kernels/step/guide.wgsl?raw" with { type: "text" };
import motionSource from "../../kernels/common/motion.wgsl?raw" with { type: "text" };
import neighbour from "../../kernels/common/neighbour.wgsl?raw" with { type: "text" };
import neighbours from "../../kernels/step/neighbours.wgsl?raw" with { type: "text" };
import placement from "../../kernels/common/placement.wgsl?raw" with { type: "text" };
import plane from "../../kernels/common/plane.wgsl?raw" with { type: "text" };
import journey from "../../kernels/step/journey.wgsl?raw" with { type: "text" };
import random from "../../kernels/common/random.wgsl?raw" with { type: "text" };
import remoteness from "../../kernels/common/remoteness.wgsl?raw" with { type: "text" };
import search from "../../kernels/search.wgsl?raw" with { type: "text" };
import situation from "../../kernels/step/situation.wgsl?raw" with { type: "text" };
import solve from "../../kernels/step/solve.wgsl?raw" with { type: "text" };
import sortAnchor from "../../kernels/sort/anchor.wgsl?raw" with { type: "text" };
import sortBlocks from "../../kernels/sort/blocks.wgsl?raw" with { type: "text" };
import sortCount from "../../kernels/sort/count.wgsl?raw" with { type: "text" };
import sortList from "../../kernels/sort/list.wgsl?raw" with { type: "text" };
import sortMove from "../../kernels/sort/move.wgsl?raw" with { type: "text" };
import step from "../../kernels/step/step.wgsl?raw" with { type: "text" };
import walk from "../../kernels/step/walk.wgsl?raw" with { type: "text" };
import heedWalls from "../../kernels/step/walls.wgsl?raw" with { type: "text" };
import world from "../../kernels/common/world.wgsl?raw" with { type: "text" };
import { LEVELS_PER_RANGE } from "../charts/layouts.ts";
import { ORDINAL_BITS } from "../charts/select.ts";
import type { Commands } from "../gpu/commands.ts";
import { createKernel, type Kernel, type KernelSpec } from "../gpu/kernel.ts";
import { Crossing } from "../gpu/surface.ts";
import type { Constants } from "../gpu/template.ts";
import { BORDER } from "../mesh/surface.ts";
import {
  Guide,
  GuideKinds,
  Key,
  PieceGuide,
  ROUTE_BLOCK_BITS,
  ROUTE_PAGE_BITS,
  WAYPOINT_REACH,
} from "../navigation/layouts.ts";
import {
  Bin,
  CapturedRoute,
  CLIMB_ONE,
  FULL_TALLY,
  Limits,
  Link,
  Location,
  OnArrival,
  OVERLAP_COUNTERS,
  States,
} from "./layouts.ts";
import { FULL_ASCENT } from "../routing/ground.ts";
import { createInfluencePass, FULL_RESTRAINT, type InfluencePass } from "./influences.ts";
import { createObstaclePass, OBSTACLE_CONSTRAINTS, type ObstaclePass } from "./obstacles.ts";
import type { SceneTables } from "./scene.ts";
import { type CrowdSettings, OVERLAP, WALL_SIGHT } from "./settings.ts";
import { BLOCK_BITS, type CrowdState, FIRST_GOAL_COUNTER, goalCountersOf, linkRecords } from "./state.ts";
import { createSteering } from "./steering/methods.ts";
import type { Steering } from "./steering/steering.ts";

export interface Passes {
  kernels: Record<"count" | "blocks" | "list" | "move" | "search" | "step" | "capture", Kernel>;
  /** If there are dynamic obstacles, objects or abilities. */
  obstacles?: ObstaclePass;
  /** If zones or systems change how agents move. */
  influences?: InfluencePass;
  /** If anybody comes to rest at a goal: finds how full each goal is. */
  measureGoals?(commands: Commands, count: number): void;
  /** If the method of avoidance needs to know who is near in space. */
  searchSpace?: Steering["searchSpace"];
}

/** Walls of the chart that an agent heeds at once. */
const BORDER_LINES = 4;

/** Agents that the search tries in one round. Faces are cut to hold about as many in a dense crowd. */
const AGENTS_PER_ROUND = 2;

/** Bits of a search key that say which agent it is. The other 12 give its distance to 0.2%. */
const PLACE_BITS = 20;

function constantsFor(scene: SceneTables, settings: CrowdSettings): Constants {
  const { surface, charts, routes, restShapes, obstacles, reroutes, slopes, resting, grounds } = scene;
  const obstacleConstraints = obstacles ? OBSTACLE_CONSTRAINTS : 0;
  const memberBits = restShapes ? ORDINAL_BITS : Math.ceil(Math.log2(charts.largest + 1));
  return {
    ...States,
    ...OnArrival,
    ...Limits,
    ...GuideKinds,
    TALLY_ONE: Math.floor(FULL_TALLY / settings.topFactor),
    TOP_FACTOR: settings.topFactor,
    OVERLAP_COUNTERS,
    BLOCK_BITS,
    ROUTE_BLOCK_BITS,
    ROUTE_PAGE_BITS,
    NOBODY: 0xffffffff,
    LEAVING: 0xfffffffe,
    FULL_BIN: Bin.slots.count.mask,
    OVERLAP,
    CAPTURED_TOP_SPEED: CapturedRoute.slots.speed.mask,
    QUANTUM: surface.quantum,
    STEP: settings.step,
    HORIZON: Math.max(settings.avoidance.horizon, settings.step),
    AVOIDS: settings.avoidance.method !== "none",
    MARGIN: settings.margin,
    MIXED_SIZES: settings.hasMixedSizes,
    LARGEST_RADIUS: settings.largestRadius,
    LINKS: settings.links,
    PLAIN_LINKS: settings.plainLinks,
    LINK_RECORDS: linkRecords(settings.links),
    PASSED_OVER: settings.links - settings.avoidance.neighbours,
    WALLS: charts.source.surface.twins.includes(BORDER) || obstacleConstraints > 0,
    WALL_HORIZON: settings.wallHorizon,
    BORDER_LINES,
    WALL_SIGHT,
    AREA_UNITS: 100 / settings.largestRadius ** 2,
    LONGEST_TIMER: Location.slots.timer.mask,
    WAYPOINT_REACH,
    RESTS: resting !== undefined,
    FIRST_GOAL_COUNTER,
    GOAL_COUNTERS: goalCountersOf(resting),
    OBSTACLE_CONSTRAINTS: obstacleConstraints,
    WALL_CONSTRAINTS: obstacleConstraints + BORDER_LINES,
    REROUTES: reroutes,
    CLIMBS: slopes !== undefined,
    CLIMB_ONE,
    OVERRIDES: scene.hasOverrides,
    ZONES: grounds !== undefined,
    INFLUENCES: scene.hasOverrides || grounds !== undefined,
    FULL_RESTRAINT,
    FULL_ASCENT,
    OFF_MESH_LINKS: scene.hasLinks,
    APPROACHES: scene.hasApproaches,
    PROJECTED: charts.source.method === "project",
    SHARES_CHARTS: charts.anchorages !== undefined,
    METRES_PER_LEVEL: charts.source.range.view / LEVELS_PER_RANGE,
    AGENTS_PER_ROUND,
    MEMBER_BITS: memberBits,
    RANK_BITS: Math.min(PLACE_BITS - memberBits, 11),
    LOCAL_ROUTES: routes.hasLocal,
    DEFORMS: restShapes !== undefined,
    REDRAWS: routes.redraws,
    REPEATS: routes.pools.length > 0,
  };
}

export function createPasses(
  device: GPUDevice,
  scene: SceneTables,
  state: CrowdState,
  settings: CrowdSettings,
): Passes {
  const { shapes, sides, corners, vertices } = scene.surface;
  const { charts, members, placements, walls } = scene.charts.tables;
  const { routes, routeWords, pieces, pools } = scene.routes, constants = constantsFor(scene, settings);
  const { motion, location, status, traits, links, bins, largeCounts, binOffsets, binAgents, agentCounts, clock } =
    state;
  const {
    faceCounts,
    blockCounts,
    totals,
    arrivals,
    overlaps,
    limits,
    capturedAgents,
    capturedRoutes,
    capturedVelocities,
  } = state;
  const pass = (name: string, sources: string[], resources: Omit<KernelSpec, "name" | "sources">): Kernel =>
    createKernel(device, { name, sources: [plane, ...sources], constants, ...resources });
  const steering = createSteering({ device, scene, state, settings, constants });
  const obstacles = scene.obstacles && createObstaclePass(device, scene.obstacles, scene.surface, state, constants);
  const influences = constants.INFLUENCES ? createInfluencePass(device, scene, state, constants) : undefined;
  const { anchorages } = scene.charts, anchors = anchorages && { anchorages };
  const kernels = {
    count: pass("sort: count", [sortAnchor, sortCount], {
      reads: { traits, status, location, clock, ...anchors },
      writes: { bins, binOffsets, agentCounts, faceCounts, blockCounts },
    }),
    blocks: pass("sort: blocks", [sortBlocks], {
      reads: { clock },
      writes: { bins, largeCounts, agentCounts, faceCounts, blockCounts, limits },
    }),
    list: pass("sort: enlist", [sortAnchor, sortList], {
      reads: { binOffsets, bins, location, traits, ...anchors },
      writes: { binAgents },
    }),
    move: pass("sort: move", [motionSource, sortMove], {
      reads: { binAgents, binOffsets, bins, largeCounts, shapes, motion, location, status, traits, clock, ...anchors },
      writes: { motion, location, status, traits, totals, overlaps },
      layouts: [Guide],
    }),
    search: pass("search", [placement, remoteness, search], {
      reads: { motion, members, bins, placements, traits, charts, agentCounts, clock },
      writes: { links },
      layouts: [Link],
    }),
    step: pass("step", [
      motionSource,
      random,
      placement,
      guide,
      arrival,
      ...scene.hasJourneys ? [journey] : [],
      solve,
      ...constants.WALLS ? [heedWalls] : [],
      ...influences ? [influencesSource] : [],
      situation,
      neighbour,
      neighbours,
      remoteness,
      ...steering.sources,
      ...scene.resting ? [restingSource] : [],
      walk,
      step,
    ], {
      constants: {
        ...constants,
        ...steering.constants,
        JOURNEYS: !!scene.hasJourneys,
        AGENT_CONSTRAINTS: settings.links + steering.constants.STRANGERS,
      },
      reads: {
        motion,
        placements,
        links,
        shapes,
        sides,
        walls,
        location,
        status,
        traits,
        charts,
        routeWords,
        routes,
        pieces,
        pools,
        totals,
        agentCounts,
        clock,
        ...scene.restShapes && { restShapes: scene.restShapes },
        ...scene.hasJourneys && { legs: state.legs! },
        ...obstacles && { obstacleConstraints: obstacles.obstacleConstraints },
        ...influences && { influences: influences.influences },
        ...scene.slopes && { slopes: scene.slopes },
        ...scene.resting && { restingPlaces: scene.resting.places },
        ...steering.reads,
      },
      writes: { motion, location, status, arrivals, limits, ...scene.hasJourneys && { journeys: state.journeys! } },
      layouts: [Link, Crossing, Guide, PieceGuide, Key],
    }),
    capture: pass("capture", [motionSource, world, capture], {
      reads: { vertices, corners, motion, location, status, traits, agentCounts, clock },
      constants: { ...constants, VELOCITIES: !!capturedVelocities },
      writes: { capturedAgents, capturedRoutes, ...capturedVelocities && { capturedVelocities } },
    }),
  };
  const countResting = scene.resting && pass("sort: resting", [restingCount], {
    reads: { restingPlaces: scene.resting.places, status, motion, clock },
    writes: { agentCounts },
  });
  const measureGoals = countResting && ((commands: Commands, count: number): void => {
    commands.encoder().clearBuffer(agentCounts.buffer, 4 * FIRST_GOAL_COUNTER);
    commands.run(countResting, count);
  });
  return { kernels, obstacles, influences, measureGoals, searchSpace: steering.searchSpace };
}
