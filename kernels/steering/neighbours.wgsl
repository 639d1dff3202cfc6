// Carries an agent's linked neighbours into its chart, and turns the nearest into constraints.

// Of the two radii: nearer than this, two agents are at one spot, and each picks its own way out.
const ONE_SPOT = 0.002;
const FAR = 1e30;

// A linked neighbour in the agent's chart. `reach` is the sum of the radii, or 0 if the link is not used.
struct Neighbour {
  offset: vec2f,
  reach: f32,
  velocity: vec2f,
  signal: Signal,
}

var<private> neighbours: array<Neighbour, LINKS>;

fn heedNeighbours(sortedIndex: u32, own: Motion, chart: Chart, view: f32, wayOut: vec2f) -> Neighbourhood {
  var links: array<vec4u, LINK_RECORDS>;
#for i in LINK_RECORDS
  links[$i] = packLinks(loadLinks(sortedIndex * LINK_RECORDS + $i));
#end
  var isOverlapping = false;
  var gaps: array<f32, LINKS>;
  // The largest gaps, in falling order. There are more links than neighbours, and the farthest are passed over.
  var farthest: array<f32, PASSED_OVER + 1>;
#for i in LINKS
  {
    let link = unpackLink(vec4u(links[$i / 4][$i % 4]));
    let other = loadMotion(link.sortedIndex);
    let placement = loadPlacements(chart.firstMember + link.member);
    let linear = unpackLinear(placement.linear);
    let offset = placement.offset * chart.span + linear * other.position - own.position;
    let reach = own.radius + other.radius;
    // A link that is not used names the agent itself.
    let isThere = link.sortedIndex != sortedIndex && other.radius > 0.0;
    var gap = select(FAR, squaredRemoteness(offset, own.radius, other.radius), isThere);
    gaps[$i] = gap;
    isOverlapping |= isThere && squared(offset) < OVERLAP * OVERLAP * reach * reach;
    let apart = select(offset, wayOut * (-ONE_SPOT * reach), squared(offset) < ONE_SPOT * ONE_SPOT * reach * reach);
    let velocity = linear * other.velocity * other.speed;
    neighbours[$i] = Neighbour(offset, select(0.0, reach, isThere), velocity, signalIn(other.speed));
    agentConstraints[$i] = avoidAgent(apart, reach, own.velocity * own.speed, velocity);
#if JOURNEYS
    // The agent does the half of one who stands firm as well as its own.
    let half = violation(agentConstraints[$i], own.velocity * own.speed);
    agentConstraints[$i].z += select(0.0, half, neighbours[$i].signal.standsFirm);
#end
#for j in PASSED_OVER
    {
      let larger = max(farthest[$j], gap);
      gap = min(farthest[$j], gap);
      farthest[$j] = larger;
    }
#end
    farthest[PASSED_OVER] = max(farthest[PASSED_OVER], gap);
  }
#end

  let limit = min(farthest[PASSED_OVER], view * view);
  var count = 0u;
#for i in LINKS
  count += u32(gaps[$i] <= limit);
  agentConstraints[$i] = select(NO_CONSTRAINT, agentConstraints[$i], AVOIDS && gaps[$i] <= limit);
#end
  return Neighbourhood(min(count, LINKS - PASSED_OVER), isOverlapping);
}
