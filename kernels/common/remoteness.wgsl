// How far off a neighbour counts as being, for the view and for the choice of the nearest.
//
// A larger one counts as if it were the agent's own size, with the same gap between them. By its centre, a giant
// would be out of view or behind ten others even when it touches the agent.

fn squaredRemoteness(offset: vec2f, radius: f32, otherRadius: f32) -> f32 {
#if MIXED_SIZES
  let remoteness = max(length(offset) - max(otherRadius - radius, 0.0), 0.0);
  return remoteness * remoteness;
#else
  return squared(offset);
#end
}
