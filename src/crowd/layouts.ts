// The crowd's records. An agent's *index* is its place in a frame's arrays, which another agent may get once it has
// left. Its *sorted index* is its place in the tables that are sorted by anchor every few steps. The kernels never see
// ids.
//
// When the crowd is sorted, an agent takes the *anchor* of the face that it stands on. Until the next sort it steers in
// that anchor's chart, even if it walks on to another, and so the links to its neighbours stay good.
import { ORDINAL_BITS } from "../charts/select.ts";
import { layout } from "../gpu/layout.ts";
import { FACE_BITS } from "../mesh/surface.ts";
import { ROUTE_BITS } from "../navigation/layouts.ts";

export const INDEX_BITS = 21;
/** The tallies in Status have room for this many steps. */
export const MAX_STEPS_PER_SORT = 7;
/** The most that a step adds to a tally. */
export const FULL_TALLY = 2047;

export const States = { GONE: 0, WALKING: 1, ARRIVED: 2, UNREACHABLE: 3, WAITING: 4 };
export const OnArrival = { LEAVE: 0, STAY: 1, REPEAT: 2 };

/** By sorted index: all that neighbours see, in the anchor's frame. See kernels/common/motion.wgsl. */
export const Motion = layout("Motion", {
  position: "vec2",
  /** In m/s, as two 16-bit floats. */
  velocity: "u32",
  /** An agent who is gone has none. */
  radius: "f16",
  /** The way that it wants to go. */
  heading: 6,
  /** 0 unless it asks others to give way. */
  priority: 8,
  /** It stands, and will not do its half of avoiding anybody. */
  isFirm: 1,
  /** It walks where the walls leave no room to pass it. */
  isInSingleLane: 1,
});

/** By sorted index: where the agent truly is. `axes` is the similarity from the anchor's frame to that of `face`. */
export const Location = layout("Location", {
  face: FACE_BITS,
  /**
   * While it walks to its goal: the seconds for which it has been held up. Once it is there: tenths of a second
   * for which it will stroll on. It is here for want of space in Status.
   */
  timer: 10,
  isStrolling: 1,
  barycentric: "vec2",
  axes: "u32",
});

/** `Traits.climb` counts in this share of a metre. */
export const CLIMB_ONE = 32;

/** By sorted index: what stays the same from one sort to the next. */
export const Traits = layout("Traits", {
  agentIndex: INDEX_BITS,
  isPedestrian: 1,
  agentClass: 10,
  anchor: FACE_BITS,
  climb: 11,
  speed: "f32",
  view: "f16",
  /** See `Grounds`. */
  zoneClass: 16,
});

/** By sorted index. */
export const Status = layout("Status", {
  /** The packed Guide for the agent's face, unless `isStale`. */
  guide: "u32",
  route: ROUTE_BITS,
  state: 3,
  onArrival: 2,
  /** How many parents up from its own field the guide came from. */
  depth: 2,
  isStale: 1,
  hasArrived: 1,
  // Tallies of the steps that it has walked since the last sort.
  steps: 3,
  speedTally: 14,
  deviationTally: 14,
  neighbourTally: 8,
  overlapTally: 3,
  /** In the last step. */
  neighbours: 5,
  /** From 0 to the largest value: how much it has lately been held up. */
  frustration: 14,
  /** It stays or waits at the goal of its route, inside it or among those who rest round it. */
  isAtGoal: 1,
  /** The crowd keeps it from its goal, which is to count as reached in the next step. */
  isNearEnough: 1,
});

/**
 * By sorted index, four to a record. A link names a neighbour's sorted index, and its anchor's number among the chart's
 * members.
 */
export const Links = layout("Links", { a: "u32", b: "u32", c: "u32", d: "u32" });
export const Link = layout("Link", { member: ORDINAL_BITS, sortedIndex: INDEX_BITS });

/** By face: the run of agents who are anchored there. A count that is too large for its bits reads as the largest. */
export const Bin = layout("Bin", { first: INDEX_BITS, count: 32 - INDEX_BITS });

/** By index: the tallies up to the last sort. Speed is in top speeds, and deviation in half turns. */
export const Totals = layout("Totals", { steps: "u32", speed: "f32", deviation: "f32", neighbours: "u32" });
/** By index: the first arrival, with the steps taken and the speed total until then. */
export const Arrival = layout("Arrival", { happened: 1, step: 31, speed: "f32" });

/** By index: an agent in a frame. Its feet are in quanta. */
export const CapturedAgent = layout("CapturedAgent", {
  x: "i32",
  y: "i32",
  z: "i32",
  face: FACE_BITS,
  state: 3,
  hasArrived: 1,
  neighbours: 5,
  isStrolling: 1,
});
export const CapturedRoute = layout("CapturedRoute", { route: ROUTE_BITS, speed: 10 });
/** In space, in m/s. It is captured only for a run in which a script or a program can ask for it. */
export const CapturedVelocity = layout("CapturedVelocity", { x: "f32", y: "f32", z: "f32" });

/** What changes from step to step, or from run to run. `isRerouted` makes a sort renew every guide. */
export const Clock = layout("Clock", { step: "u32", seed: "u32", sorts: "u32", isRerouted: "u32" });

/** The places of the counters of limits that were hit. */
export const Limits = { FULL_BINS: 0, CAPPED_WALKS: 1, CAPPED_SOLVES: 2, FULL_CELLS: 3, INVALID_VELOCITIES: 4 };
/** Overlaps are counted in this many counters, so that none overflows. */
export const OVERLAP_COUNTERS = 1024;

/** By index. An agent that waits does so up to step `until`. While it queues, that is the step at which it began to. */
export const Journey = layout("Journey", {
  leg: "u32",
  until: "u32",
  /** From the host: a route to take up at the next step, or 0. */
  route: ROUTE_BITS,
  isQueuing: 1,
  /** From the host: its turn at the goal has come. */
  isAdmitted: 1,
  /** Its journey ends with this wait. */
  isDone: 1,
  /** From the host: it has jumped or entered a link, and is off the surface until the host puts it back. */
  isLifted: 1,
  /** It waits at the entrance of a link, and has since `until`. */
  isAtLink: 1,
});
