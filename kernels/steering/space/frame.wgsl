// Where an agent's chart lies in space.

struct ChartFrame {
  // Whole quanta, and the quanta from there to the feet.
  origin: vec3i,
  feet: vec3f,
  // The chart's axes.
  toSpace: mat2x3f,
}

fn unitInSpace(v: vec3f) -> vec3f {
  return v * inverseSqrt(max(dot(v, v), TINY));
}

fn chartFrameOf(location: Location) -> ChartFrame {
  let origin = originOf(location.face);
  let corners = cornersFrom(origin, location.face);
  let xAxis = unitInSpace(corners[1] - corners[0]);
  let normal = unitInSpace(cross(xAxis, corners[2] - corners[0]));
  let toSpace = mat2x3f(xAxis, cross(normal, xAxis)) * unpackSimilarity(location.axes);
  return ChartFrame(origin, corners * allWeights(location.barycentric), toSpace);
}
