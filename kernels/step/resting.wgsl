// Coming to rest at a goal. An agent who stays or waits strolls on into it, so that the crowd spreads through it. Once
// the goal is full, one who comes up against those who rest there has arrived too.

// Seconds in a unit of the timer of a stroll.
const STROLL_TIME = 0.1;
// Radians: the most by which an agent turns as it enters.
const STROLL_TURN = 0.6;
// In radii: the shortest stroll, which takes a body off the goal's edge.
const SHORTEST_STROLL = 2.0;
// Seconds for which an agent is held up before it takes a goal for full. Part of a goal may be out of its reach.
const LONGEST_WAIT = 20.0;

fn strollTimer(metres: f32, speed: f32) -> u32 {
  return min(u32(metres / speed / STROLL_TIME) + 1u, LONGEST_TIMER);
}

// For an agent who is at its goal. Returns the direction in which it walks, or zero. `heading` is that of its route,
// which leads back in if it has been pushed out.
fn stroll(location: ptr<function, Location>, status: Status, own: Motion, speed: f32, isInside: bool, hasEntered: bool, heading: vec2f, key: u32, step: u32) -> vec2f {
  let place = loadRestingPlaces(status.route);
  var way = headingOf(own);
  if hasEntered {
    way = similarity(direction(STROLL_TURN * randomSigned(key + 4u, step)), false) * way;
    let shortest = min(SHORTEST_STROLL * own.radius, 0.5 * place.breadth);
    (*location).timer = strollTimer(mix(shortest, place.breadth, abs(randomSigned(key + 5u, step))), speed);
    (*location).isStrolling = u32(isInside && place.goal != 0u);
  } else if !isInside && place.goal != 0u {
    way = heading;
    (*location).timer = strollTimer(min(SHORTEST_STROLL * own.radius, 0.5 * place.breadth), speed);
    (*location).isStrolling = u32(!isFull(place) && status.isNearEnough == 0u);
  }
  let ticks = u32(f32(step + 1u) * (STEP / STROLL_TIME)) - u32(f32(step) * (STEP / STROLL_TIME));
  (*location).timer -= min(ticks, (*location).timer);
  (*location).isStrolling &= u32((*location).timer > 0u);
  return way * f32((*location).isStrolling);
}

fn isFull(place: RestingPlace) -> bool {
  return f32(loadAgentCounts(FIRST_GOAL_COUNTER + place.goal % GOAL_COUNTERS).value) >= place.fullArea * AREA_UNITS;
}

// Whether a walker has come up against somebody who rests at the same goal, and there is no room in it.
fn findsGoalFull(own: Situation, route: u32) -> bool {
  let other = standerAhead(own);
  let place = loadRestingPlaces(route);
  let status = loadStatus(other);
  let sharesGoal = other != own.sortedIndex && status.isAtGoal == 1u && place.goal != 0u && loadRestingPlaces(status.route).goal == place.goal;
  return sharesGoal && (isFull(place) || own.seniority > LONGEST_WAIT);
}
