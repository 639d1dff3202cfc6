// What the methods other than ORCA share: who is in view, and the last word of the walls.

const OUT_OF_VIEW = 1e30;

struct Surroundings {
  neighbourhood: Neighbourhood,
  linked: array<Linked, LINKS>,
  // Squared, or OUT_OF_VIEW.
  remoteness: array<f32, LINKS>,
}

fn lookAround(own: Situation) -> Surroundings {
  var seen: Surroundings;
#for i in LINKS
  {
    let other = linkedTo(own.sortedIndex, own.motion, own.chart, $i);
    let remoteness = squaredRemoteness(other.offset, own.motion.radius, other.radius);
    let isSeen = other.radius > 0.0 && remoteness <= own.traits.view * own.traits.view;
    seen.linked[$i] = other;
    seen.remoteness[$i] = select(OUT_OF_VIEW, remoteness, isSeen);
    seen.neighbourhood.count += u32(isSeen);
    seen.neighbourhood.isOverlapping |= other.radius > 0.0 && length(other.offset) < OVERLAP * (own.motion.radius + other.radius);
  }
#end
  seen.neighbourhood.count = min(seen.neighbourhood.count, LINKS - PASSED_OVER);
  return seen;
}

// The velocity nearest to `wanted` that the top speed, the borders and the obstacles allow.
fn permitted(wanted: vec2f, topSpeed: f32) -> vec2f {
#for i in AGENT_CONSTRAINTS
  agentConstraints[$i] = NO_CONSTRAINT;
#end
  return solve(wanted * min(1.0, topSpeed * inverseSqrt(max(squared(wanted), TINY))), topSpeed);
}
