// What a method of avoidance is given, and what it returns. Each supplies `fn steer(Situation) -> Decision`.
// Directions and velocities are in the chart of the agent's anchor.

struct Situation {
  sortedIndex: u32,
  traits: Traits,
  location: Location,
  motion: Motion,
  status: Status,
  chart: Chart,
  // Of the face that the agent stands on.
  shape: Shape,
  // The route's direction, or zero, and the speed at which it would not overshoot its goal.
  heading: vec2f,
  pace: f32,
  isWalking: bool,
  // For random numbers.
  key: u32,
  step: u32,
}

struct Neighbourhood {
  count: u32,
  isOverlapping: bool,
}

struct Decision {
  velocity: vec2f,
  neighbourhood: Neighbourhood,
}

// Fills in `wallConstraints` for borders and obstacles. Returns the velocity that takes an agent who is too near to one
// away from it.
fn heedSolids(own: Situation, trustsChart: bool) -> vec2f {
  var retreat = vec2f();
#if WALLS
  let clearance = select(1e9, own.shape.clearance, trustsChart);
  let isTrue = own.chart.isFlat == 1u && !PROJECTED;
  retreat = heedWalls(own.chart, own.motion.position, select(clearance, 0.0, isTrue), own.motion.radius, own.traits.speed);
#end
#if OBSTACLE_CONSTRAINTS
  let obstacles = loadObstacleConstraints(own.sortedIndex);
  wallConstraints[0] = vec3f(unit(obstacles.first), obstacles.firstBound);
  wallConstraints[1] = vec3f(unit(obstacles.second), obstacles.secondBound);
#end
  return retreat;
}
