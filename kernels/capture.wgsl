// Notes where each agent is in space, for a frame. The records of those who are gone stay zero.

fn run(slot: u32) {
  if slot >= loadCensus(loadClock().sorts % 2u).value { return; }
  let progress = loadProgress(slot);
  if progress.state == GONE { return; }
  let place = loadPlace(slot);
  let traits = loadTraits(slot);
  let motion = loadMotion(slot);
  let speedRatio = min(length(motion.velocity) * motion.speed / traits.speed, 1.0);
  let origin = originOf(place.face);
  let feet = origin + vec3i(round(cornersFrom(origin, place.face) * allWeights(place.barycentric)));
  storeSightings(traits.id, Sighting(feet.x, feet.y, feet.z, place.face, progress.state, progress.hasArrived, progress.neighbours));
  storeErrands(traits.id, Errand(progress.route, u32(speedRatio * ERRAND_TOP_SPEED + 0.5)));
}
