// Giving way.

// Of full frustration: from here on a walker asks for room.
const STUCK = 0.9;
// Of the two radii: how far ahead a walker asks for room, and the half width of the path that it asks for.
const ASKING_REACH = 1.5;
const PATH_HALF_WIDTH = 1.0;
// Priorities count in half seconds of seniority. This many are added in a single lane.
const LANE_BONUS = 100.0;

struct GivingWay {
  preferred: vec2f,
  signal: Signal,
}

fn isInSingleLane(own: Situation) -> bool {
  var left = FAR;
  var right = FAR;
#if WALLS
#for i in WALL_CONSTRAINTS
  {
    let side = det(own.heading, wallConstraints[$i].xy);
    left = select(left, min(left, gapTo(wallConstraints[$i])), side < -0.7);
    right = select(right, min(right, gapTo(wallConstraints[$i])), side > 0.7);
  }
#end
#end
  return left + right < 2.0 * own.motion.radius;
}

fn giveWay(own: Situation, preferred: vec2f) -> GivingWay {
  let isInLane = own.isWalking && isInSingleLane(own);
  let wasGivingWay = dot(headingOf(own.motion), own.heading) < 0.0;
  let earned = 1.0 + min(2.0 * own.seniority, 254.0 - LANE_BONUS) + select(0.0, LANE_BONUS, isInLane && !wasGivingWay);
  let asks = own.isWalking && (isInLane || own.frustration > STUCK);
  let ownPriority = select(0u, u32(earned), asks);

  // The walker with the highest priority in whose path the agent stands.
  var highest = ownPriority;
  var offset = vec2f();
  var path = vec2f();
  var reach = 1.0;
#for i in LINKS
  {
    let other = neighbours[$i];
    let range = select(ASKING_REACH * other.reach, own.traits.view, other.motion.isInSingleLane == 1u);
    let along = -dot(other.offset, other.heading);
    let isInPath = along > 0.0 && along < range && abs(det(other.heading, other.offset)) < 1.3 * PATH_HALF_WIDTH * other.reach;
    let isHigher = isInPath && other.motion.priority > highest;
    highest = select(highest, other.motion.priority, isHigher);
    offset = select(offset, other.offset, isHigher);
    path = select(path, other.heading, isHigher);
    reach = select(reach, other.reach, isHigher);
  }
#end
  let isAsked = highest > ownPriority;
  let givesWay = isAsked && (!own.isWalking || (dot(offset, own.heading) > 0.0 && dot(path, own.heading) < 0.0));

  let across = det(offset, path) / (PATH_HALF_WIDTH * reach);
  let aside = leftOf(path) * select(-1.0, 1.0, across > 0.0);
  let inPath = saturate((1.15 - abs(across)) / 0.15);
  let isNear = length(offset) < ASKING_REACH * reach;
  let back = select(path, -own.heading, own.isWalking);
  let leaving = unit(select(aside + select(vec2f(), back, isNear), back, isInLane));
  let passing = preferred - aside * min(dot(preferred, aside), 0.0);
  let yielding = mix(passing, leaving * own.traits.speed * 0.8, inPath);

  let isMoved = givesWay && inPath > 0.0;
  let heading = select(own.heading, leaving, isMoved);
  let priority = select(ownPriority, highest - 1u, isAsked && (isMoved || !givesWay));
  let isFirm = !own.isWalking && !isMoved && !own.neighbourhood.isOverlapping;
  return GivingWay(select(preferred, yielding, givesWay), Signal(heading, priority, isFirm, isInLane));
}
