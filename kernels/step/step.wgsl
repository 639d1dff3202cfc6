// One step of one agent: lines 14 to 34 of the algorithm of Berndt et al. It reads the old state and writes the new.

// `velocity` is in top speeds.
fn tally(progress: ptr<function, Progress>, velocity: vec2f, heading: vec2f, company: Company) {
  let ahead = dot(velocity, heading);
  let deviation = select(0.0, atan2(abs(det(velocity, heading)), ahead), squared(velocity) * squared(heading) > 1e-8);
  (*progress).steps++;
  (*progress).speedTally += u32(min(length(velocity), 1.0) * TALLY_ONE + 0.5);
  (*progress).deviationTally += u32(deviation / PI * TALLY_ONE + 0.5);
  (*progress).neighbourTally += company.count;
  (*progress).overlapTally += u32(company.isOverlapping);
}

fn run(slot: u32) {
  let clock = loadClock();
  if slot >= loadCensus(clock.sorts % 2u).value { return; }
  let traits = loadTraits(slot);
  let place = loadPlace(slot);
  var motion = loadMotion(slot);
  var progress = loadProgress(slot);
  let chart = loadCharts(traits.anchor);
  let shape = loadShapes(place.face);
  let key = randomBits(clock.seed, traits.id);

#if PLANS
  takeOrders(&progress, traits.id, clock.step);
#end
  if progress.isStale == 1u { refreshGuide(&progress, place.face); }
  let advice = readGuide(progress.guide, place.face, shape, place.barycentric);
  checkArrival(&progress, advice, traits.id, key, clock.step);
  var heading = unit(advice.heading * unpackSimilarity(place.axes));
  var pace = min(traits.speed, advice.remaining / STEP);
#if HELMS
  let helm = loadFences(slot);
  if helm.isSteered == 1u && (progress.state == WALKING || progress.state == UNREACHABLE) {
    heading = direction(f32(helm.heading) * (2.0 * PI / 65535.0));
    pace = f32(helm.pace) / 255.0 * traits.speed;
    progress.state = select(u32(UNREACHABLE), WALKING, helm.pace > 0u);
  }
#end
  var topPace = traits.speed;
#if CLIMBS
  let rise = dot(loadSlopes(place.face).rise, unpackSimilarity(place.axes) * heading);
  topPace /= 1.0 + f32(traits.climb) / CLIMB_ONE * max(rise, 0.0);
  pace = min(pace, topPace);
#end
  let isWalking = progress.state == WALKING;

  let decision = steer(Situation(slot, traits, place, motion, progress, chart, shape, heading, pace, isWalking, key, clock.step));
  let chosen = decision.velocity;
  let company = decision.company;

  let walked = walk(place, shape, chosen * STEP);
  let velocity = chosen * walked.share;
  let frustration = nextFrustration(progress.frustration, heading, velocity / topPace, motion.velocity);
  progress.frustration = select(min(progress.frustration, CALM), max(frustration, CALM), isWalking);
  motion.speed = speedWithSignal(traits.speed, ownSignal);
  motion.position += velocity * STEP;
  motion.velocity = velocity / motion.speed;
  motion.radius = select(motion.radius, 0.0, progress.state == GONE);
  progress.isStale |= u32(walked.place.face != place.face);
  progress.neighbours = company.count;
  if isWalking { tally(&progress, velocity / traits.speed, heading, company); }
  if walked.isCapped || isSolveCapped { atomicAdd(&limits[select(CAPPED_SOLVES, CAPPED_WALKS, walked.isCapped)], 1u); }

  storeMotion(slot, motion);
  storePlace(slot, walked.place);
  storeProgress(slot, progress);
}
