// The packed parts of a Motion.

// Steps in a quarter turn of `Motion.heading`.
const HEADING_STEPS = 16.0;

fn velocityOf(motion: Motion) -> vec2f {
  return unpack2x16float(motion.velocity);
}

// A heading is stored as a place on the square |x| + |y| = 1, which takes no sine to read.
fn packHeading(heading: vec2f) -> u32 {
  let x = heading.x / max(abs(heading.x) + abs(heading.y), TINY);
  return u32(select(3.0 + x, 1.0 - x, heading.y >= 0.0) * HEADING_STEPS + 0.5) % u32(4.0 * HEADING_STEPS);
}

// Of unit length to within 0.06%, by a polynomial in place of a root.
fn headingOf(motion: Motion) -> vec2f {
  let quarters = f32(motion.heading) * (1.0 / HEADING_STEPS);
  let x = abs(quarters - 2.0) - 1.0;
  let y = 1.0 - abs(x);
  let product = abs(x) * y;
  return vec2f(x, select(-y, y, quarters < 2.0)) * (1.0 + product * (1.056 + product * (0.42 + product * 7.93367)));
}
