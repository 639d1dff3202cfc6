// Steers by a user's function. The host has put `user_` before the names in that file and in custom-interface.wgsl.

fn steer(own: Situation) -> Decision {
  var agent: user_Agent;
  agent.velocity = own.velocity;
  agent.preferred = select(vec2f(), own.heading * own.pace, own.isWalking);
  agent.radius = own.motion.radius;
  agent.speed = own.traits.speed;
  agent.isWalking = own.isWalking;
  agent.time = f32(own.step) * STEP;
  agent.step = STEP;
  agent.random = f32(randomBits(own.key + 1u, own.step) >> 8u) / 16777216.0;
  agent.neighbourCount = own.neighbourhood.count;
  // FXC, which compiles for Direct3D 12, refuses a write through a variable index into an array in a struct.
  var nearest = agent.neighbours;
#for i in LINKS
  {
    var rank = 0u;
#for j in LINKS
    rank += u32(remoteness[$j] < remoteness[$i] || ($j < $i && remoteness[$j] == remoteness[$i]));
#end
    let other = neighbours[$i];
    if rank < agent.neighbourCount { nearest[rank] = user_Neighbour(other.offset, other.velocity, other.motion.radius); }
  }
#end
  agent.neighbours = nearest;
#if WALLS
  var nearWalls = agent.walls;
#for i in WALL_CONSTRAINTS
  if squared(wallConstraints[$i].xy) > 0.5 {
    nearWalls[agent.wallCount] = user_Wall(wallConstraints[$i].xy, gapTo(wallConstraints[$i]));
    agent.wallCount++;
  }
#end
  agent.walls = nearWalls;
#end

  let answer = user_steer(agent);
  // By its bits, since a compiler may take every float to be finite.
  let isFinite = all((bitcast<vec2u>(answer) & vec2u(0x7f800000u)) != vec2u(0x7f800000u));
  let isThere = own.motion.radius > 0.0;
  if !isFinite && isThere { atomicAdd(&limits[INVALID_VELOCITIES], 1u); }
  let finite = select(vec2f(), answer, isFinite && isThere);
  // Shortened before its square can overflow.
  let wanted = finite * select(1.0, 1e-24, max(abs(finite.x), abs(finite.y)) > 1e30);
  let bounded = wanted / max(1.0, max(abs(wanted.x), abs(wanted.y)) / own.traits.speed);
  return Decision(permitted(bounded + select(vec2f(), own.retreat, own.isWalking), own.traits.speed), Signal());
}
