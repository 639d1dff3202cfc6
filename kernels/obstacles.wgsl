// Turns the two nearest objects, or obstacles that can change, into constraints on an agent's velocity. This is done in
// space, where the obstacles are. src/regions/solids.ts has the same rules, for routes.

// Of the radius: routes run along an obstacle at the full radius, and must not be slowed by rounding.
const CONTACT = 0.98;
// Metres, and a sine: a solid that comes this near to the plane of the feet is met there, whichever side it is on.
const FLUSH = 0.002;
const LEVEL = 0.3;
const FAR = 1e9;

// From the centre of the solid to its nearest point.
fn nearestIn(half: vec3f, form: SolidForm, point: vec3f) -> vec3f {
  let isRound = (vec3u(form.roundAxes) & vec3u(1u, 2u, 4u)) != vec3u();
  let across = select(vec3f(), point / max(half, vec3f(TINY)), isRound);
  return select(clamp(point, -half, half), point / max(length(across), 1.0), isRound);
}

// For a point inside, or right under it: the direction along the surface that leaves soonest, times the way there.
fn exitFrom(half: vec3f, form: SolidForm, point: vec3f, normal: vec3f) -> vec3f {
  let flatness = sqrt(max(vec3f(1.0) - normal * normal, vec3f(1e-12)));
  let ways = (max(half - abs(point), vec3f()) + FLUSH) / flatness;
  let least = min(ways.x, min(ways.y, ways.z));
  let bySide = select(vec3f(), select(vec3f(-1.0), vec3f(1.0), point >= vec3f()), ways == vec3f(least));
  let isRound = (vec3u(form.roundAxes) & vec3u(1u, 2u, 4u)) != vec3u();
  let outwards = select(bySide, select(vec3f(), point + 1e-4, isRound), any(isRound));
  let along = outwards - normal * dot(outwards, normal);
  return along * inverseSqrt(max(dot(along, along), TINY)) * least;
}

fn turnedAbout(axis: vec3f, turn: vec2f, v: vec3f) -> vec3f {
  let along = axis * dot(axis, v);
  return along + (v - along) * turn.x + cross(axis, v) * turn.y;
}

fn turnOf(pose: SolidPose) -> vec2f {
  return direction(f32(pose.turn) * (2.0 * PI / 16777216.0));
}

struct Contact {
  // From the solid's nearest point, and the room between it and the agent's skin.
  away: vec3f,
  spare: f32,
}

// For a capsule that stands at `feet`. All is in the solid's frame.
fn contactOf(half: vec3f, form: SolidForm, feet: vec3f, normal: vec3f, radius: f32, height: f32) -> Contact {
  let fromFeet = feet - nearestIn(half, form, feet);
  let rise = -dot(fromFeet, normal);
  let top = max(height - radius, radius);
  let isLevel = abs(rise) <= LEVEL * length(fromFeet) + FLUSH && rise <= top;
  let body = feet + select(normal * clamp(rise, radius, top), vec3f(), isLevel);
  let away = body - nearestIn(half, form, body);
  let exit = exitFrom(half, form, body, normal);
  let isInside = length(away - normal * dot(away, normal)) < FLUSH && length(away) < radius * CONTACT;
  return Contact(select(away, exit, isInside), select(length(away), -length(exit), isInside) - CONTACT * radius);
}

fn run(sortedIndex: u32) {
  let clock = loadClock();
  if sortedIndex >= loadAgentCounts(clock.sorts % 2u).value { return; }
  let location = loadLocation(sortedIndex);
  let radius = loadMotion(sortedIndex).radius;
  let traits = loadTraits(sortedIndex);
  let speed = traits.speed;
  let agentClass = loadAgentClasses(traits.agentClass);
  let faceSide = loadFaceSides(location.face);
  let origin = originOf(location.face);
  let corners = cornersFrom(origin, location.face);
  let feet = (vec3f(origin) + corners * allWeights(location.barycentric)) * QUANTUM;
  let xAxis = normalize(corners[1] - corners[0]);
  let wound = cross(xAxis, corners[2] - corners[0]);
  let faceNormal = wound * inverseSqrt(max(dot(wound, wound), TINY));
  // A vector times this is in the chart. llvmpipe crashes on a product of two transposed matrices.
  let toChart = mat2x3f(xAxis, cross(faceNormal, xAxis)) * unpackSimilarity(location.axes);
  let normal = select(faceNormal, -faceNormal, faceSide.isInverted == 1u);

  var first = vec4f(0.0, 0.0, -1.0, FAR);
  var second = first;
  let firstRecord = clock.step % SOLID_STEPS * SOLIDS;
  // How far the agent's own object takes it in this step.
  var carried = vec3f();
#if RIDES
  {
    let index = loadSolidOfObject(faceSide.object).value;
    let now = loadSolidPoses(firstRecord + index);
    let later = loadSolidPoses((clock.step + 1u) % SOLID_STEPS * SOLIDS + index);
    carried = select(vec3f(), vec3f(later.x - now.x, later.y - now.y, later.z - now.z), faceSide.object != 0u);
  }
#end
  for (var index = 0u; index < SOLIDS; index++) {
    let pose = loadSolidPoses(firstRecord + index);
    let form = loadSolidForms(index);
    let half = vec3f(form.x, form.y, form.z);
    let centre = vec3f(pose.x, pose.y, pose.z);
    let axis = vec3f(vec3u(form.axis) == vec3u(0u, 1u, 2u));
    let turn = turnOf(pose);
    let ownFeet = turnedAbout(axis, turn * vec2f(1.0, -1.0), feet - centre);
    let ownNormal = turnedAbout(axis, turn * vec2f(1.0, -1.0), normal);
    var contact = contactOf(half, form, ownFeet, ownNormal, radius, agentClass.height);
#if CROUCHES
    let ducked = contactOf(half, form, ownFeet, ownNormal, select(agentClass.crouchRadius, radius, agentClass.crouchRadius == 0.0), agentClass.crouchHeight);
    if agentClass.crouchHeight > 0.0 && ducked.spare > contact.spare { contact = ducked; }
#end
    let away = turnedAbout(axis, turn, contact.away);
    let later = loadSolidPoses((clock.step + 1u) % SOLID_STEPS * SOLIDS + index);
    let nearest = nearestIn(half, form, ownFeet);
    let shift = vec3f(later.x, later.y, later.z) - centre + turnedAbout(axis, turnOf(later), nearest) - turnedAbout(axis, turn, nearest);
    let size = max(length(away), TINY);
    let bound = (dot(away, shift - carried) / STEP / size - contact.spare / WALL_HORIZON) / max(length(away * toChart) / size, 0.05);
    let height = dot(axis, half) * select(1.0, -1.0, form.isCeiling == 1u) - dot(axis, ownFeet);
    let isUnderfoot = (form.object != 0u && form.object == faceSide.object) || (form.object + form.isCeiling != 0u && height <= SOLE);
    let constraint = vec4f(unit(away * toChart), min(bound, speed), select(FAR, -bound, pose.isOn == 1u && !isUnderfoot && bound > -speed));
    second = select(second, select(constraint, first, constraint.w < first.w), constraint.w < second.w);
    first = select(first, constraint, constraint.w < first.w);
  }
  storeObstacleConstraints(sortedIndex, ObstacleConstraints(first.xy, second.xy, first.z, second.z));
}
