// Keeps a route off the walls where there is room. A shortest path brushes every corner, and people do not.
//
// Each wall in sight turns the heading away from it, the more the nearer it is. Only the part of that push
// which is across the route counts, so it never holds an agent back, and in a narrow gap the two sides cancel.

// In radii: with less room than this beside it, an agent cannot be passed. It is a body and a little play.
const PASSING_ROOM = 2.4;
// The sine of the least angle between a wall's normal and the heading, for the wall to be beside the agent.
const BESIDE = 0.7;

fn clearOfWalls(own: Situation) -> vec2f {
  var push = 0.0;
#if WALLS
#for i in WALL_CONSTRAINTS
  {
    let nearness = saturate(1.0 - gapTo(wallConstraints[$i]) / (WALL_SIGHT * own.motion.radius));
    push += det(own.heading, wallConstraints[$i].xy) * nearness * nearness;
  }
#end
#end
  return unit(own.heading + leftOf(own.heading) * select(WALL_TURN * clamp(push, -1.0, 1.0), 0.0, own.isSteered));
}

// Whether the walls on either hand leave no room for another agent of the same size to pass.
fn isInSingleLane(own: Situation) -> bool {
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
  return left + right < PASSING_ROOM * own.motion.radius;
}
