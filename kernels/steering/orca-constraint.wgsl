// Optimal reciprocal collision avoidance: van den Berg, Guy, Lin and Manocha, "Reciprocal n-Body Collision Avoidance".

// The velocities that do the agent's `share` of avoiding a neighbour at `offset` until the horizon. `reach` is the sum
// of their radii. Two that overlap are to part within one step.
fn avoidAgent(offset: vec2f, reach: f32, velocity: vec2f, otherVelocity: vec2f, horizon: f32, share: f32) -> vec3f {
  let closing = velocity - otherVelocity;
  let slack = squared(offset) - reach * reach;
  let rate = select(1.0 / STEP, 1.0 / horizon, slack > 0.0);

  // The velocities that collide form a cone with its tip cut off by a circle. Leave it by the circle or by a leg.
  let fromCircle = closing - offset * rate;
  let towards = dot(fromCircle, offset);
  let byCircle = slack <= 0.0 || (towards < 0.0 && towards * towards > reach * reach * squared(fromCircle));
  let root = sqrt(select(slack, squared(fromCircle), byCircle));
  let legNormal = leftOf(offset) * select(-root, root, det(offset, fromCircle) > 0.0) - offset * reach;
  let normal = select(legNormal, fromCircle, byCircle) * (1.0 / max(select(squared(offset), root, byCircle), TINY));
  let change = select(-dot(normal, closing), reach * rate - root, byCircle);
  return vec3f(normal, dot(normal, velocity) + share * change);
}
