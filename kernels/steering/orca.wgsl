// Steers by ORCA: the velocity nearest to the preferred one that keeps clear of neighbours and walls.

// Of the two radii: nearer than this, two agents are at one spot, and each picks its own way out.
const ONE_SPOT = 0.002;

// Of the two radii: how near pedestrians may come. Shoulders turn, so people pack closer than discs of their width.
const PRESSED_BODY = 0.82;

fn avoidBody(own: Situation, offset: vec2f, reach: f32, velocity: vec2f, horizon: f32, share: f32, wayOut: vec2f) -> vec3f {
  let apart = select(offset, wayOut * (-ONE_SPOT * reach), squared(offset) < ONE_SPOT * ONE_SPOT * reach * reach);
  return avoidAgent(apart, reach, own.velocity, velocity, horizon, share);
}

fn steer(own: Situation) -> Decision {
  let isPedestrian = PEDESTRIANS && own.traits.isPedestrian == 1u;
  var hasNeighbours = AVOIDS && own.neighbourhood.count > 0u;
#if STRANGERS
  hasNeighbours |= loadNearby(own.sortedIndex * STRANGERS).reach > 0.0;
#end

  let manner = mannerOf(own);
  let heading = nudged(select(own.heading, clearOfWalls(own), GIVES_WAY || isPedestrian), own, hasNeighbours);
  var preferred = select(heading * own.pace, preferredVelocity(own, manner, heading), GIVES_WAY || PEDESTRIANS);
  preferred = select(vec2f(), preferred + own.retreat, own.isWalking);
  var signal = Signal(own.heading, 0u, false, false);
#if GIVES_WAY
  let givingWay = giveWay(own, preferred);
  preferred = givingWay.preferred;
  signal = givingWay.signal;
#end

  let horizon = max(manner.horizon, STEP);
  let body = select(1.0, PRESSED_BODY, isPedestrian);
  let wayOut = direction(PI * randomSigned(own.key + 1u, own.step));
#for i in LINKS
  {
    let other = neighbours[$i];
    // The agent does the half of one who stands firm as well as its own.
    let share = select(0.5, 1.0, other.motion.isFirm == 1u);
    let constraint = avoidBody(own, other.offset, body * other.reach, other.velocity, horizon, share, wayOut);
    let isHeeded = AVOIDS && remoteness[$i] <= own.neighbourhood.limit && !signal.isFirm;
    agentConstraints[$i] = select(NO_CONSTRAINT, constraint, isHeeded);
  }
#end
#for i in STRANGERS
  {
    let other = loadNearby(own.sortedIndex * STRANGERS + $i);
    let constraint = avoidBody(own, other.offset, other.reach, vec2f(other.vx, other.vy), horizon, 0.5, wayOut);
    agentConstraints[LINKS + $i] = select(NO_CONSTRAINT, constraint, other.reach > 0.0);
  }
#end
  return Decision(solve(noFasterThan(preferred, own.traits.speed), own.traits.speed), signal);
}
