// The baseline of Berndt et al.: drops a chart's faces straight onto the plane of the central one.

// Takes quanta in space to metres in the chart.
var<private> toPlane: mat3x2f;

fn flatten() {
  let corners = cornersFrom(origin, loadMembers(chart.firstMember).face);
  let x = normalize(corners[1] - corners[0]);
  let y = (corners[2] - corners[0]) - x * dot(corners[2] - corners[0], x);
  toPlane = transpose(mat2x3f(x, y * inverseSqrt(max(dot(y, y), TINY)))) * QUANTUM;
  for (var member = 1u; !IS_FIRST && member < chart.memberCount; member++) {
    extent = max(extent, length(centroid(cornersInChart(member, Hinge()))));
  }
}

fn cornersInChart(member: u32, hinge: Hinge) -> mat3x2f {
  return toPlane * (cornersFrom(origin, loadMembers(chart.firstMember + member).face) - mat3x3f(centre, centre, centre));
}

fn packLinear(frame: mat3x2f, corners: mat3x2f, mirrored: bool) -> u32 {
  let map = scaledMap(frame, corners) * (1.0 / max(doubleArea(frame), TINY));
  return pack4x8snorm(vec4f(map[0], map[1]));
}
