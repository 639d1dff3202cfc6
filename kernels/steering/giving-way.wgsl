// Giving way, for `orca` and `grid`. It is a last resort, after the priority inheritance of Okumura, Machida, Défago
// and Tamura, "Priority Inheritance with Backtracking for Iterative Multi-agent Path Finding", carried from a grid to
// the plane and without its backtracking.
//
// A walker *asks* for the path ahead of it, with a priority that grows with the time for which it has been held up.
// Whoever stands in the path of a higher priority, and is idle or comes the other way, steps out of it. It then asks
// for its own way out with that priority, less one, so the request goes through a crowd and dies away behind it.
//
//     ##############  o o     A walker in a single lane always asks, as far as its view, and has a bonus. So those
//        > > > >              outside wait beside the mouth while a file comes out, and go in when it has ended, or
//     ##############  o       when they have waited longer by the bonus.

// Of full frustration: from when a walker asks those who stand, and from when it asks those who come the other way.
// The second takes six seconds of standstill. Asking sooner breaks up the lanes that a slow crowd is forming.
const ASKS_IDLE = 0.35;
const ASKS_ONCOMING = 0.985;
// In reaches: how far ahead a walker asks outside a single lane. And how far to either side others start to move out
// of its path, and keep from moving in.
const ASKING_REACH = 1.5;
const PATH_EDGE = vec2f(1.15, 1.3);
// The way out may be a wall. One who stays slower than this share of its speed tries other directions, by up to this
// many radians, once it has been held up for these seconds.
const WEDGED = 0.3;
const WEDGED_TIME = 10.0;
const WIDEST_TRY = 2.2;
// One who has waited for longer than the bonus, and stands in a lane with this much frustration, steps back while a
// noise is above the second figure. That is a quarter of the time.
const EASING_OFF = vec2f(0.9, 0.5);
// Priorities count seconds.
const LANE_BONUS = 30.0;
const TOP_PRIORITY = 255.0;

struct GivingWay {
  preferred: vec2f,
  signal: Signal,
}

fn priorityOf(own: Situation, isInLane: bool) -> u32 {
  var patience = FAR;
#for i in CLOSE_LINKS
  {
    let other = neighbours[$i];
    let ahead = dot(other.offset, own.heading);
    let isInWay = ahead > 0.0 && ahead < ASKING_REACH * other.reach && abs(det(own.heading, other.offset)) < other.reach;
    let limit = select(select(FAR, ASKS_ONCOMING, dot(other.heading, own.heading) < 0.0), ASKS_IDLE, other.motion.isFirm == 1u);
    patience = select(patience, min(patience, limit), isInWay);
  }
#end
  // One who is backing out of a lane has lost it, or two files would push each other to and fro.
  let holdsLane = isInLane && dot(headingOf(own.motion), own.heading) >= 0.0;
  let priority = 1.0 + min(own.seniority, TOP_PRIORITY - LANE_BONUS - 1.0) + select(0.0, LANE_BONUS, holdsLane);
  return select(0u, u32(priority), own.isWalking && (isInLane || own.frustration > patience));
}

// A way out that leads into a wall goes along the wall instead, and so round the bend of a lane.
fn pastWalls(own: Situation, way: vec2f) -> vec2f {
  var away = vec2f();
  var blocked = 0.0;
#if WALLS
#for i in WALL_CONSTRAINTS
  {
    let normal = wallConstraints[$i].xy * saturate(1.0 - gapTo(wallConstraints[$i]) / own.motion.radius);
    away += normal;
    blocked = max(blocked, -dot(normal, way));
  }
#end
#end
  return way + away * blocked;
}

fn giveWay(own: Situation, preferred: vec2f) -> GivingWay {
  let isInLane = own.isWalking && isInSingleLane(own);
  let ownPriority = priorityOf(own, isInLane);

  // The asker with the highest priority in whose path the agent stands. Waiting counts even for one who does not ask.
  let least = max(ownPriority, select(0u, u32(own.seniority), own.seniority > LANE_BONUS));
  var highest = least;
  var offset = vec2f();
  var path = vec2f();
  var reach = 1.0;
  var isAskedFromLane = false;
#for i in LINKS
  {
    let other = neighbours[$i];
    let range = select(ASKING_REACH * other.reach, own.traits.view, other.motion.isInSingleLane == 1u);
    let ahead = -dot(other.offset, other.heading);
    let isInPath = ahead > 0.0 && ahead < range && abs(det(other.heading, other.offset)) < PATH_EDGE.y * other.reach;
    let isHigher = isInPath && other.motion.priority > highest;
    highest = select(highest, other.motion.priority, isHigher);
    offset = select(offset, other.offset, isHigher);
    path = select(path, other.heading, isHigher);
    reach = select(reach, other.reach, isHigher);
    isAskedFromLane = select(isAskedFromLane, other.motion.isInSingleLane == 1u, isHigher);
  }
#end
  let isAsked = highest > least;
  let isOncoming = dot(offset, own.heading) > 0.0 && dot(path, own.heading) < 0.0;
  let isFollowing = dot(offset, own.heading) < 0.0 && dot(path, own.heading) > 0.0;
  let givesWay = isAsked && (!own.isWalking || isOncoming);

  // Aside, and back as well if the asker is near. In a lane there is only away from the asker.
  let across = det(offset, path) / reach;
  let aside = leftOf(path) * select(-1.0, 1.0, across > 0.0);
  let back = select(vec2f(), select(path, -own.heading, own.isWalking), length(offset) < ASKING_REACH * reach);
  let straightOut = unit(pastWalls(own, select(aside + back, -unit(offset), isInLane)));
  let noise = slowNoise(own.key + 6u, own.step);
  let wedged = saturate(own.seniority / WEDGED_TIME) * own.frustration * saturate(1.0 - length(own.velocity) / (WEDGED * own.traits.speed));
  let wayOut = similarity(direction(WIDEST_TRY * select(wedged, 0.0, isInLane) * noise), false) * straightOut;
  let urgency = select(0.0, saturate((PATH_EDGE.x - abs(across)) / (PATH_EDGE.x - 1.0)), givesWay);
  let keepingOut = preferred - aside * select(0.0, min(dot(preferred, aside), 0.0), givesWay);
  // In a bend, the asker itself may be what pins the other to the wall.
  let easesOff = isInLane && own.seniority > LANE_BONUS && own.frustration > EASING_OFF.x && noise > EASING_OFF.y;

  // A file in a lane shares the priority of its most senior member, which each takes from those who follow it. A request
  // does not die away there, or the front of a file could give way while its rear does not.
  let isMoved = urgency > 0.0;
  let isInFile = isInLane || isAskedFromLane;
  let priority = select(ownPriority, highest - u32(!isInFile), isMoved || (isAsked && isInFile && isFollowing));
  let isFirm = !own.isWalking && !isMoved && !own.neighbourhood.isOverlapping;
  let signal = Signal(select(own.heading, wayOut, isMoved), priority, isFirm, isInLane);
  return GivingWay(mix(select(keepingOut, -keepingOut, easesOff), wayOut * own.traits.speed, urgency), signal);
}
