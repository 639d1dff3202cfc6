// One step of one agent: lines 14 to 34 of the algorithm of Berndt et al. It reads the old state and writes the new.

// Seconds over which frustration builds up or fades.
const PATIENCE = 1.5;
const FULL_FRUSTRATION = 16383.0;
// Of the top speed: an agent who gains less than this along its route is being stopped.
const LEAST_ADVANCE = 0.3;
// Of full frustration: above this an agent is waiting, and its seniority grows. Below half of it, that is lost.
const WAITING_LEVEL = 0.5;
// And above this, one who has no way and is up against those who have gathered stops too. It does so before it would ask
// them to give way.
const GATHERING_LEVEL = 0.25;

// The velocities are in top speeds. Going to and fro is no advance.
fn nextFrustration(frustration: f32, heading: vec2f, velocity: vec2f, lastVelocity: vec2f) -> f32 {
  let advance = select(dot(velocity, heading), 0.0, dot(velocity, lastVelocity) < 0.0);
  return mix(frustration, saturate(1.0 - advance), min(1.0, STEP / PATIENCE));
}

// In seconds. Each ticks at a random moment within the second, so that no two agents stay tied.
fn nextSeniority(seniority: u32, asks: bool, frustration: f32, key: u32, step: u32) -> u32 {
  let period = u32(max(1.0, 1.0 / STEP));
  let grown = min(seniority + u32(randomBits(key + 7u, step / period) % period == step % period), LONGEST_TIMER);
  return select(select(seniority, 0u, frustration < WAITING_LEVEL / 2.0), grown, asks || frustration > WAITING_LEVEL);
}

// `velocity` is in top speeds.
fn tally(status: ptr<function, Status>, velocity: vec2f, heading: vec2f, neighbourhood: Neighbourhood) {
  let ahead = dot(velocity, heading);
  let deviation = select(0.0, atan2(abs(det(velocity, heading)), ahead), squared(velocity) * squared(heading) > 1e-8);
  (*status).steps++;
  (*status).speedTally += u32(min(length(velocity), TOP_FACTOR) * TALLY_ONE + 0.5);
  (*status).deviationTally += u32(deviation / PI * TALLY_ONE + 0.5);
  (*status).neighbourTally += neighbourhood.count;
  (*status).overlapTally += u32(neighbourhood.isOverlapping);
}

fn run(sortedIndex: u32) {
  let clock = loadClock();
  if sortedIndex >= loadAgentCounts(clock.sorts % 2u).value { return; }
  var traits = loadTraits(sortedIndex);
  let ownSpeed = traits.speed;
  var location = loadLocation(sortedIndex);
  var motion = loadMotion(sortedIndex);
  var status = loadStatus(sortedIndex);
  let chart = loadCharts(traits.anchor);
  let shape = loadShapes(location.face);
  let key = randomBits(clock.seed, traits.agentIndex);

#if JOURNEYS
  takeOrders(&status, traits.agentIndex, clock.step);
#end
  if status.isStale == 1u { refreshGuide(&status, location.face); }
  let advice = readGuide(status.guide, location.face, shape, location.barycentric);
  let wasAtGoal = status.isAtGoal == 1u;
#if INFLUENCES
  let influence = loadInfluences(sortedIndex);
#end
#if OVERRIDES
  let isDirected = influence.isDirected == 1u && status.state != GONE;
  if isDirected { leaveRoute(&status, traits.agentIndex); } else { checkArrival(&status, advice, traits.agentIndex, key, clock.step); }
#else
  checkArrival(&status, advice, traits.agentIndex, key, clock.step);
#end
  var heading = unit(advice.heading * unpackSimilarity(location.axes));
  var mostPace = select(FAR, advice.remaining / STEP, advice.isStraight);
#if RESTS
  if status.isAtGoal == 1u {
    heading = stroll(&location, status, motion, traits.speed, advice.isInside, !wasAtGoal, heading, key, clock.step);
    mostPace = FAR;
  }
#end
  location.isStrolling &= status.isAtGoal;
#if APPROACHES
  location.isStrolling |= u32(advice.isApproach && status.state == UNREACHABLE && status.isNearEnough == 0u);
#end
  var isWalking = status.state == WALKING || location.isStrolling == 1u;
  var isSteered = false;
  // The share of its speed that it wants.
  var urge = 1.0;
#if OVERRIDES
  let isInLine = status.state == WAITING && journey.isQueuing == 1u;
  isSteered = influence.isSteered == 1u && (status.state == WALKING || status.state == UNREACHABLE || isInLine);
  if isSteered || (status.state == WALKING && influence.isSteered == 0u) {
    let wanted = urgeOf(influence, heading, motion.isInSingleLane == 1u, f32(status.frustration) / FULL_FRUSTRATION);
    isWalking = squared(wanted) > 0.0 || (!isSteered && influence.restraint == 0u);
    heading = unit(wanted);
    urge = length(wanted);
    mostPace = select(mostPace, FAR, isSteered);
    if isSteered && !isInLine && !isDirected { status.state = select(u32(UNREACHABLE), WALKING, isWalking); }
  }
#end
#if ZONES
  traits.speed *= speedFactorOf(influence, heading);
#end
  var pace = min(urge * traits.speed, mostPace);
  var topPace = traits.speed * select(1.0, urge, isWalking && urge > 0.0);
#if CLIMBS
  let rise = dot(loadSlopes(location.face).rise, unpackSimilarity(location.axes) * heading);
  topPace /= 1.0 + f32(traits.climb) / CLIMB_ONE * max(rise, 0.0);
  pace = min(pace, topPace);
#end

  motion.radius = select(motion.radius, 0.0, status.state == GONE);
  let neighbourhood = lookAround(sortedIndex, motion, chart, traits);
  // What the others caused is forgotten when the last of them has gone, or it would be taken for a flaw in the route.
  let isLeftAlone = status.neighbours > 0u && neighbourhood.count == 0u;
  let frustration = select(f32(status.frustration) / FULL_FRUSTRATION, 0.0, AVOIDS && isLeftAlone);
  let lastVelocity = velocityOf(motion);
  var retreat = vec2f();
#if WALLS
  let isStopped = isWalking && !isSteered && frustration > WAITING_LEVEL && dot(lastVelocity, heading) < LEAST_ADVANCE * pace;
  let blockedRoute = select(vec2f(), heading, isStopped && !(AVOIDS && isHemmedIn(heading)));
  retreat = heedWalls(sortedIndex, chart, motion, shape.clearance, blockedRoute, traits.speed);
#end
  let seniority = select(location.timer, 0u, status.isAtGoal == 1u);
  let own = Situation(
    sortedIndex, traits, motion, lastVelocity, heading, pace, isWalking, isSteered, frustration,
    f32(seniority), neighbourhood, retreat, key, clock.step,
  );
  let decision = steer(own);

  var isNearEnough = status.isAtGoal == 1u && status.isNearEnough == 1u && !advice.isInside;
#if JOURNEYS
  // A single file takes everybody through the waypoint in turn.
  let isKeptOff = AVOIDS && neighbourhood.count > 0u && !decision.signal.isInSingleLane && dot(decision.velocity, heading) < LEAST_ADVANCE * pace;
  isNearEnough |= status.state == WALKING && status.isStale == 0u && isKeptOff && !advice.isLink && advice.remaining < WAYPOINT_REACH && isBoundForWaypoint(status.route);
#end
#if RESTS
  isNearEnough |= isWalking && !advice.isInside && findsGoalFull(own, status.route);
#end
#if APPROACHES
  let isHeldBack = frustration > GATHERING_LEVEL && standerAhead(own) != sortedIndex;
  let hasGathered = status.isNearEnough == 1u || advice.remaining < motion.radius || isHeldBack;
  isNearEnough = select(isNearEnough, hasGathered, advice.isApproach && status.state == UNREACHABLE);
#end
  status.isNearEnough = u32(isNearEnough);

  var overGround = decision.velocity;
#if ZONES
  overGround = withCarry(influence, overGround);
#end
  var walked = walk(location, shape, overGround * STEP);
  let velocity = decision.velocity * walked.share;
  let signal = decision.signal;
  motion.position += overGround * walked.share * STEP;
  motion.velocity = pack2x16float(velocity);
  motion.heading = packHeading(signal.heading);
  motion.priority = signal.priority;
  motion.isFirm = u32(signal.isFirm);
  motion.isInSingleLane = u32(signal.isInSingleLane);
  // One who backs out of a lane gains no seniority, so the file that has once been ahead stays ahead.
  let isBackingOut = signal.isInSingleLane && dot(signal.heading, heading) < 0.0;
  if status.isAtGoal == 0u && !isBackingOut { walked.location.timer = nextSeniority(seniority, signal.priority > 0u, frustration, key, clock.step); }
  status.frustration = u32(select(0.0, FULL_FRUSTRATION, isWalking) * nextFrustration(frustration, heading, velocity / topPace, lastVelocity));
  status.isStale |= u32(walked.location.face != location.face);
  status.neighbours = neighbourhood.count;
  var isOnItsWay = status.state == WALKING;
#if APPROACHES
  isOnItsWay |= status.state == UNREACHABLE && isWalking;
#end
  if isOnItsWay { tally(&status, velocity / ownSpeed, heading, neighbourhood); }
  if walked.isCapped || isSolveCapped { atomicAdd(&limits[select(CAPPED_SOLVES, CAPPED_WALKS, walked.isCapped)], 1u); }

  storeMotion(sortedIndex, motion);
  storeLocation(sortedIndex, walked.location);
  storeStatus(sortedIndex, status);
}
