// A linked neighbour as it lies in an agent's chart.

struct Neighbour {
  sortedIndex: u32,
  offset: vec2f,
  velocity: vec2f,
  // The way that it wants to go.
  heading: vec2f,
  // The sum of the two radii. It is 0 if the link is not used, or its agent is gone.
  reach: f32,
  motion: Motion,
}

fn linkAt(sortedIndex: u32, index: u32) -> u32 {
  return packLinks(loadLinks(sortedIndex * LINK_RECORDS + index / 4u))[index % 4u];
}

fn neighbourBy(word: u32, sortedIndex: u32, own: Motion, chart: Chart) -> Neighbour {
  let link = unpackLink(vec4u(word));
  let other = loadMotion(link.sortedIndex);
  let placement = loadPlacements(chart.firstMember + link.member);
  let linear = unpackLinear(placement.linear);
  let offset = placement.offset * chart.span + linear * other.position - own.position;
  // A link that is not used names the agent itself, and one who is gone has no radius. That is tested on the sum, since
  // LLVM compares a value that was a 16-bit float one lane at a time.
  let sum = own.radius + other.radius;
  let reach = select(0.0, sum, link.sortedIndex != sortedIndex && sum > own.radius);
  var heading = linear * headingOf(other);
#if PROJECTED
  heading = unit(heading);
#end
  return Neighbour(link.sortedIndex, offset, linear * velocityOf(other), heading, reach, other);
}
