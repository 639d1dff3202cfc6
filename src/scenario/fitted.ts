// The constants that were fitted to measured crowds, all together, by `deno task fit`. docs/validation.md says to
// which.
//
// A turn is a sideways push against 1 for the route, so the tangent of an angle. "Reach" is the sum of two radii.
export const FITTED = {
  /** The turn away from a wall that an agent touches. It holds for every agent. */
  WALL_TURN: 2,
  /** Between two walls: the share of the room beside an agent over which that turn falls to nothing. */
  WALL_SHARE: 0.3,

  /** Seconds over which a pedestrian foresees its gap to another. */
  ANTICIPATION_TIME: 0.606,
  /** The turn from somebody with whom that gap is 0, and the metres over which it falls by a factor of e. */
  SIDESTEP: 1.25,
  SIDESTEP_RANGE: 0.14,
  /** The turn from somebody in the path who goes the same way, and from one who comes the other way. */
  OVERTAKING: 0.861,
  EVADING: 1.56,
  /** In reaches: how far to one side another has to be for the full turn. */
  DECIDING_WIDTH: 0.39,
  /** The share of the full turn with which two who meet exactly head-on both go to the same hand. */
  KEEPING_TO_A_SIDE: 1.35,
  /** The share of the turn from those who go the same way that is lost at a standstill. */
  QUEUING: 0.34,
  /** Seconds in which the direction follows. */
  TURNING_TIME: 0.0798,

  /** Seconds that a pedestrian stays behind one who goes the same way. */
  TIME_GAP: 0.72,
  /** In reaches: the half width of the path. */
  PATH_WIDTH: 0.628,
  /** In reaches: from how near it backs off from one who leads. And the seconds in which it would be that far away. */
  BACKING_REACH: 1.24,
  BACKING_TIME: 1.1,
  /** Seconds, in place of `avoidance.horizon`. */
  PEDESTRIAN_HORIZON: 0.43,

  /** The share of the ground that bodies cover from which a crowd delays routes in full. */
  CROWDED: 0.0549,
  /** How many times the delay of a crowd that has slowed counts in a route. */
  DELAY_WEIGHT: 4.14,
};
