// What zones and the host make of an agent's wish to follow its route. See src/crowd/influences.ts.

// In top speeds: with less of a wish than this, an agent stands.
const LEAST_URGE = 0.02;

// `route` is the route's direction. Returns the velocity that the agent wants, in top speeds. A steering that only adds
// to the route gives way to it where there is no room.
fn urgeOf(influence: Influence, route: vec2f, isInSingleLane: bool, frustration: f32) -> vec2f {
  let steering = unpack2x16float(influence.steering);
  let room = select(saturate(1.0 - 2.0 * frustration), 0.0, isInSingleLane);
  let share = 1.0 - f32(influence.restraint) / FULL_RESTRAINT;
  let urge = noFasterThan(select((route + steering * room) * share, steering, influence.isSteered == 1u), 1.0);
  return select(urge, vec2f(), squared(urge) < LEAST_URGE * LEAST_URGE);
}

// The factor on its speed. src/routing/ground.ts blends alike.
fn speedFactorOf(influence: Influence, heading: vec2f) -> f32 {
  let rising = saturate(0.5 + dot(heading, unpack4x8snorm(influence.ascent).xy) / (2.0 * FULL_ASCENT));
  return mix(influence.down, influence.up, rising);
}

// A belt does not carry anybody into a wall.
fn withCarry(influence: Influence, velocity: vec2f) -> vec2f {
  let carry = unpack2x16float(influence.carry);
#if WALLS
  return select(velocity, withinWalls(velocity + carry, TOLERANCE), squared(carry) > 0.0);
#else
  return velocity + carry;
#end
}
