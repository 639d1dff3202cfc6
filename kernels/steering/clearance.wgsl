// Keeps a route off the walls where there is room. A shortest path brushes every corner, and people do not.
//
// Each wall in sight turns the heading away from it, the more the nearer it is. Only the part of that push
// which is across the route counts, so it never holds an agent back, and in a narrow gap the two sides cancel.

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
