// What an agent does at its goal.

// Draws of a goal that is far enough. After these, the farthest of them is taken.
const MOST_DRAWS = 24u;

// Another route of the same pool.
fn nextRoute(route: u32, key: u32) -> u32 {
  let pool = loadPools(route);
  var best = route;
  var farthest = -1.0;
  var draws = 0u;
  var isFarEnough = true;
  loop {
    let other = pool.first + (route - pool.first + 1u + randomBits(key, draws) % max(pool.count - 1u, 1u)) % pool.count;
    var gap = 0.0;
#if REDRAWS
    let there = loadPools(other);
    gap = distance(vec3f(pool.xy, pool.zAndLeast.x), vec3f(there.xy, there.zAndLeast.x));
    isFarEnough = gap >= pool.zAndLeast.y;
#end
    best = select(best, other, gap > farthest);
    farthest = max(farthest, gap);
    draws++;
    continuing { break if isFarEnough || draws == MOST_DRAWS; }
  }
  return best;
}

fn noteArrival(status: ptr<function, Status>, agentIndex: u32, step: u32) {
  if (*status).hasArrived == 0u {
    storeArrivals(agentIndex, Arrival(1u, step, loadTotals(agentIndex).speed + f32((*status).speedTally) / TALLY_ONE));
  }
  (*status).hasArrived = 1u;
}

fn settle(status: ptr<function, Status>) {
  (*status).state = select(u32(ARRIVED), GONE, (*status).onArrival == LEAVE);
  (*status).isAtGoal = 1u;
}

fn setOut(status: ptr<function, Status>, route: u32) {
  (*status).route = route;
  (*status).isStale = 1u;
  (*status).depth = 3u;
  (*status).isAtGoal = 0u;
  (*status).isNearEnough = 0u;
}

// Settles the agent's state from what its route says.
fn checkArrival(status: ptr<function, Status>, advice: Advice, agentIndex: u32, key: u32, step: u32) {
  let hasWay = unpackGuide(vec4u((*status).guide)).kind != NO_WAY && !advice.isApproach;
#if APPROACHES
  // That it came as near as it could counts for nothing once there is a way.
  if hasWay && (*status).state == UNREACHABLE { (*status).isNearEnough = 0u; }
#end
  if (*status).state == WALKING || (*status).state == UNREACHABLE {
    (*status).state = select(u32(UNREACHABLE), WALKING, hasWay);
  }
#if OFF_MESH_LINKS
  if advice.isLink && advice.isInside && (*status).state == WALKING { awaitLink(status, agentIndex, step); }
#end
  let isThere = advice.isInside || (*status).isNearEnough == 1u;
#if JOURNEYS
  if (*status).state != WALKING || !(isThere || journey.isAdmitted == 1u) { return; }
#else
  if (*status).state != WALKING || !isThere { return; }
#end
  if (*status).depth > 0u {
    // This is the goal of a parent route, which leads no farther. The agent's own will do now, even on its fringe.
    (*status).depth = 0u;
    (*status).isStale = 1u;
    return;
  }
#if JOURNEYS
  if goesOn(status, agentIndex, step) { return; }
#end
  noteArrival(status, agentIndex, step);
  settle(status);
#if REPEATS
  if (*status).onArrival == REPEAT && loadPools((*status).route).count > 0u {
    setOut(status, nextRoute((*status).route, randomBits(~key, step)));
    (*status).state = WALKING;
  }
#end
}
