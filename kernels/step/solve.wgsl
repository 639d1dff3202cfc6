// The allowed velocity that is nearest to the preferred one, or where none is allowed, the one that breaks its worst
// constraint least. These are the two programs of ORCA, with the same answers.
//
// The paper adds constraints one by one, with a loop over the earlier ones inside. We keep only the two or three that
// fix the present answer, and exchange one for the most violated, so no index into the constraints ever varies.

// A constraint (normal, bound) allows the velocities v with dot(normal, v) >= bound.
const NO_CONSTRAINT = vec3f(0.0, 0.0, -1.0);

// Those of linked neighbours come first, and then those of agents who are near only in space.
var<private> agentConstraints: array<vec3f, AGENT_CONSTRAINTS>;
// Those of obstacles come first, so that in a squeeze the borders have the last word.
var<private> wallConstraints: array<vec3f, WALL_CONSTRAINTS>;
var<private> isSolveCapped: bool;

// Of the top speed: a violation below this is rounding.
const TOLERANCE = 2e-5;
// Lines that are nearer to parallel than this are taken to be parallel.
const PARALLEL = 1e-6;
// When constraints have to be broken, breaking a wall's counts this many times as much.
const WALL_WEIGHT = 512.0;
const MOST_EXCHANGES = 48u;

fn violation(constraint: vec3f, v: vec2f) -> f32 {
  return constraint.z - dot(constraint.xy, v);
}

fn worseOf(worst: vec4f, constraint: vec3f, v: vec2f) -> vec4f {
  let amount = violation(constraint, v);
  return select(worst, vec4f(constraint, amount), amount > worst.w);
}

// The constraint, and by how much.
fn mostViolated(v: vec2f, wallWeight: f32) -> vec4f {
  var worst = vec4f(NO_CONSTRAINT, -1.0);
#for i in AGENT_CONSTRAINTS
  worst = worseOf(worst, agentConstraints[$i], v);
#end
#if WALLS
#for i in WALL_CONSTRAINTS
  worst = worseOf(worst, wallConstraints[$i] * wallWeight, v);
#end
#end
  return worst;
}

// The stretch of a constraint's line within the top speed, measured leftwards from its point nearest to the origin.
fn chordOf(line: vec3f, topSpeed: f32) -> vec2f {
  let half = sqrt(max(topSpeed * topSpeed - line.z * line.z, 0.0));
  return select(vec2f(-half, half), vec2f(1.0, -1.0), line.z > topSpeed);
}

// The part of that stretch which `other` allows. It is empty if its start is beyond its end.
fn clip(stretch: vec2f, line: vec3f, other: vec3f) -> vec2f {
  let slope = det(line.xy, other.xy);
  let limit = violation(other, line.xy * line.z) / select(slope, PARALLEL, abs(slope) < PARALLEL);
  return select(vec2f(max(stretch.x, limit), stretch.y), vec2f(stretch.x, min(stretch.y, limit)), slope <= -PARALLEL);
}

fn pointOn(line: vec3f, along: f32) -> vec2f {
  return line.xy * line.z + leftOf(line.xy) * along;
}

// The velocities at which `other` is violated no more than `worst`.
fn noWorseThan(worst: vec3f, other: vec3f) -> vec3f {
  let difference = other - worst;
  let size = squared(difference.xy);
  return select(difference * inverseSqrt(max(size, TINY)), NO_CONSTRAINT, size < PARALLEL * PARALLEL);
}

// Moves `v` onto a line that it violates, as far towards `aim` as the stretch allows.
fn farthestOn(v: vec2f, line: vec3f, stretch: vec2f, aim: vec2f) -> vec2f {
  let along = select(stretch.x, stretch.y, det(line.xy, aim) > 0.0);
  return select(v, pointOn(line, along), violation(line, v) > 0.0 && stretch.x <= stretch.y);
}

// The least violation of `worst` that violates none of the three others more.
fn leastViolation(worst: vec3f, others: mat3x3f, topSpeed: f32) -> vec2f {
  let a = noWorseThan(worst, others[0]);
  let b = noWorseThan(worst, others[1]);
  let c = noWorseThan(worst, others[2]);
  var v = unit(worst.xy) * topSpeed;
  v = farthestOn(v, a, chordOf(a, topSpeed), worst.xy);
  v = farthestOn(v, b, clip(chordOf(b, topSpeed), b, a), worst.xy);
  return farthestOn(v, c, clip(clip(chordOf(c, topSpeed), c, a), c, b), worst.xy);
}

// The velocity nearest to `wanted` that breaks no wall's constraint. Standing still never breaks one.
fn withinWalls(wanted: vec2f, tolerance: f32) -> vec2f {
  var v = wanted;
#for i in WALL_CONSTRAINTS
  {
    let line = wallConstraints[$i];
    var stretch = vec2f(-1e9, 1e9);
#for j in WALL_CONSTRAINTS
    if $j < $i { stretch = clip(stretch, line, wallConstraints[$j] - vec3f(0.0, 0.0, tolerance)); }
#end
    v = select(v, pointOn(line, min(max(det(line.xy, wanted), stretch.x), stretch.y)), violation(line, v) > 0.0);
  }
#end
  return v;
}

// `preferred` is no faster than `topSpeed`.
fn solve(preferred: vec2f, topSpeed: f32) -> vec2f {
  let tolerance = TOLERANCE * topSpeed;
  var v = preferred;
  var held = mat3x3f(NO_CONSTRAINT, NO_CONSTRAINT, NO_CONSTRAINT);
  var worst = mostViolated(v, 1.0);
  var exchanges = 0u;
  var isStuck = false;
  loop {
    let line = worst.xyz;
    let stretch = clip(clip(chordOf(line, topSpeed), line, held[0]), line, held[1]);
    isStuck = worst.w > tolerance && stretch.x > stretch.y;
    if worst.w > tolerance && !isStuck {
      v = pointOn(line, clamp(det(line.xy, preferred), stretch.x, stretch.y));
      held[1] = select(held[1], held[0], violation(held[0], v) > violation(held[1], v));
      held[0] = line;
    }
    worst = mostViolated(v, 1.0);
    exchanges++;
    continuing { break if worst.w <= tolerance || isStuck || exchanges >= MOST_EXCHANGES; }
  }

  // The constraints that are held have lost their weights, but each still holds as a weaker form of itself.
  loop {
    if isStuck {
      v = leastViolation(worst.xyz, held, topSpeed);
      let level = violation(worst.xyz, v);
      let amounts = vec3f(v * -1.0, 1.0) * held;
      let least = min(amounts.x, min(amounts.y, amounts.z));
      held[2] = select(held[2], worst.xyz, amounts.z == least);
      held[1] = select(held[1], worst.xyz, amounts.y == least && amounts.z != least);
      held[0] = select(held[0], worst.xyz, amounts.y != least && amounts.z != least);
      worst = mostViolated(v, WALL_WEIGHT);
      isStuck = worst.w > max(level, 0.0) + WALL_WEIGHT * tolerance / 32.0;
      exchanges++;
    }
    continuing { break if !isStuck || exchanges >= MOST_EXCHANGES; }
  }
  isSolveCapped = exchanges >= MOST_EXCHANGES;

#if WALLS
  v = withinWalls(v, tolerance);
#end
  return noFasterThan(v, topSpeed);
}
