// Breaks deadlocks. ORCA is symmetric, so agents who meet exactly head-on would stand and face each other for ever.
// An agent among others turns a little from its route, and the more so the longer it is held up.

// Radians.
const LEAST_NUDGE = 0.02;
const MOST_NUDGE = 1.0;
// Seconds that a nudge lasts, and over which frustration builds up or fades.
const NUDGE_TIME = 1.0;
const PATIENCE = 1.5;
const FULL_FRUSTRATION = 65535.0;

fn nudge(heading: vec2f, frustration: u32, key: u32, step: u32) -> vec2f {
  let period = u32(max(1.0, NUDGE_TIME / STEP));
  let chance = randomSigned(key, (step + (key >> 8u) % period) / period);
  let level = f32(frustration) / FULL_FRUSTRATION;
  return similarity(direction(chance * (LEAST_NUDGE + MOST_NUDGE * level * level)), false) * heading;
}

// `advance` is the speed along the route over the top speed.
fn nextFrustration(frustration: u32, advance: f32) -> u32 {
  return u32(mix(f32(frustration), FULL_FRUSTRATION * saturate(1.0 - advance), min(1.0, STEP / PATIENCE)));
}
