// Turns the walls of a chart into constraints. Each lets the agent cover its gap to a wall in WALL_HORIZON seconds.
//
// The nearest wall goes first, and one that lies wholly behind the line of an earlier one is left out, as in RVO2. So
// a border of many short edges takes no more constraints than a single long one.

// Of the radius: routes run along the walls at the full radius, and must not be slowed by rounding.
const WALL_CONTACT = 0.98;
// Of the radius: how far a wall may stick out from behind an earlier one and still count as hidden.
const HIDDEN = 0.02;
// Where the surface has saddles, a chart overlaps itself, and can put a wall across a way that is open. Such a wall
// shows itself by coming nearer than any true wall comes to the agent's face, and is then ignored. To find that out,
// an agent on open ground may press a little closer. Both are shares of `clearance`: that of the face, or 0 in
// a flat chart, whose walls are all true.
const FALSE_WALL = 0.94;
const PRESSING = 0.88;

// In m/s: the bound of a line that stands for no wall.
const NO_WALL = 1e3;

fn heedBorders(chart: Chart, position: vec2f, clearance: f32, blockedRoute: vec2f, radius: f32, topSpeed: f32) -> vec2f {
  // Each is a normal that points to the agent, and the distance to the wall.
  var lines: array<vec3f, BORDER_LINES>;
#for i in BORDER_LINES
  lines[$i] = vec3f(0.0, 0.0, 1e9);
#end
  var count = 0u;
  var isFound = false;
  loop {
    var nearest = vec3f(0.0, 0.0, radius + max(topSpeed * WALL_HORIZON, WALL_SIGHT * radius));
    var index = 0u;
    isFound = false;
    loop {
      let wall = loadWalls(chart.firstWall + index);
      let start = wall.start - position;
      let end = wall.end - position;
      let along = end - start;
      let point = start + along * saturate(-dot(start, along) / max(squared(along), TINY));
      let gap = length(point);
      var isSeen = index < chart.wallCount && gap < nearest.z && (det(start, end) >= 0.0 || gap < HIDDEN * radius);
      // Not every false wall comes too near. But a route keeps clear of the true ones, so an agent who is held up by
      // nobody also ignores those that its route leads towards.
      isSeen &= gap >= FALSE_WALL * clearance && dot(point, blockedRoute) <= 0.0;
#for i in BORDER_LINES
      isSeen &= max(dot(lines[$i].xy, start), dot(lines[$i].xy, end)) > HIDDEN * radius - lines[$i].z;
#end
      nearest = select(nearest, vec3f(unit(select(-point, leftOf(along), gap < HIDDEN * radius)), gap), isSeen);
      isFound |= isSeen;
      index++;
      continuing { break if index >= chart.wallCount; }
    }
#for i in BORDER_LINES
    lines[$i] = select(lines[$i], nearest, isFound && count == $i);
#end
    count++;
    continuing { break if !isFound || count == BORDER_LINES; }
  }

  let contact = select(WALL_CONTACT * radius, min(WALL_CONTACT * radius, PRESSING * clearance), clearance > PRESSING * radius);
  var retreat = vec2f();
#for i in BORDER_LINES
  {
    let spare = (lines[$i].z - contact) / WALL_HORIZON;
    wallConstraints[OBSTACLE_CONSTRAINTS + $i] = vec3f(lines[$i].xy, -clamp(spare, 0.0, NO_WALL));
    retreat += lines[$i].xy * max(-spare, 0.0);
  }
#end
  return retreat;
}

// Fills in `wallConstraints` for borders and dynamic obstacles. Returns the velocity that takes an agent who is too
// near to a border away from it. `clearance` is that of its face. `blockedRoute` is its route's direction if it is held
// up by nobody, and else zero.
fn heedWalls(sortedIndex: u32, chart: Chart, own: Motion, clearance: f32, blockedRoute: vec2f, topSpeed: f32) -> vec2f {
#if OBSTACLE_CONSTRAINTS
  let obstacles = loadObstacleConstraints(sortedIndex);
  wallConstraints[0] = vec3f(unit(obstacles.first), obstacles.firstBound);
  wallConstraints[1] = vec3f(unit(obstacles.second), obstacles.secondBound);
#end
  let doubt = f32(chart.isFlat == 0u || PROJECTED);
  return heedBorders(chart, own.position, doubt * clearance, doubt * blockedRoute, own.radius, topSpeed);
}

// Metres between an agent's body and the wall of a constraint.
fn gapTo(wall: vec3f) -> f32 {
  return max(-wall.z, 0.0) * WALL_HORIZON;
}
