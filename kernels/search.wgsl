// Links each agent to its nearest neighbours, by looking at the agents on the faces of its chart.
//
// A candidate is a key: its squared distance in the high bits, then its face's number in the chart and its own on
// that face. Keys fall through a chain of min and max, which keeps the least without an index that varies.

const PLACE_BITS = MEMBER_BITS + RANK_BITS;
const DISTANCE_STEPS = f32((1u << (32u - PLACE_BITS)) - 1u);
const NO_KEY = 0xffffffffu;

fn linkOf(key: u32, chart: Chart, slot: u32) -> u32 {
  let member = select(0u, (key >> RANK_BITS) & ((1u << MEMBER_BITS) - 1u), key != NO_KEY);
  let other = loadBins(loadMembers(chart.firstMember + member).face).firstSlot + (key & ((1u << RANK_BITS) - 1u));
  return packLink(Link(member, select(other, slot, key == NO_KEY))).x;
}

fn run(slot: u32) {
  if slot >= loadCensus(loadClock().sorts % 2u).value { return; }
  let traits = loadTraits(slot);
  let chart = loadCharts(traits.anchor);
  let position = loadMotion(slot).position;
  let range = traits.view + MARGIN;
  let stepsPerArea = DISTANCE_STEPS / (range * range);
  let fromCentre = length(position);

  var keys: array<u32, LINKS>;
#for i in LINKS
  keys[$i] = NO_KEY;
#end
  var index = 0u;
  var isDone = false;
  loop {
    let member = loadMembers(chart.firstMember + index);
    let bin = loadBins(member.face);
    let count = min(bin.count, 1u << RANK_BITS);
    let placement = loadPlacements(chart.firstMember + index);
    let linear = unpackLinear(placement.linear);
    let origin = placement.offset * chart.span - position;
    var rank = 0u;
    loop {
      let other = bin.firstSlot + rank;
      let steps = squared(origin + linear * loadMotion(other).position) * stepsPerArea;
      let isCandidate = rank < count && steps < DISTANCE_STEPS && other != slot;
      var key = select(NO_KEY, (u32(steps) << PLACE_BITS) | (index << RANK_BITS) | rank, isCandidate);
#for i in LINKS
      {
        let lesser = min(keys[$i], key);
        key = max(keys[$i], key);
        keys[$i] = lesser;
      }
#end
      rank++;
      continuing { break if rank >= count; }
    }
    // Members come nearest first, so the search ends at one that is beyond the last neighbour. Projection can bring
    // any face nearer.
    let least = max(f32(member.level) * METRES_PER_LEVEL - fromCentre, 0.0);
    index++;
    isDone = index >= chart.memberCount || (!PROJECTED && least * least * stepsPerArea > f32(keys[LINKS - 1] >> PLACE_BITS));
    continuing { break if isDone; }
  }

  var links: array<vec4u, LINK_RECORDS>;
#for i in LINKS
  links[$i / 4][$i % 4] = linkOf(keys[$i], chart, slot);
#end
#for i in LINK_RECORDS
  storeLinks(slot * LINK_RECORDS + $i, unpackLinks(links[$i]));
#end
}
