// After a sort: adds up, by goal, the area that is covered by those who stay or wait at it.

fn run(sortedIndex: u32) {
  if sortedIndex >= loadAgentCounts(loadClock().sorts % 2u).value { return; }
  let status = loadStatus(sortedIndex);
  if status.isAtGoal == 0u { return; }
  let radius = loadMotion(sortedIndex).radius;
  atomicAdd(&restingAreas[loadRestingPlaces(status.route).goal % GOAL_COUNTERS], u32(PI * radius * radius * AREA_UNITS + 0.5));
}
