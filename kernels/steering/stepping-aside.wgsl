// Which way an agent steps to make room for another.

// How far a walker steps aside, for each metre back. All take the same side, so a crowd that fills a passage opens a
// lane.
const ASIDE = 1.7;
// How far one who has arrived steps out from the goal, or those who press in from all sides would hold it in the
// middle. Below 1, so that in a passage it can still be pushed towards the goal.
const OUTWARDS = 0.85;

// `away` is the unit vector from the other.
fn steppingAside(own: Situation, away: vec2f) -> vec2f {
  let aside = select(0.0, ASIDE, own.isWalking) * leftOf(own.heading);
  return unit(away - aside - select(0.0, OUTWARDS, own.status.state == ARRIVED) * own.heading);
}
