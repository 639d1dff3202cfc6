// What follows for the step from the sizes and speeds of a run's agents.
import type { ChartRange } from "../charts/select.ts";
import { largest } from "../math/arrays.ts";
import type { SurfacePoint } from "../mesh/surface.ts";
import type { LaidZone } from "../routing/ground.ts";
import type { Scenario } from "../scenario/types.ts";
import type { AgentParams } from "../world/agents/groups.ts";
import { fastestIn } from "./grounds.ts";
import { MAX_STEPS_PER_SORT } from "./layouts.ts";

/** An agent as it is put on the surface. */
export interface NewAgent {
  agentIndex: number;
  point: SurfacePoint;
  radius: number;
  speed: number;
  view: number;
  route: number;
  /** A value of `OnArrival`. */
  onArrival: number;
  isPedestrian: boolean;
  isWaiting: boolean;
  /** The number of its abilities. */
  agentClass: number;
  /** See `Grounds`. */
  zoneClass: number;
  /** See `Routing`. */
  climb: number;
  hasArrived?: boolean;
}

export interface CrowdSettings extends Pick<Scenario, "seed" | "step" | "avoidance" | "source"> {
  hasPedestrians: boolean;
  smallestRadius: number;
  /** With all that zones add. And the most by which they multiply an agent's own speed. */
  topSpeed: number;
  topFactor: number;
  stepsPerSort: number;
  /** Metres by which two agents can come nearer between two sorts. */
  margin: number;
  /** Neighbours that each agent keeps track of. Each step it heeds the nearest of them. */
  links: number;
  /** As many of those as any other agent than a pedestrian uses. */
  plainLinks: number;
  /** Seconds. */
  wallHorizon: number;
  range: ChartRange;
  largestRadius: number;
  /** Whether radii differ enough to matter for who is nearest. See kernels/common/remoteness.wgsl. */
  hasMixedSizes: boolean;
  /** Whether two agents can go from out of each other's view into an overlap within one step. */
  outrunsView: boolean;
}

/**
 * Of the smallest radius. In the tightest packing, an agent that is not among the nearest ten is 3.46 radii away and
 * behind two others, so one that is not linked cannot come into an overlap before the next sort.
 */
const MOST_MARGIN = 1.7;
const SAFE_LINKS = 10;
/** Links beyond the neighbours that are heeded, if those are short of the safe number. */
const MOST_SPARES = 4;
/** Pedestrians have at least this many. Their manner looks at every link, and was fitted with twelve. */
const PEDESTRIAN_SPARES = 2;
/** The largest radius over the smallest, up to which neighbours are ranked by their centres, which is quicker. */
const SIMILAR_SIZES = 1.5;
/** Of the two radii: nearer than this counts as an overlap in the summary. */
export const OVERLAP = 0.8;
/** In radii: walls are seen from at least this far, to keep clear of them and to tell a single lane. */
export const WALL_SIGHT = 5;
/** Seconds. A longer one would slow agents at every doorpost. */
const WALL_HORIZON = 0.25;

export function crowdSettings(
  scenario: Scenario,
  { radius, speed, view }: AgentParams,
  zones: LaidZone[] = [],
): CrowdSettings {
  const { seed, step, avoidance, source, groups } = scenario;
  const { factor: topFactor, carry } = fastestIn(zones), topSpeed = largest(speed) * topFactor + carry;
  const closing = 2 * topSpeed * step, smallest = radius.reduce((a, b) => Math.min(a, b));
  const stepsPerSort = Math.min(MAX_STEPS_PER_SORT, 1 + Math.floor(MOST_MARGIN * smallest / closing));
  const margin = (stepsPerSort - 1) * closing, wallHorizon = Math.max(WALL_HORIZON, step);
  const largestRadius = largest(radius), hasMixedSizes = largestRadius > SIMILAR_SIZES * smallest;
  const sight = hasMixedSizes ? view.map((metres, id) => metres + largestRadius - radius[id]) : view;
  const outrunsView = avoidance.method !== "none" && view.length > 1 &&
    view.some((metres, id) => metres - 2 * speed[id] * step < 2 * OVERLAP * radius[id]);
  const hasPedestrians = groups.some(({ preset }) => preset === "pedestrian");
  const linksWith = (fewest: number): number =>
    avoidance.neighbours +
    (stepsPerSort > 1 ? Math.max(fewest, Math.min(MOST_SPARES, SAFE_LINKS - avoidance.neighbours)) : 0);
  return {
    seed,
    step,
    avoidance,
    stepsPerSort,
    margin,
    wallHorizon,
    largestRadius,
    hasMixedSizes,
    outrunsView,
    source,
    topSpeed,
    topFactor,
    smallestRadius: smallest,
    hasPedestrians,
    links: linksWith(hasPedestrians ? PEDESTRIAN_SPARES : 0),
    plainLinks: linksWith(0),
    range: {
      view: largest(sight) + margin,
      walls: largestRadius + Math.max(topSpeed * wallHorizon, WALL_SIGHT * largestRadius) + margin / 2,
    },
  };
}
