// Breaks deadlocks. ORCA is symmetric, so agents who meet exactly head-on would stand and face each other for ever.
// An agent among others turns a little from its route, and any agent the more so the longer it is held up.

// Radians.
const LEAST_NUDGE = 0.02;
const MOST_NUDGE = 0.1;
// An agent who is held up by nobody is in a flaw of its route, such as a crease among slivers, and has to leave it.
const MOST_NUDGE_ALONE = 3.0;
// Seconds that a nudge lasts.
const NUDGE_TIME = 1.0;

// From -1 to 1. It holds for NUDGE_TIME, and changes at another moment for each agent.
fn slowNoise(key: u32, step: u32) -> f32 {
  let period = u32(max(1.0, NUDGE_TIME / STEP));
  return randomSigned(key, (step + (key >> 8u) % period) / period);
}

fn nudged(heading: vec2f, own: Situation, hasNeighbours: bool) -> vec2f {
  let level = own.frustration;
  let amongOthers = select(0.0, LEAST_NUDGE + MOST_NUDGE * level * level, GIVES_WAY);
  let most = select(MOST_NUDGE_ALONE * level * level * level, amongOthers, hasNeighbours);
  return similarity(direction(slowNoise(own.key, own.step) * most), false) * heading;
}
