// Steers by ORCA: the velocity nearest to the preferred one that keeps clear of neighbours and walls.

fn steer(own: Situation) -> Decision {
  let wayOut = direction(PI * randomSigned(own.key + 1u, own.step));
#if PEDESTRIANS
  let isPedestrian = AVOIDS && own.traits.isPedestrian == 1u;
  if isPedestrian { avoidanceHorizon = max(HORIZON_SHARE * HORIZON, STEP); }
#end
  let neighbourhood = heedNeighbours(own.sortedIndex, own.motion, own.chart, own.traits.view, wayOut);
  var hasNeighbours = AVOIDS && neighbourhood.count > 0u;
#if STRANGERS
  hasNeighbours |= heedStrangers(own, wayOut);
#end
  var preferred = nudge(own.heading, own.status.frustration, hasNeighbours, own.key, own.step) * own.pace;
#if PEDESTRIANS
  if isPedestrian { preferred = keepHeadway(own, hasNeighbours); }
#end
  let givingWay = giveWay(own, neighbourhood);
  ownSignal = givingWay.signal;
  preferred = select(preferred, givingWay.velocity, givingWay.givesWay);
#if WALLS
  preferred += heedSolids(own, !own.isWalking || !distrustsWalls(own.status.frustration, hasNeighbours));
  preferred *= min(1.0, own.traits.speed * inverseSqrt(max(squared(preferred), TINY)));
#end
#if JOURNEYS
  if ownSignal.standsFirm {
#for i in AGENT_CONSTRAINTS
    agentConstraints[$i] = NO_CONSTRAINT;
#end
  }
#end
  return Decision(solve(select(vec2f(), preferred, own.isWalking || givingWay.givesWay), own.traits.speed), neighbourhood);
}
