// One step of one agent: lines 14 to 34 of the algorithm of Berndt et al. It reads the old state and writes the new.

// Seconds over which frustration builds up or fades.
const PATIENCE = 1.5;
const FULL_FRUSTRATION = 16383.0;
// Of the top speed: an agent who gains less than this along its route is being stopped.
const LEAST_ADVANCE = 0.3;
// Of full frustration: above this an agent is waiting, and its seniority grows. Below half of it, that is lost.
const WAITING_LEVEL = 0.5;

// The velocities are in top speeds. Going to and fro is no advance.
fn nextFrustration(frustration: f32, heading: vec2f, velocity: vec2f, lastVelocity: vec2f) -> f32 {
  let advance = select(dot(velocity, heading), 0.0, dot(velocity, lastVelocity) < 0.0);
  return mix(frustration, saturate(1.0 - advance), min(1.0, STEP / PATIENCE));
}

// In seconds, which tick at another moment for each agent, so that few are tied for long.
fn nextSeniority(seniority: u32, asks: bool, frustration: f32, key: u32, step: u32) -> u32 {
  let period = u32(max(1.0, 1.0 / STEP));
  let grown = min(seniority + u32((step + key % period) % period == 0u), LONGEST_TIMER);
  return select(select(seniority, 0u, frustration < WAITING_LEVEL / 2.0), grown, asks || frustration > WAITING_LEVEL);
}

// `velocity` is in top speeds.
fn tally(status: ptr<function, Status>, velocity: vec2f, heading: vec2f, neighbourhood: Neighbourhood) {
  let ahead = dot(velocity, heading);
  let deviation = select(0.0, atan2(abs(det(velocity, heading)), ahead), squared(velocity) * squared(heading) > 1e-8);
  (*status).steps++;
  (*status).speedTally += u32(min(length(velocity), 1.0) * TALLY_ONE + 0.5);
  (*status).deviationTally += u32(deviation / PI * TALLY_ONE + 0.5);
  (*status).neighbourTally += neighbourhood.count;
  (*status).overlapTally += u32(neighbourhood.isOverlapping);
}

fn run(sortedIndex: u32) {
  let clock = loadClock();
  if sortedIndex >= loadAgentCounts(clock.sorts % 2u).value { return; }
  let traits = loadTraits(sortedIndex);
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
  checkArrival(&status, advice, traits.agentIndex, key, clock.step);
  var heading = unit(advice.heading * unpackSimilarity(location.axes));
  var pace = min(traits.speed, select(FAR, advice.remaining / STEP, advice.isStraight));
  var isStrolling = false;
#if RESTS
  if status.isAtGoal == 1u {
    heading = stroll(&location, status, motion, traits.speed, advice.isInside, !wasAtGoal, heading, key, clock.step);
    pace = traits.speed;
  }
  location.isStrolling &= status.isAtGoal;
  isStrolling = location.isStrolling == 1u;
#end
  var isSteered = false;
#if OVERRIDES
  let steered = loadObstacleConstraints(sortedIndex);
  isSteered = steered.isSteered == 1u && (status.state == WALKING || status.state == UNREACHABLE);
  if isSteered {
    heading = direction(f32(steered.heading) * (2.0 * PI / 65535.0));
    pace = f32(steered.pace) / 255.0 * traits.speed;
    status.state = select(u32(UNREACHABLE), WALKING, steered.pace > 0u);
  }
#end
  var topPace = traits.speed;
#if CLIMBS
  let rise = dot(loadSlopes(location.face).rise, unpackSimilarity(location.axes) * heading);
  topPace /= 1.0 + f32(traits.climb) / CLIMB_ONE * max(rise, 0.0);
  pace = min(pace, topPace);
#end
  let isWalking = status.state == WALKING || isStrolling;

  motion.radius = select(motion.radius, 0.0, status.state == GONE);
  let neighbourhood = lookAround(sortedIndex, motion, chart, traits.view);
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
  isNearEnough |= status.state == WALKING && status.isStale == 0u && isKeptOff && advice.remaining < WAYPOINT_REACH && isBoundForWaypoint(status.route);
#end
#if RESTS
  isNearEnough |= isWalking && !advice.isInside && findsGoalFull(own, status.route);
#end
  status.isNearEnough = u32(isNearEnough);

  var walked = walk(location, shape, decision.velocity * STEP);
  let velocity = decision.velocity * walked.share;
  let signal = decision.signal;
  motion.position += velocity * STEP;
  motion.velocity = pack2x16float(velocity);
  motion.heading = packHeading(signal.heading);
  motion.priority = signal.priority;
  motion.isFirm = u32(signal.isFirm);
  motion.isInSingleLane = u32(signal.isInSingleLane);
  if status.isAtGoal == 0u { walked.location.timer = nextSeniority(seniority, signal.priority > 0u, frustration, key, clock.step); }
  status.frustration = u32(select(0.0, FULL_FRUSTRATION, isWalking) * nextFrustration(frustration, heading, velocity / topPace, lastVelocity));
  status.isStale |= u32(walked.location.face != location.face);
  status.neighbours = neighbourhood.count;
  if status.state == WALKING { tally(&status, velocity / traits.speed, heading, neighbourhood); }
  if walked.isCapped || isSolveCapped { atomicAdd(&limits[select(CAPPED_SOLVES, CAPPED_WALKS, walked.isCapped)], 1u); }

  storeMotion(sortedIndex, motion);
  storeLocation(sortedIndex, walked.location);
  storeStatus(sortedIndex, status);
}
