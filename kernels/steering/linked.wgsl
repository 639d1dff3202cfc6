// A linked neighbour as it lies in an agent's chart.

// A link that is not used, or whose agent is gone, has no radius.
struct Linked {
  sortedIndex: u32,
  offset: vec2f,
  velocity: vec2f,
  radius: f32,
}

fn linkedTo(sortedIndex: u32, own: Motion, chart: Chart, index: u32) -> Linked {
  let link = unpackLink(vec4u(packLinks(loadLinks(sortedIndex * LINK_RECORDS + index / 4u))[index % 4u]));
  let other = loadMotion(link.sortedIndex);
  let placement = loadPlacements(chart.firstMember + link.member);
  let linear = unpackLinear(placement.linear);
  let offset = placement.offset * chart.span + linear * other.position - own.position;
  return Linked(link.sortedIndex, offset, linear * other.velocity * other.speed, select(other.radius, 0.0, link.sortedIndex == sortedIndex));
}
