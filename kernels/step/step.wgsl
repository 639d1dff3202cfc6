// One step of one agent: lines 14 to 34 of the algorithm of Berndt et al. It reads the old state and writes the new.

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
  let location = loadLocation(sortedIndex);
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
  checkArrival(&status, advice, traits.agentIndex, key, clock.step);
  var heading = unit(advice.heading * unpackSimilarity(location.axes));
  var pace = min(traits.speed, advice.remaining / STEP);
#if OVERRIDES
  let steered = loadObstacleConstraints(sortedIndex);
  if steered.isSteered == 1u && (status.state == WALKING || status.state == UNREACHABLE) {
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
  let isWalking = status.state == WALKING;

  let decision = steer(Situation(sortedIndex, traits, location, motion, status, chart, shape, heading, pace, isWalking, key, clock.step));
  let chosen = decision.velocity;
  let neighbourhood = decision.neighbourhood;

  let walked = walk(location, shape, chosen * STEP);
  let velocity = chosen * walked.share;
  let frustration = nextFrustration(status.frustration, heading, velocity / topPace, motion.velocity);
  status.frustration = select(min(status.frustration, CALM), max(frustration, CALM), isWalking);
  motion.speed = speedWithSignal(traits.speed, ownSignal);
  motion.position += velocity * STEP;
  motion.velocity = velocity / motion.speed;
  motion.radius = select(motion.radius, 0.0, status.state == GONE);
  status.isStale |= u32(walked.location.face != location.face);
  status.neighbours = neighbourhood.count;
  if isWalking { tally(&status, velocity / traits.speed, heading, neighbourhood); }
  if walked.isCapped || isSolveCapped { atomicAdd(&limits[select(CAPPED_SOLVES, CAPPED_WALKS, walked.isCapped)], 1u); }

  storeMotion(sortedIndex, motion);
  storeLocation(sortedIndex, walked.location);
  storeStatus(sortedIndex, status);
}
