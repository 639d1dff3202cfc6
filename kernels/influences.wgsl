// Before a step: looks up the zones under each agent and what the host wants of it, and turns those into its chart.

fn run(sortedIndex: u32) {
  if sortedIndex >= loadAgentCounts(loadClock().sorts % 2u).value { return; }
  let location = loadLocation(sortedIndex);
  let traits = loadTraits(sortedIndex);
  // A vector times this is in the chart.
  let axes = unpackSimilarity(location.axes);
  var influence = Influence();
#if ZONES
  let ground = loadGrounds(traits.zoneClass * FACES + location.face);
  influence.up = ground.up;
  influence.down = ground.down;
  influence.carry = pack2x16float(vec2f(ground.carryX, ground.carryY) * axes);
  influence.ascent = pack4x8snorm(vec4f(ground.ascent * axes, 0.0, 0.0));
#end
#if OVERRIDES
  let order = loadOverrides(traits.agentIndex);
  let frame = axesInSpace(location.face);
  let wanted = vec3f(order.x, order.y, order.z);
  influence.steering = pack2x16float(unit((wanted * frame) * axes) * min(length(wanted), 1.0));
  influence.restraint = order.restraint;
  influence.isSteered = order.isSteered;
  influence.isDirected = order.isDirected;
#end
  storeInfluences(sortedIndex, influence);
}
