// Lays one chart flat, and stores where each member and each wall lies in it. The method supplies
// `flatten`, then `cornersInChart` and `placementOf` for each member.

var<private> chart: Chart;
// The middle of the central face, in quanta from `origin`.
var<private> origin: vec3i;
var<private> centre: vec3f;
// Where this chart's records start among the hinges and in the scratch space.
var<private> firstHinge: u32;
var<private> firstScratch: u32;
// How far out `flatten` has put the middle of a member.
var<private> extent: f32;

// A member's corners in its own frame.
fn memberFrame(member: u32) -> mat3x2f {
  let shape = loadShapes(loadMembers(chart.firstMember + member).face);
  return frameOf(shape.base, shape.apex);
}

fn centroid(corners: mat3x2f) -> vec2f {
  return (corners[0] + corners[1] + corners[2]) / 3.0;
}

// `chart` has to be that of `face`.
fn layOut(face: u32, hinges: u32, scratch: u32) {
  firstHinge = hinges;
  firstScratch = scratch;
  origin = originOf(face);
  centre = centroidFrom(origin, face);
  flatten();
  chart.span = max(chart.span, SPAN_ROOM * extent);

  var wall = chart.firstWall;
  for (var member = 0u; member < chart.memberCount; member++) {
    let hinge = loadHinges(firstHinge + member);
    let mirrored = hinge.mirrored == 1u;
    storePlacements(chart.firstMember + member, placementOf(member, hinge));

    for (var sides = hinge.walls; sides != 0u; sides &= sides - 1u) {
      let corners = cornersInChart(member, hinge);
      let side = firstTrailingBit(sides);
      let start = pick(corners, side);
      let end = pick(corners, (side + 1u) % 3u);
      storeWalls(wall, Wall(select(start, end, mirrored), select(end, start, mirrored)));
      wall++;
    }
  }
}
