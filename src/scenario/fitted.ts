// The constants that were fitted to measured crowds, all together, by `deno task fit`. docs/validation.md says to
// which.
//
// A turn is a sideways push against 1 for the route, so the tangent of an angle. "Reach" is the sum of two radii.
export const FITTED = {
  /** The turn away from a wall that an agent touches. It holds for every agent. */
  WALL_TURN: 1.74,
  /** Between two walls: the share of the room beside an agent over which that turn falls to nothing. */
  WALL_SHARE: 0.246,

  /** Seconds over which a pedestrian foresees its gap to another. */
  ANTICIPATION_TIME: 0.773,
  /** The turn from somebody with whom that gap is 0, and the metres over which it falls by a factor of e. */
  SIDESTEP: 1.46,
  SIDESTEP_RANGE: 0.112,
  /** The turn from somebody in the path who goes the same way, and from one who comes the other way. */
  OVERTAKING: 1.21,
  EVADING: 2.14,
  /** In reaches: how far to one side another has to be for the full turn. */
  DECIDING_WIDTH: 0.294,
  /** The share of the full turn with which two who meet exactly head-on both go to the same hand. */
  KEEPING_TO_A_SIDE: 1.1,
  /** The share of the turn from those who go the same way that is lost at a standstill. */
  QUEUING: 0.469,
  /** Seconds in which the direction follows. */
  TURNING_TIME: 0.0868,

  /** Seconds that a pedestrian stays behind one who goes the same way. */
  TIME_GAP: 0.535,
  /** By this factor it stays farther behind in a single lane, where it could not step aside. */
  SINGLE_FILE: 1.27,
  /** In reaches: the half width of the path. */
  PATH_WIDTH: 0.822,
  /** In reaches: from how near it backs off from one who leads. And the seconds in which it would be that far away. */
  BACKING_REACH: 1.05,
  BACKING_TIME: 1.07,
  /** Seconds, in place of `avoidance.horizon`. */
  PEDESTRIAN_HORIZON: 0.409,

  /** The share of the ground that bodies cover from which a crowd delays routes in full. */
  CROWDED: 0.0613,
  /** How many times the delay of a crowd that has slowed counts in a route. */
  DELAY_WEIGHT: 5.42,
};
