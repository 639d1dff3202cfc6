// Notes where each agent is in space, for a frame. The records of those who are gone stay zero.

fn run(sortedIndex: u32) {
  if sortedIndex >= loadAgentCounts(loadClock().sorts % 2u).value { return; }
  let status = loadStatus(sortedIndex);
  if status.state == GONE { return; }
  let location = loadLocation(sortedIndex);
  let traits = loadTraits(sortedIndex);
  let motion = loadMotion(sortedIndex);
  let speedRatio = min(length(velocityOf(motion)) / (traits.speed * TOP_FACTOR), 1.0);
  let origin = originOf(location.face);
  let feet = origin + vec3i(round(cornersFrom(origin, location.face) * allWeights(location.barycentric)));
  storeCapturedAgents(traits.agentIndex, CapturedAgent(feet.x, feet.y, feet.z, location.face, status.state, status.hasArrived, status.neighbours, location.isStrolling));
#if VELOCITIES
  let velocity = axesInSpace(location.face) * (unpackSimilarity(location.axes) * velocityOf(motion));
  storeCapturedVelocities(traits.agentIndex, CapturedVelocity(velocity.x, velocity.y, velocity.z));
#end
  storeCapturedRoutes(traits.agentIndex, CapturedRoute(status.route, u32(speedRatio * CAPTURED_TOP_SPEED + 0.5)));
}
