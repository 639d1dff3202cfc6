// Unfolds a chart with its central face pinned, after section III-B of Berndt et al.
//
// They start from a projection and iterate LSCM (Lévy et al.). We start by hinging each face flat across an edge,
// which is already exact on any developable surface. LSCM then asks that each face be a similar copy of itself. We
// solve that one face at a time, by moving its corners towards the nearest such copy, and hold the copy to its true
// size, since LSCM alone shrinks a curved chart towards its rim. charts/plain.ts does the same on the host.

// Of the chart's span: a chart whose hinged faces meet this well needs no relaxing.
const FLAT_MISFIT = 1e-4;
// The vertices of the central face come first.
const PINNED = 3u;

fn verticesOf(hinge: Hinge) -> vec3u {
  return vec3u(hinge.first, hinge.second, hinge.third);
}

fn cornersOf(hinge: Hinge) -> mat3x2f {
  let points = firstScratch + verticesOf(hinge);
  return mat3x2f(loadPoints(points.x).at, loadPoints(points.y).at, loadPoints(points.z).at);
}

// Round a saddle there is more surface than fits in a plane, and a far face can land on a near one. No face is nearer
// along the surface than it is in space, so one that lands nearer than that is moved out.
fn cornersInChart(member: u32, hinge: Hinge) -> mat3x2f {
  let corners = cornersOf(hinge);
  let inSpace = distance(centroidFrom(origin, loadMembers(chart.firstMember + member).face), centre) * QUANTUM;
  let shift = unit(centroid(corners)) * max(inSpace - length(centroid(corners)), 0.0);
  return corners + mat3x2f(shift, shift, shift);
}

// The turn and scale of the similarity that takes `frame` nearest to `corners`, by least squares.
fn bestTurn(frame: mat3x2f, corners: mat3x2f, mirrored: bool) -> vec2f {
  let source = similarity(vec2f(1.0, 0.0), mirrored) * frame;
  let centre = centroid(corners);
  var sum = vec3f();
#for k in 3
  sum += vec3f(dot(source[$k], corners[$k] - centre), det(source[$k], corners[$k] - centre), squared(source[$k]));
#end
  return sum.xy / max(sum.z, TINY);
}

fn packLinear(frame: mat3x2f, corners: mat3x2f, mirrored: bool) -> u32 {
  return packSimilarity(bestTurn(frame, corners, mirrored), mirrored);
}

// Hinges a member to its parent. Returns how far from its place in the chart that puts the corner that faces the hinge.
fn hingeMember(member: u32) -> f32 {
  let hinge = loadHinges(firstHinge + member);
  let parentMirrored = loadHinges(firstHinge + hinge.parent).mirrored;
  let parentPose = loadPoses(firstScratch + hinge.parent);
  let parent = similarity(parentPose.turn, parentMirrored == 1u) * memberFrame(hinge.parent);
  let parentSide = pick(sidesOf(parent), hinge.parentSide);
  let sameWay = hinge.mirrored != parentMirrored;
  let start = parentPose.offset + pick(parent, hinge.parentSide) + select(parentSide, vec2f(), sameWay);
  let along = select(-parentSide, parentSide, sameWay);

  let frame = memberFrame(member);
  let side = similarity(vec2f(1.0, 0.0), hinge.mirrored == 1u) * pick(sidesOf(frame), hinge.side);
  let turn = unit(vec2f(dot(side, along), det(side, along)));
  let turned = similarity(turn, hinge.mirrored == 1u) * frame;
  let offset = start - pick(turned, hinge.side);
  extent = max(extent, length(offset));
  storePoses(firstScratch + member, Pose(offset, turn));

  let facing = (hinge.side + 2u) % 3u;
  let point = firstScratch + select(select(hinge.first, hinge.second, facing == 1u), hinge.third, facing == 2u);
  let at = offset + pick(turned, facing);
  if hinge.addsVertex == 0u { return distance(at, loadPoints(point).at); }
  storePoints(point, Point(at));
  return 0.0;
}

fn relaxMember(member: u32) {
  let hinge = loadHinges(firstHinge + member);
  let frame = memberFrame(member);
  let corners = cornersOf(hinge);
  let turn = bestTurn(frame, corners, hinge.mirrored == 1u);
  let copy = similarity(mix(turn, unit(turn), f32(RIGIDITY)), hinge.mirrored == 1u) * frame;
  let vertices = verticesOf(hinge);
#for k in 3
  if vertices[$k] >= PINNED {
    storePoints(firstScratch + vertices[$k], Point(mix(corners[$k], centroid(corners) + copy[$k], PULL)));
  }
#end
}

fn flatten() {
  let central = memberFrame(0u);
#for k in 3
  storePoints(firstScratch + $k, Point(central[$k]));
#end
  storePoses(firstScratch, Pose(vec2f(), vec2f(1.0, 0.0)));
  var misfit = 0.0;
  for (var member = 1u; member < chart.memberCount; member++) {
    misfit = max(misfit, hingeMember(member));
  }
  // Each sweep goes from the rim inwards, so that the faces near the agent have the last word.
  let others = chart.memberCount - 1u;
  for (var left = select(0u, SWEEPS * others, misfit > FLAT_MISFIT * chart.span); left > 0u; left--) {
    relaxMember(1u + (left - 1u) % others);
  }
}
