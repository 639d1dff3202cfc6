// Lays one chart flat, and stores where each member and each wall lies in it. The method supplies
// `flatten`, and then `shiftOf`, `placementOf` and `cornersInChart` for each member.

var<private> chart: Chart;
// The middle of the central face, in quanta from `origin`.
var<private> origin: vec3i;
var<private> centre: vec3f;
// Where this chart's records start in the scratch space.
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
fn layOut(face: u32, scratch: u32) {
  firstScratch = scratch;
  origin = originOf(face);
  centre = centroidFrom(origin, face);
  flatten();
  chart.span = max(chart.span, SPAN_ROOM * extent);

  var wall = chart.firstWall;
  var member = 0u;
  loop {
    let hinge = loadHinges(chart.firstMember + member);
    let shift = shiftOf(member);
    storePlacements(chart.firstMember + member, placementOf(member, hinge, shift));
#if WALLS
    let corners = cornersInChart(member, hinge, shift);
    var sides = hinge.walls;
    loop {
      let side = firstTrailingBit(sides);
      let start = pick(corners, side);
      let end = pick(corners, select(side + 1u, 0u, side == 2u));
      if sides != 0u { storeWalls(wall, Wall(select(start, end, hinge.mirrored == 1u), select(end, start, hinge.mirrored == 1u))); }
      wall += u32(sides != 0u);
      sides &= sides - 1u;
      continuing { break if sides == 0u; }
    }
#end
    member++;
    continuing { break if member >= chart.memberCount; }
  }
}
