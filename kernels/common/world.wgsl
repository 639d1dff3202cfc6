// Places in space, as whole quanta and a remainder, so that no large coordinate is ever a float.

fn wholeQuanta(vertex: Vertex) -> vec3i {
  return vec3i(vertex.x, vertex.y, vertex.z);
}

// A face's corners, in quanta from `origin`.
fn cornersFrom(origin: vec3i, face: u32) -> mat3x3f {
  let corners = loadCorners(face);
  return mat3x3f(vertexFrom(origin, corners.first), vertexFrom(origin, corners.second), vertexFrom(origin, corners.third));
}

fn vertexFrom(origin: vec3i, index: u32) -> vec3f {
  let vertex = loadVertices(index);
  return vec3f(wholeQuanta(vertex) - origin) + vec3f(vec3u(vertex.fineX, vertex.fineY, vertex.fineZ)) / 1024.0;
}

fn originOf(face: u32) -> vec3i {
  return wholeQuanta(loadVertices(loadCorners(face).first));
}

fn centroidFrom(origin: vec3i, face: u32) -> vec3f {
  return cornersFrom(origin, face) * vec3f(1.0 / 3.0);
}

// The x and y axes of a face's own frame, in space.
fn axesInSpace(face: u32) -> mat2x3f {
  let corners = cornersFrom(originOf(face), face);
  let xAxis = normalize(corners[1] - corners[0]);
  let wound = cross(xAxis, corners[2] - corners[0]);
  return mat2x3f(xAxis, cross(wound * inverseSqrt(max(dot(wound, wound), 1e-20)), xAxis));
}
