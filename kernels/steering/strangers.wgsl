// ORCA's constraints for agents who are near in space but not along the surface. Returns whether there are any.

fn heedStrangers(own: Situation, wayOut: vec2f) -> bool {
  var hasAny = false;
#for i in STRANGERS
  {
    let other = loadNearby(own.sortedIndex * STRANGERS + $i);
    // One who is straight overhead gives no direction to part in.
    let least = 0.002 * other.reach;
    let apart = select(other.offset, wayOut * -least, squared(other.offset) < least * least);
    let constraint = avoidAgent(apart, other.reach, own.motion.velocity * own.motion.speed, vec2f(other.vx, other.vy));
    agentConstraints[LINKS + $i] = select(NO_CONSTRAINT, constraint, other.reach > 0.0);
    hasAny |= other.reach > 0.0;
  }
#end
  return hasAny;
}
