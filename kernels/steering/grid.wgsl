// Steers by a collision grid: chapter 6.3 of Torchelsen's thesis. An agent tests the path ahead of it, and tries ever
// wider turns from its route until one is free. If none is, it waits for a short random time.
//
// We depart from it twice. A cell lists its agents in place of one flag, so a path is tested against their true places
// and sizes. And an agent who is held up looks less far, turns wider, and at last gives way or squeezes by, or a crowd
// at a door and two in a passage would wait for ever.

// Radians: between two turns that are tried, and the widest for an agent who is not held up.
const TURN = PI / 12.0;
const WIDEST_TURN = 0.45 * PI;
// Seconds.
const BLENDING_TIME = 0.15;
const MEAN_WAIT = 0.2;
const PARTING_TIME = 0.1;
// Of the pace: a turn of which the walls leave less than this is no way forward.
const LEAST_HEADWAY = 0.3;
// Of the two radii: how far one who is wholly held up may press into others. It varies, which shakes an arch loose.
const SQUEEZE = 0.2;

var<private> around: array<Encounter, NEARBY>;
// The share of the two radii that a path has to keep clear.
var<private> berth: f32;

// A path that leads away from an agent is free of it, even if the two overlap.
fn isPathFree(path: vec2f) -> bool {
  var isFree = true;
#for i in NEARBY
  {
    let share = dot(around[$i].offset, path) / max(squared(path), TINY);
    let reach = berth * around[$i].reach;
    isFree &= share <= 0.0 || squared(around[$i].offset - path * min(share, 1.0)) >= reach * reach;
  }
#end
  return isFree;
}

fn alongWalls(velocity: vec2f, topSpeed: f32) -> vec2f {
#if WALLS
  return withinWalls(velocity, TOLERANCE * topSpeed);
#else
  return velocity;
#end
}

// The velocity of the least turn whose path is free for `probe` metres, or zero. Of two equal turns, that to `side`.
fn firstFreeTurn(preferred: vec2f, topSpeed: f32, side: f32, widest: f32, probe: f32) -> vec2f {
  var found = vec2f();
  var tries = 0u;
  var isDone = false;
  loop {
    let angle = TURN * f32((tries + 1u) / 2u) * select(-side, side, tries % 2u == 1u);
    let velocity = alongWalls(similarity(direction(angle), false) * preferred, topSpeed);
    let isFree = length(velocity) >= LEAST_HEADWAY * length(preferred) && isPathFree(unit(velocity) * probe);
    found = select(found, velocity, isFree);
    tries++;
    isDone = isFree || TURN * f32((tries + 1u) / 2u) > widest;
    continuing { break if isDone; }
  }
  return found;
}

// The velocity that undoes overlaps.
fn parting(own: Situation) -> vec2f {
  let wayOut = direction(PI * randomSigned(own.key + 1u, own.step));
  var velocity = vec2f();
#for i in NEARBY
  {
    let other = around[$i];
    let away = select(-unit(other.offset), wayOut, length(other.offset) < 0.002 * other.reach);
    velocity += away * max(other.reach - length(other.offset), 0.0) / max(PARTING_TIME, 2.0 * STEP);
  }
#end
  return velocity;
}

fn steer(own: Situation) -> Decision {
#for i in NEARBY
  around[$i] = loadNearby(own.sortedIndex * NEARBY + $i);
#end
  let hasNeighbours = around[0].reach > 0.0;
  let heading = nudged(select(own.heading, clearOfWalls(own), GIVES_WAY), own, hasNeighbours);
  var preferred = select(vec2f(), select(heading * own.pace, preferredVelocity(own, mannerOf(own), heading), GIVES_WAY), own.isWalking);
  var signal = Signal();
#if GIVES_WAY
  let givingWay = giveWay(own, preferred);
  preferred = givingWay.preferred;
  signal = givingWay.signal;
#end

  let heldUp = own.frustration;
  berth = 1.0 - SQUEEZE * saturate(10.0 * heldUp - 9.0) * saturate(slowNoise(own.key + 3u, own.step));
  let stride = 2.0 * own.traits.speed * STEP;
  let probe = max(PROBE_RADII * own.motion.radius * saturate(1.0 - 2.0 * heldUp), stride);
  let side = select(-1.0, 1.0, det(preferred, own.velocity) > 0.0);
  let turned = firstFreeTurn(preferred, own.traits.speed, side, mix(WIDEST_TURN, PI, heldUp * heldUp), probe);

  let blended = alongWalls(mix(own.velocity, turned, min(1.0, STEP / BLENDING_TIME)), own.traits.speed);
  let blends = hasNeighbours && squared(turned) > 0.0 && length(blended) <= own.pace && isPathFree(unit(blended) * stride);
  // A wait ends by the same chance in every step, so it needs no timer.
  let hasStopped = hasNeighbours && own.step > 0u && length(own.velocity) < 0.01 * own.traits.speed;
  let waits = hasStopped && abs(randomSigned(own.key + 2u, own.step)) > STEP / MEAN_WAIT;
  let onwards = select(select(turned, blended, blends) + select(vec2f(), own.retreat, own.isWalking), vec2f(), waits);
  return Decision(permitted(onwards + parting(own), own.traits.speed), signal);
}
