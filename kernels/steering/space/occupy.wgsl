// Each agent enters itself in the one cell that holds its feet. The order within a list is left to chance.

fn run(sortedIndex: u32) {
  if sortedIndex >= loadAgentCounts(loadClock().sorts % 2u).value { return; }
  let motion = loadMotion(sortedIndex);
  if motion.radius == 0.0 { return; }
  let frame = chartFrameOf(loadLocation(sortedIndex));
  let whole = frame.origin + vec3i(floor(frame.feet));
  let fine = min(vec3u(fract(frame.feet) * 1024.0), vec3u(1023u));
  let velocity = frame.toSpace * velocityOf(motion);
  let bucket = bucketOf(cellOf(whole));
  let next = atomicExchange(&cells[2u * bucket], sortedIndex + 1u);
  if atomicAdd(&cells[2u * bucket + 1u], 1u) == MOST_OCCUPANTS { atomicAdd(&limits[FULL_CELLS], 1u); }
  storeFeet(sortedIndex, Vertex(whole.x, whole.y, whole.z, fine.x, fine.y, fine.z));
  storeOccupants(sortedIndex, Occupant(velocity.x, velocity.y, velocity.z, motion.radius, next));
}
