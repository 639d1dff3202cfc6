// What a method of avoidance is given, and what it returns. Each supplies `fn steer(Situation) -> Decision`, which can
// also read `neighbours` and `wallConstraints`. Directions and velocities are in the chart of the agent's anchor.

struct Situation {
  sortedIndex: u32,
  traits: Traits,
  motion: Motion,
  // In the last step.
  velocity: vec2f,
  // The route's direction, or zero, and the speed at which it would not overshoot its goal.
  heading: vec2f,
  pace: f32,
  isWalking: bool,
  // Whether the host has set the heading and the pace in place of the route's.
  isSteered: bool,
  // From 0 to 1: how much it has lately been held up. And for how many seconds it has been.
  frustration: f32,
  seniority: f32,
  neighbourhood: Neighbourhood,
  // The velocity that takes an agent who is too near to a wall away from it.
  retreat: vec2f,
  // For random numbers.
  key: u32,
  step: u32,
}

// What an agent shows its neighbours in the next step. See Motion.
struct Signal {
  heading: vec2f,
  priority: u32,
  isFirm: bool,
  isInSingleLane: bool,
}

struct Decision {
  velocity: vec2f,
  signal: Signal,
}

// For methods with no constraints of their own: the velocity nearest to `wanted` that the walls and the top speed
// allow.
fn permitted(wanted: vec2f, topSpeed: f32) -> vec2f {
#for i in AGENT_CONSTRAINTS
  agentConstraints[$i] = NO_CONSTRAINT;
#end
  return solve(noFasterThan(wanted, topSpeed), topSpeed);
}
