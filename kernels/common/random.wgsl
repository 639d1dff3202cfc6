// Seeded random numbers that depend on nothing but their arguments.

fn scramble(input: u32) -> u32 {
  var bits = (input ^ (input >> 16u)) * 0x85ebca6bu;
  bits = (bits ^ (bits >> 13u)) * 0xc2b2ae35u;
  return bits ^ (bits >> 16u);
}

fn randomBits(key: u32, index: u32) -> u32 {
  return scramble(key + (index + 1u) * 0x9e3779b9u);
}

// From -1 to 1.
fn randomSigned(key: u32, index: u32) -> f32 {
  return f32(bitcast<i32>(randomBits(key, index))) / 2147483648.0;
}
