// Who gives way for whom. ORCA keeps agents apart, but gives none a reason to step back, so those who touch and stand
// still would stay so. Here an agent who is held up asks for room, and those of lower rank back away from it. They pass
// its priority on, one weaker, to whoever is behind them.
//
// Idle agents rank lowest. Walkers rank by their route, drawn anew every TURN_TIME, so two crowds that meet in a door
// take turns, and one crowd's members never push each other.

const TURN_TIME = 10.0;
// Of the two radii: from how far a walker gives way, and an idle agent, who should stay near its place.
const WALKER_REACH = 1.8;
const IDLE_REACH = 1.2;
// Of the top speed.
const BACKING_PACE = 0.6;
// Shares of full frustration from which a walker asks for room, and from which it gives way.
const ASKING = 0.6;
const HEEDING = 0.5;
// The priority of a walker who is not held up. It moves those who have arrived, but not those who wait to start.
const PASSING_PRIORITY = 2u;

struct GivingWay {
  givesWay: bool,
  velocity: vec2f,
  signal: Signal,
}

// 3, 7, 11 or TOP_PRIORITY. Routes with neighbouring numbers, as those of two crowds tend to have, seldom tie.
fn rankOf(route: u32, step: u32) -> u32 {
  let draw = randomBits(route >> 2u, step / u32(max(1.0, TURN_TIME / STEP)));
  return ((draw ^ (route << 3u) ^ ((route & 2u) << 1u)) & TOP_PRIORITY) | 3u;
}

fn giveWay(own: Situation, neighbourhood: Neighbourhood) -> GivingWay {
  let level = f32(own.status.frustration) / FULL_FRUSTRATION;
  let isYetToStart = own.status.state == WAITING && own.status.frustration == NEVER_WALKED;
  let rank = select(select(0u, PASSING_PRIORITY, isYetToStart), rankOf(own.status.route, own.step), own.isWalking);
  let heeded = select(rank, TOP_PRIORITY, !AVOIDS || (own.isWalking && level < HEEDING));
  let facing = select(vec2f(), own.heading, own.isWalking);
  let range = select(IDLE_REACH, WALKER_REACH, own.isWalking);
  var strongest = 0u;
  var away = vec2f();
#for i in LINKS
  {
    let other = neighbours[$i];
    var within = range * other.reach;
#if PEDESTRIANS
    // A pedestrian veers off before it touches anybody, so its request has to carry farther.
    within = max(within, IDLE_REACH * other.reach + select(0.0, VEER_GAP, other.reach > 0.0));
#end
    let isClose = squared(other.offset) < within * within;
    let priority = select(0u, other.signal.priority, isClose && other.signal.priority > heeded && dot(other.offset, facing) >= 0.0);
    strongest = max(strongest, priority);
    away -= other.offset * f32(priority * priority * priority);
  }
#end
  let givesWay = strongest > 0u;
  let ownPriority = select(0u, select(PASSING_PRIORITY, rank, level > ASKING), own.isWalking);
  let signal = Signal(select(ownPriority, strongest - 1u, givesWay), isYetToStart && !givesWay && !neighbourhood.isOverlapping);
  return GivingWay(givesWay, steppingAside(own, unit(away)) * (BACKING_PACE * own.traits.speed), signal);
}
