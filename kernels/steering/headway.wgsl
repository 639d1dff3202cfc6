// How people walk among others, after the collision-free speed model of Tordeux, Chraibi and Seyfried: they veer from
// those who are close, and stay TIME_GAP behind whoever is in their path. We apply it to the preferred velocity and
// leave collisions to ORCA. Unlike in their model, those behind count for less than those ahead: otherwise arches form
// at a narrow door and hold. docs/validation.md has the measurements that these values were fitted to.

// Seconds.
const TIME_GAP = 0.45;
// Of the top speed. Without it, two who each have the other in their path would both wait.
const SHUFFLE = 0.2;
// The veer from somebody who touches, against 1 for the route, and the gap in metres at which it ends.
const VEER = 4.0;
const VEER_GAP = 0.2;
// A weaker veer, only sideways, from those within SPREAD_RANGE metres. It fans a crowd out where its routes converge.
const SPREAD = 0.7;
const SPREAD_RANGE = 2.0;
// In m/s. Somebody who comes this way faster is passed and not followed.
const ONCOMING = 0.3;
// Of ORCA's horizon. With all of it, people would hang back from every gap in a queue.
const HORIZON_SHARE = 0.15;
// The share of its frustration that nudges a pedestrian, for whom a queue is no deadlock until it is at a STANDSTILL.
const RESTLESSNESS = 0.25;
const STANDSTILL = 0.97;

fn veerFromOthers(heading: vec2f) -> vec2f {
  var way = heading;
#for i in LINKS
  {
    let other = neighbours[$i];
    let towards = unit(other.offset);
    let apart = length(other.offset);
    let heed = select(0.0, 0.5 + 0.5 * dot(heading, towards), other.reach > 0.0);
    let closeness = saturate(1.0 - (apart - other.reach) / VEER_GAP);
    way -= towards * (heed * VEER * closeness * closeness);
    way -= leftOf(heading) * (heed * SPREAD * saturate(1.0 - apart / SPREAD_RANGE) * det(heading, towards));
  }
#end
  return unit(way);
}

fn gapAhead(way: vec2f) -> f32 {
  var gap = FAR;
#for i in LINKS
  {
    let other = neighbours[$i];
    let isInPath = dot(way, other.offset) > 0.0 && abs(det(way, other.offset)) < other.reach;
    gap = select(gap, min(gap, length(other.offset) - other.reach), isInPath && dot(way, other.velocity) > -ONCOMING);
  }
#end
  return gap;
}

// A pedestrian's preferred velocity.
fn keepHeadway(own: Situation, hasNeighbours: bool) -> vec2f {
  let isQueuing = hasNeighbours && f32(own.status.frustration) < STANDSTILL * FULL_FRUSTRATION;
  let frustration = u32(select(1.0, RESTLESSNESS, isQueuing) * f32(own.status.frustration));
  let way = veerFromOthers(nudge(own.heading, frustration, hasNeighbours, own.key, own.step));
  return way * clamp(gapAhead(way) / TIME_GAP, SHUFFLE * own.pace, own.pace);
}
