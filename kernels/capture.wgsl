// Notes where each agent is in space, for a frame. The records of those who are gone stay zero.

fn run(slot: u32) {
  if slot >= loadCensus(loadClock().sorts % 2u).value { return; }
  let progress = loadProgress(slot);
  if progress.state == GONE { return; }
  let place = loadPlace(slot);
  let id = loadTraits(slot).id;
  let origin = originOf(place.face);
  let feet = origin + vec3i(round(cornersFrom(origin, place.face) * allWeights(place.barycentric)));
  storeSightings(id, Sighting(feet.x, feet.y, feet.z, place.face, progress.state, progress.hasArrived, progress.neighbours));
  storeErrands(id, Errand(progress.route, u32(min(length(loadMotion(slot).velocity), 1.0) * ERRAND_TOP_SPEED + 0.5)));
}
