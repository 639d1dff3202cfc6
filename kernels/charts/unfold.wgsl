// Unfolds a chart by hinging each face flat across an edge, as charts/flatten.ts does on the host.

// Round a saddle there is more surface than fits in a plane, and a far face can land on a near one. No face is nearer
// along the surface than it is in space, so one that lands nearer than that is moved out by this much.
fn shiftOf(member: u32) -> vec2f {
  let middle = loadPoses(firstScratch + member).offset;
  let inSpace = distance(centroidFrom(origin, loadMembers(chart.firstMember + member).face), centre) * QUANTUM;
  return unit(middle) * max(inSpace - length(middle), 0.0);
}

// Each is where the first member to use it put it.
fn cornersInChart(member: u32, hinge: Hinge, shift: vec2f) -> mat3x2f {
  let points = firstScratch + vec3u(hinge.first, hinge.second, hinge.third);
  return mat3x2f(loadPoints(points.x).at + shift, loadPoints(points.y).at + shift, loadPoints(points.z).at + shift);
}

fn placementOf(member: u32, hinge: Hinge, shift: vec2f) -> Placement {
  let pose = loadPoses(firstScratch + member);
  return Placement((pose.offset + shift) / chart.span, packSimilarity(pose.turn, hinge.mirrored == 1u));
}

fn hingeMember(member: u32) {
  let hinge = loadHinges(chart.firstMember + member);
  let parentMirrored = loadHinges(chart.firstMember + hinge.parent).mirrored;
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
#if WALLS
  let facing = (hinge.side + 2u) % 3u;
  let point = firstScratch + select(select(hinge.first, hinge.second, facing == 1u), hinge.third, facing == 2u);
  if hinge.addsVertex == 1u { storePoints(point, Point(offset + pick(turned, facing))); }
#end
}

fn flatten() {
#if WALLS
  let central = memberFrame(0u);
#for k in 3
  storePoints(firstScratch + $k, Point(central[$k]));
#end
#end
  storePoses(firstScratch, Pose(vec2f(), vec2f(1.0, 0.0)));
  for (var member = 1u; member < chart.memberCount; member++) { hingeMember(member); }
}
