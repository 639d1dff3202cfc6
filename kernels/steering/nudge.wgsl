// Breaks deadlocks. ORCA is symmetric, so agents who meet exactly head-on would stand and face each other for ever.
// An agent among others turns a little from its route, and any agent the more so the longer it is held up.

// Radians.
const LEAST_NUDGE = 0.02;
const MOST_NUDGE = 1.0;
// An agent who is held up by nobody is in a flaw of its route, such as a crease among slivers, and has to leave it.
const MOST_NUDGE_ALONE = 3.0;
// Seconds that a nudge lasts, and over which frustration builds up or fades.
const NUDGE_TIME = 1.0;
const PATIENCE = 1.5;
const FULL_FRUSTRATION = 65535.0;
// The least frustration of an agent who has walked, which tells it from one who has not.
const CALM = 1u;
const NEVER_WALKED = 0u;

// From -1 to 1. It holds for NUDGE_TIME, and changes at another moment for each agent.
fn whim(key: u32, step: u32) -> f32 {
  let period = u32(max(1.0, NUDGE_TIME / STEP));
  return randomSigned(key, (step + (key >> 8u) % period) / period);
}

fn nudge(heading: vec2f, frustration: u32, hasNeighbours: bool, key: u32, step: u32) -> vec2f {
  let level = f32(frustration) / FULL_FRUSTRATION;
  let most = select(MOST_NUDGE_ALONE * level * level * level, LEAST_NUDGE + MOST_NUDGE * level * level, hasNeighbours);
  return similarity(direction(whim(key, step) * most), false) * heading;
}

// With nobody in its way, a route that keeps clear of the walls can only be held up by a flaw in the chart.
fn distrustsWalls(frustration: u32, hasNeighbours: bool) -> bool {
  return !hasNeighbours && f32(frustration) > 0.5 * FULL_FRUSTRATION;
}

// The velocities are in top speeds. Going to and fro is no advance.
fn nextFrustration(frustration: u32, heading: vec2f, velocity: vec2f, lastVelocity: vec2f) -> u32 {
  let advance = select(dot(velocity, heading), 0.0, dot(velocity, lastVelocity) < 0.0);
  return u32(mix(f32(frustration), FULL_FRUSTRATION * saturate(1.0 - advance), min(1.0, STEP / PATIENCE)));
}
