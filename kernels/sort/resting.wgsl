// After a sort: adds up, by goal, the area that is covered by those who stay or wait at it.

fn run(sortedIndex: u32) {
  if sortedIndex >= atomicLoad(&agentCounts[loadClock().sorts % 2u]) { return; }
  let status = loadStatus(sortedIndex);
  if status.isAtGoal == 0u { return; }
  let radius = loadMotion(sortedIndex).radius;
  atomicAdd(&agentCounts[FIRST_GOAL_COUNTER + loadRestingPlaces(status.route).goal % GOAL_COUNTERS], u32(PI * radius * radius * AREA_UNITS + 0.5));
}
