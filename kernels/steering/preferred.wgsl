// The preferred velocity among others. src/scenario/fitted.ts explains the constants of pedestrians.
//
// The direction is that of the anticipation velocity model of Xu, Chraibi and Seyfried: a sidestep from each person
// ahead, by the gap that is foreseen. The speed is that of the collision-free speed model of Tordeux, Chraibi and
// Seyfried: the gap to the person in one's path, over a time gap. We depart from them in three ways.
//
// - Of two who go the same way, only the one behind reacts, and it backs off if it is too near. When both react, two
//   who reach a door together wedge each other in it.
// - A second, weaker sidestep reaches as far as the view. It forms lanes before two crowds touch.
// - The time gap shrinks with the angle between two headings, so one passes those who come the other way. It is
//   longer in single file.

// Other agents leave avoidance to ORCA until they are held up. ORCA alone packs a jam solid, and then nobody can pass.
// So between these two levels of frustration they take on a manner that forms lanes, keeps room to move, and looks
// less far ahead. It was chosen on opposed crowds in passages and on a lattice, and not from measured people.
const HELD_UP = vec2f(0.2, 0.45);
const HELD_UP_MANNER = Manner(0.0, 0.0, 2.0, 0.9, 0.1, 1.7, 2.0, 0.0, 0.25);

// The tangent of the sharpest sidestep. Without it, the turns from many neighbours add up to a walk across the queue.
const SHARPEST_TURN = 1.5;
// In radii: with less room than this beside them, agents cannot walk staggered.
const STAGGERING_ROOM = 1.5;

// Each field is as the constant of a pedestrian that it is given below.
struct Manner {
  sidestep: f32,
  overtaking: f32,
  evading: f32,
  pathWidth: f32,
  timeGap: f32,
  backingReach: f32,
  backingRate: f32,
  turningTime: f32,
  horizon: f32,
}

fn mannerOf(own: Situation) -> Manner {
  let share = select(0.0, saturate((own.frustration - HELD_UP.x) / (HELD_UP.y - HELD_UP.x)), GIVES_WAY);
  var manner = HELD_UP_MANNER;
  manner.evading *= share;
  manner.timeGap *= share;
  manner.backingRate *= share;
  manner.horizon = mix(HORIZON, min(manner.horizon, HORIZON), share);
#if PEDESTRIANS
  if own.traits.isPedestrian == 1u {
    manner = Manner(
      SIDESTEP, OVERTAKING, EVADING, PATH_WIDTH, TIME_GAP, BACKING_REACH, 1.0 / BACKING_TIME, TURNING_TIME, PEDESTRIAN_HORIZON,
    );
  }
#end
  return manner;
}

// Links are nearest first. Other agents than pedestrians react only to those who are right round them.
fn heededInManner(own: Situation, neighbour: Neighbour, rank: u32) -> Neighbour {
  var other = neighbour;
  other.reach = select(0.0, other.reach, rank < CLOSE_LINKS || own.traits.isPedestrian == 1u);
  return other;
}

// Whether a neighbour is farther along the way that the two share. Both judge by the same two headings, so they agree.
fn leads(other: Neighbour, own: Situation) -> bool {
  return other.reach > 0.0 && dot(headingOf(own.motion) + other.heading, other.offset) > 0.0;
}

// From 0 for one who goes the same way to 1 for one who comes straight this way. One who stands is halfway.
fn oppositionOf(other: Neighbour, own: Situation) -> f32 {
  return select(0.5 - 0.5 * dot(own.heading, other.heading), 0.5, other.motion.isFirm == 1u);
}

fn sidestep(own: Situation, manner: Manner, heading: vec2f) -> vec2f {
  // Somebody who has been held up is in a queue, and does not try to overtake.
  let eagerness = 1.0 - QUEUING * own.frustration;
  var turn = 0.0;
#for i in MANNER_LINKS
  {
    let other = heededInManner(own, neighbours[$i], $i);
    let apart = length(other.offset);
    let opposition = oppositionOf(other, own);
    let across = det(heading, other.offset) / max(other.reach, TINY);
    var near = 0.0;
#if PEDESTRIANS
    let foreseenGap = apart - other.reach - dot(own.velocity - other.velocity, unit(other.offset)) * ANTICIPATION_TIME;
    near = manner.sidestep * exp(-max(foreseenGap, 0.0) / SIDESTEP_RANGE);
#end
    let far = mix(manner.overtaking, manner.evading, opposition) * saturate(1.0 - apart * (1.0 / own.traits.view)) *
      saturate(1.5 - abs(across) * (1.0 / manner.pathWidth));
    let side = clamp(across * (1.0 / DECIDING_WIDTH) + KEEPING_TO_A_SIDE * opposition, -1.0, 1.0);
    let counts = other.reach > 0.0 && dot(heading, other.offset) > 0.0 && (leads(other, own) || opposition >= 0.5);
    turn -= select(0.0, side * mix(eagerness, 1.0, opposition) * (near + far), counts);
  }
#end
  return unit(heading + leftOf(heading) * clamp(turn, -SHARPEST_TURN, SHARPEST_TURN));
}

fn follow(own: Situation, manner: Manner, way: vec2f) -> vec2f {
  var speed = own.pace;
  var backing = vec2f();
  // A lane may curve, and whoever is ahead in it is in the path.
  let isInFile = roomBeside(own) < STAGGERING_ROOM * own.motion.radius;
  let halfWidth = select(manner.pathWidth, FAR, isInFile);
#for i in MANNER_LINKS
  {
    let other = heededInManner(own, neighbours[$i], $i);
    let apart = length(other.offset);
    let isLeader = leads(other, own) && other.motion.isFirm == 0u;
    let isInPath = dot(way, other.offset) > 0.0 && abs(det(way, other.offset)) < halfWidth * other.reach;
    let timeGap = manner.timeGap * select(1.0, SINGLE_FILE, isInFile && other.motion.isInSingleLane == 1u) * (1.0 - oppositionOf(other, own));
    let gap = max(apart - other.reach, 0.0);
    speed = select(speed, gap / timeGap, isLeader && isInPath && gap < speed * timeGap);
    backing -= unit(other.offset) * select(0.0, max(manner.backingReach * other.reach - apart, 0.0), isLeader);
  }
#end
  return way * speed + backing * manner.backingRate;
}

fn preferredVelocity(own: Situation, manner: Manner, heading: vec2f) -> vec2f {
  // One who is steered is meant to be just where it is sent, such as right behind another in a queue.
  let wanted = select(sidestep(own, manner, heading), heading, own.isSteered);
  return follow(own, manner, unit(mix(own.velocity / own.traits.speed, wanted, STEP / max(manner.turningTime, STEP))));
}
