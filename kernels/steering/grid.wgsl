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
const YIELDING_TIME = 0.4;
// Of full frustration: from here on a walker backs away from those who have the right of way.
const STUCK = 0.6;
// Of the pace: a turn of which the walls leave less than this is no way forward.
const LEAST_HEADWAY = 0.3;
// Of the two radii: the gap that an agent makes for one to whom it gives way.
const ELBOW_ROOM = 0.6;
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

// The velocity that undoes overlaps, and takes an agent out of the way of those who go first.
fn parting(own: Situation, isStuck: bool) -> vec2f {
  let wayOut = direction(PI * randomSigned(own.key + 1u, own.step));
  var velocity = vec2f();
#for i in NEARBY
  {
    let other = around[$i];
    let gap = length(other.offset) - other.reach;
    let yields = other.goesFirst == 1u && (!own.isWalking || (isStuck && dot(other.offset, own.heading) > 0.0));
    let away = select(-unit(other.offset), wayOut, length(other.offset) < 0.002 * other.reach);
    velocity += away * max(-gap, 0.0) / max(PARTING_TIME, 2.0 * STEP);
    velocity += steppingAside(own, away) * select(0.0, max(ELBOW_ROOM * other.reach - max(gap, 0.0), 0.0) / YIELDING_TIME, yields);
  }
#end
  return velocity;
}

fn steer(own: Situation) -> Decision {
  let neighbourhood = lookAround(own).neighbourhood;
#for i in NEARBY
  around[$i] = loadNearby(own.sortedIndex * NEARBY + $i);
#end
  let hasNeighbours = around[0].reach > 0.0;
  // The grid looks only an arm's length, and a jam can be a little farther off than that.
  let isAmongOthers = hasNeighbours || neighbourhood.count > 0u;
  let retreat = heedSolids(own, !own.isWalking || !distrustsWalls(own.status.frustration, isAmongOthers));
  let preferred = nudge(own.heading, own.status.frustration, hasNeighbours, own.key, own.step) * own.pace;
  let last = own.motion.velocity * own.motion.speed;

  let heldUp = f32(own.status.frustration) / FULL_FRUSTRATION;
  berth = 1.0 - SQUEEZE * saturate(10.0 * heldUp - 9.0) * saturate(whim(own.key + 3u, own.step));
  let stride = 2.0 * own.traits.speed * STEP;
  let probe = max(PROBE_RADII * own.motion.radius * saturate(1.0 - 2.0 * heldUp), stride);
  let side = select(-1.0, 1.0, det(preferred, last) > 0.0);
  let turned = firstFreeTurn(preferred, own.traits.speed, side, mix(WIDEST_TURN, PI, heldUp * heldUp), probe);

  let blended = alongWalls(mix(last, turned, min(1.0, STEP / BLENDING_TIME)), own.traits.speed);
  let blends = hasNeighbours && squared(turned) > 0.0 && length(blended) <= own.pace && isPathFree(unit(blended) * stride);
  // A wait ends by the same chance in every step, so it needs no timer.
  let hasStopped = hasNeighbours && own.step > 0u && length(last) < 0.01 * own.traits.speed;
  let waits = hasStopped && abs(randomSigned(own.key + 2u, own.step)) > STEP / MEAN_WAIT;
  let onwards = select(select(turned, blended, blends) + retreat, vec2f(), waits || !own.isWalking);
  return Decision(permitted(onwards + parting(own, heldUp > STUCK), own.traits.speed), neighbourhood);
}
