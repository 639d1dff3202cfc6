// The preferred velocity of a pedestrian. The constants are in src/scenario/fitted.ts.
//
// The direction is that of the anticipation velocity model of Xu, Chraibi and Seyfried: a sidestep from each person
// ahead, by the gap that is foreseen. The speed is that of the collision-free speed model of Tordeux, Chraibi and
// Seyfried: the gap to the person in one's path, over a time gap. We depart from them in three ways.
//
// - Of two who go the same way, only the one behind reacts, and it backs off if it is too near. When both react, two
//   who reach a door together wedge each other in it.
// - A second, weaker sidestep reaches as far as the view. It forms lanes before two crowds touch.
// - The time gap shrinks with the angle between two headings, so one passes those who come the other way.

// The time gap for somebody who comes straight this way, as a share of the usual one. It keeps the speed finite.
const LEAST_TIME_GAP = 0.1;

// Whether a neighbour is farther along the way that the two share. Both judge by the same two headings, so they agree.
fn leads(other: Neighbour, own: Situation) -> bool {
  return other.reach > 0.0 && dot(unit(headingOf(own.motion)) + other.heading, other.offset) > 0.0;
}

// From 0 for one who goes the same way to 1 for one who comes straight this way. One who stands is halfway.
fn oppositionOf(other: Neighbour, own: Situation) -> f32 {
  return select(0.5 - 0.5 * dot(own.heading, other.heading), 0.5, other.motion.isFirm == 1u);
}

fn sidestep(own: Situation, heading: vec2f) -> vec2f {
  // Somebody who has been held up is in a queue, and does not try to overtake.
  let eagerness = 1.0 - QUEUING * own.frustration;
  var turn = 0.0;
#for i in LINKS
  {
    let other = neighbours[$i];
    let apart = length(other.offset);
    let opposition = oppositionOf(other, own);
    let foreseenGap = apart - other.reach - dot(own.velocity - other.velocity, unit(other.offset)) * ANTICIPATION_TIME;
    let across = det(heading, other.offset) / max(other.reach, TINY);
    let near = SIDESTEP * exp(-max(foreseenGap, 0.0) / SIDESTEP_RANGE);
    let far = mix(OVERTAKING, EVADING, opposition) * saturate(1.0 - apart / own.traits.view) *
      saturate(1.5 - abs(across) / PATH_WIDTH);
    let side = clamp(across / DECIDING_WIDTH + KEEPING_TO_A_SIDE * opposition, -1.0, 1.0);
    let counts = other.reach > 0.0 && dot(heading, other.offset) > 0.0 && (leads(other, own) || opposition >= 0.5);
    turn -= select(0.0, side * mix(eagerness, 1.0, opposition) * (near + far), counts);
  }
#end
  return unit(heading + leftOf(heading) * turn);
}

fn follow(own: Situation, way: vec2f) -> vec2f {
  var speed = own.pace;
  var backing = vec2f();
#for i in LINKS
  {
    let other = neighbours[$i];
    let apart = length(other.offset);
    let isLeader = leads(other, own) && other.motion.isFirm == 0u;
    let isInPath = dot(way, other.offset) > 0.0 && abs(det(way, other.offset)) < PATH_WIDTH * other.reach;
    let timeGap = TIME_GAP * max(1.0 - oppositionOf(other, own), LEAST_TIME_GAP);
    speed = select(speed, min(speed, max(apart - other.reach, 0.0) / timeGap), isLeader && isInPath);
    backing -= unit(other.offset) * select(0.0, max(BACKING_REACH * other.reach - apart, 0.0) / BACKING_TIME, isLeader);
  }
#end
  return way * speed + backing;
}

fn walkAmongPeople(own: Situation, heading: vec2f) -> vec2f {
  let way = unit(mix(own.velocity / own.traits.speed, sidestep(own, heading), min(1.0, STEP / TURNING_TIME)));
  return follow(own, way);
}
