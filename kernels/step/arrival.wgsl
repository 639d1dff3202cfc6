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
    let here = loadSpots(route);
    let there = loadSpots(other);
    gap = distance(vec3f(here.x, here.y, here.z), vec3f(there.x, there.y, there.z));
    isFarEnough = gap >= here.minDistance;
#end
    best = select(best, other, gap > farthest);
    farthest = max(farthest, gap);
    draws++;
    continuing { break if isFarEnough || draws == MOST_DRAWS; }
  }
  return best;
}

fn noteArrival(progress: ptr<function, Progress>, id: u32, step: u32) {
  if (*progress).hasArrived == 0u {
    storeArrivals(id, Arrival(1u, step, loadTotals(id).speed + f32((*progress).speedTally) / TALLY_ONE));
  }
  (*progress).hasArrived = 1u;
}

fn settle(progress: ptr<function, Progress>) {
  (*progress).state = select(u32(ARRIVED), GONE, (*progress).onArrival == LEAVE);
}

fn setOut(progress: ptr<function, Progress>, route: u32) {
  (*progress).route = route;
  (*progress).isStale = 1u;
  (*progress).depth = 3u;
}

// Settles the agent's state from what its route says.
fn checkArrival(progress: ptr<function, Progress>, advice: Advice, id: u32, key: u32, step: u32) {
  let hasWay = unpackGuide(vec4u((*progress).guide)).kind != NO_WAY;
  if (*progress).state == WALKING || (*progress).state == UNREACHABLE {
    (*progress).state = select(u32(UNREACHABLE), WALKING, hasWay);
  }
#if PLANS
  if (*progress).state != WALKING || !(advice.isInside || travel.isAdmitted == 1u) { return; }
#else
  if (*progress).state != WALKING || !advice.isInside { return; }
#end
  if (*progress).depth > 0u {
    // This is the goal of a parent route, which leads no farther. The agent's own will do now, even on its fringe.
    (*progress).depth = 0u;
    (*progress).isStale = 1u;
    return;
  }
#if PLANS
  if goesOn(progress, id, step) { return; }
#end
  noteArrival(progress, id, step);
  settle(progress);
#if REPEATS
  if (*progress).onArrival == REPEAT && loadPools((*progress).route).count > 0u {
    setOut(progress, nextRoute((*progress).route, randomBits(~key, step)));
    (*progress).state = WALKING;
  }
#end
}
