// Keeps a route off the walls where there is room. A shortest path brushes every corner, and people do not.
//
// Each wall in sight turns the heading away from it, the more the nearer it is. Only the part of that push which is
// across the route counts, so it never holds an agent back. Between two walls the push reaches only a share of the
// room that there is, or a crowd would walk in single file where two fit abreast.

// In radii: a wall that is farther off than this does not push.
const COMFORT = 3.3;
// In radii: with less room than this beside it, an agent cannot be passed. It is a body and a little play.
const PASSING_ROOM = 2.4;
// The sine of the least angle between a wall's normal and the heading, for the wall to be beside the agent. It is
// small enough for the bend of a lane to count as part of the lane.
const BESIDE = 0.5;

// The sum of the gaps to the walls on either hand. It is FAR or more unless both are in sight.
fn roomBeside(own: Situation) -> f32 {
  var left = FAR;
  var right = FAR;
#if WALLS
#for i in WALL_CONSTRAINTS
  {
    let side = det(own.heading, wallConstraints[$i].xy);
    left = select(left, min(left, gapTo(wallConstraints[$i])), side < -BESIDE);
    right = select(right, min(right, gapTo(wallConstraints[$i])), side > BESIDE);
  }
#end
#end
  return left + right;
}

// Whether there is no room for another agent of the same size to pass.
fn isInSingleLane(own: Situation) -> bool {
  return roomBeside(own) < PASSING_ROOM * own.motion.radius;
}

fn clearOfWalls(own: Situation) -> vec2f {
  let reach = clamp(WALL_SHARE * roomBeside(own), TINY, COMFORT * own.motion.radius);
  var push = 0.0;
#if WALLS
#for i in WALL_CONSTRAINTS
  {
    let nearness = saturate(1.0 - gapTo(wallConstraints[$i]) / reach);
    push += det(own.heading, wallConstraints[$i].xy) * nearness * nearness;
  }
#end
#end
  return unit(own.heading + leftOf(own.heading) * select(WALL_TURN * clamp(push, -1.0, 1.0), 0.0, own.isSteered));
}
