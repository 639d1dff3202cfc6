// Geometry in the plane. A triangle is a matrix whose columns are its corners.

const PI = 3.14159265;
// Keeps a length that may be 0 from dividing by it.
const TINY = 1e-20;

fn leftOf(v: vec2f) -> vec2f {
  return vec2f(-v.y, v.x);
}

fn det(a: vec2f, b: vec2f) -> f32 {
  return a.x * b.y - a.y * b.x;
}

fn squared(v: vec2f) -> f32 {
  return dot(v, v);
}

// The zero vector stays zero.
fn unit(v: vec2f) -> vec2f {
  return v * inverseSqrt(max(squared(v), TINY));
}

fn noFasterThan(velocity: vec2f, speed: f32) -> vec2f {
  return velocity * min(1.0, speed * inverseSqrt(max(squared(velocity), TINY)));
}

// The cosine and the sine, to within 1e-6, which is finer than WGSL promises for its own. Each is the sine of an angle
// that is folded to within a quarter turn of 0, by a polynomial of the seventh degree.
fn direction(angle: f32) -> vec2f {
  let turns = angle * (0.5 / PI) + vec2f(0.0, -0.25);
  let x = 0.25 - abs(turns - round(turns));
  let s = x * x;
  return x * (6.2831640 + s * (-41.337142 + s * (81.340769 - s * 70.993433)));
}

// The map that takes the x axis to `turn` and keeps angles. A mirrored one first negates y.
fn similarity(turn: vec2f, mirrored: bool) -> mat2x2f {
  return mat2x2f(turn, select(leftOf(turn), -leftOf(turn), mirrored));
}

// A face's corners in its own frame, whose origin is the centroid.
fn frameOf(base: f32, apex: vec2f) -> mat3x2f {
  let first = -(apex + vec2f(base, 0.0)) / 3.0;
  return mat3x2f(first, first + vec2f(base, 0.0), first + apex);
}

// Column `k` of three, without an index that varies.
fn pick(columns: mat3x2f, k: u32) -> vec2f {
  return select(select(columns[0], columns[1], k == 1u), columns[2], k == 2u);
}

// Side `k` runs from corner `k` to the next.
fn sidesOf(corners: mat3x2f) -> mat3x2f {
  return mat3x2f(corners[1] - corners[0], corners[2] - corners[1], corners[0] - corners[2]);
}

// The weights of all three corners, from those of corners 1 and 2.
fn allWeights(barycentric: vec2f) -> vec3f {
  return vec3f(1.0 - barycentric.x - barycentric.y, barycentric);
}

// A similarity in one word: two 16-bit fractions, with 1 exact, whose last bit says whether it is mirrored.
const SIMILARITY_ONE = 16384.0;

fn packSimilarity(turn: vec2f, mirrored: bool) -> u32 {
  let parts = vec2u(vec2i(round(clamp(turn, vec2f(-1.99), vec2f(1.99)) * vec2f(0.5, 1.0) * SIMILARITY_ONE)));
  return u32(mirrored) | ((parts.x << 1u) & 0xffffu) | (parts.y << 16u);
}

fn unpackSimilarity(word: u32) -> mat2x2f {
  let parts = bitcast<vec2i>(vec2u((word & 0xfffeu) << 16u, word)) >> vec2u(16u);
  return similarity(vec2f(parts) * (1.0 / SIMILARITY_ONE), (word & 1u) == 1u);
}
