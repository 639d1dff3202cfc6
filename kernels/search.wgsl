// Links each agent to its nearest neighbours, by looking at the agents of the anchors in its chart.
//
// A candidate is a key: its squared distance in the high bits, then its anchor's number in the chart and its own in
// that bin. Keys fall through a chain of min and max, which keeps the least without an index that varies.

const PLACE_BITS = MEMBER_BITS + RANK_BITS;
const NO_KEY = 0xffffffffu;
// The squared range of the search, in the units of `distanceBits`.
const FULL_RANGE = 65000.0;

// A float from 1 to 65,536 has 4 bits of exponent that vary, and its bits are in the order of its values. So near
// neighbours are told apart finely, however long the view.
fn distanceBits(area: f32) -> u32 {
  return ((bitcast<u32>(area + 1.0) - bitcast<u32>(1.0f)) << 5u) & ~((1u << PLACE_BITS) - 1u);
}

fn linkOf(key: u32, chart: Chart, sortedIndex: u32) -> u32 {
  let member = select(0u, (key >> RANK_BITS) & ((1u << MEMBER_BITS) - 1u), key != NO_KEY);
  let other = loadBins(loadMembers(chart.firstMember + member).face).first + (key & ((1u << RANK_BITS) - 1u));
  return packLink(Link(member, select(other, sortedIndex, key == NO_KEY))).x;
}

fn run(sortedIndex: u32) {
  if sortedIndex >= loadAgentCounts(loadClock().sorts % 2u).value { return; }
  let traits = loadTraits(sortedIndex);
  let chart = loadCharts(traits.anchor);
  let own = loadMotion(sortedIndex);
  let range = traits.view + MARGIN;
  let unitsPerArea = FULL_RANGE / (range * range);
  // By this much a neighbour can be nearer than its face is to the chart's centre.
  let leeway = length(own.position) + select(0.0, LARGEST_RADIUS - own.radius, MIXED_SIZES);

  var keys: array<u32, LINKS>;
#for i in LINKS
  keys[$i] = NO_KEY;
#end
  // A round takes a few agents of one bin. With a loop over the bins and another within each, every lane would wait in
  // each bin for the lane whose bin is fullest.
  var index = 0u;
  var rank = 0u;
  var isDone = false;
  loop {
    let member = loadMembers(chart.firstMember + index);
    let bin = loadBins(member.face);
    let count = min(bin.count, 1u << RANK_BITS);
    let placement = loadPlacements(chart.firstMember + index);
    let linear = unpackLinear(placement.linear);
    let origin = placement.offset * chart.span - own.position;
#for k in AGENTS_PER_ROUND
    {
      let other = bin.first + rank;
      let motion = loadMotion(other);
      let area = squaredRemoteness(origin + linear * motion.position, own.radius, motion.radius) * unitsPerArea;
      let isCandidate = rank < count && area < FULL_RANGE && other != sortedIndex;
      var key = select(NO_KEY, distanceBits(area) | (index << RANK_BITS) | rank, isCandidate);
#for i in LINKS
      {
        let lesser = min(keys[$i], key);
        key = max(keys[$i], key);
        keys[$i] = lesser;
      }
#end
      rank++;
    }
#end
    index += u32(rank >= count);
    rank = select(rank, 0u, rank >= count);
    // Members come nearest first, so the search ends at one that is beyond the last neighbour. Projection can bring
    // any face nearer.
    let least = max(f32(member.level) * METRES_PER_LEVEL - leeway, 0.0);
    let isBeyond = distanceBits(min(least * least * unitsPerArea, FULL_RANGE)) > keys[LINKS - 1];
    isDone = index >= chart.memberCount || (!PROJECTED && isBeyond);
    continuing { break if isDone; }
  }

  var links: array<vec4u, LINK_RECORDS>;
#for i in LINKS
  links[$i / 4][$i % 4] = linkOf(keys[$i], chart, sortedIndex);
#end
#for i in LINK_RECORDS
  storeLinks(sortedIndex * LINK_RECORDS + $i, unpackLinks(links[$i]));
#end
}
