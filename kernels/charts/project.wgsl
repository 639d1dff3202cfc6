// The baseline of Berndt et al.: drops a chart's faces straight onto the plane of the central one.

// Takes quanta in space to metres in the chart.
var<private> toPlane: mat3x2f;

fn flatten() {
  let corners = cornersFrom(origin, loadMembers(chart.firstMember).face);
  let x = normalize(corners[1] - corners[0]);
  let y = (corners[2] - corners[0]) - x * dot(corners[2] - corners[0], x);
  toPlane = transpose(mat2x3f(x, y * inverseSqrt(max(dot(y, y), TINY)))) * QUANTUM;
  for (var member = 1u; member < chart.memberCount; member++) {
    extent = max(extent, length(centroid(cornersInChart(member, Hinge(), vec2f()))));
  }
}

fn shiftOf(member: u32) -> vec2f {
  return vec2f();
}

fn cornersInChart(member: u32, hinge: Hinge, shift: vec2f) -> mat3x2f {
  return toPlane * (cornersFrom(origin, loadMembers(chart.firstMember + member).face) - mat3x3f(centre, centre, centre));
}

fn placementOf(member: u32, hinge: Hinge, shift: vec2f) -> Placement {
  let frame = memberFrame(member);
  let corners = cornersInChart(member, hinge, shift);
  let a = frame[1] - frame[0];
  let b = frame[2] - frame[0];
  let map = mat2x2f(corners[1] - corners[0], corners[2] - corners[0]) * mat2x2f(b.y, -a.y, -b.x, a.x) * (1.0 / max(det(a, b), TINY));
  return Placement(centroid(corners) / chart.span, pack4x8snorm(vec4f(map[0], map[1])));
}
