// Finds the agents who are nearest in space, and lays them into an agent's chart. Keys fall through a chain of min and
// max as in search.wgsl, so the order of a cell's list does not matter.

const NO_KEY = 0xffffffffu;
const INDEX_MASK = (1u << INDEX_BITS) - 1u;
const GAP_LEVELS = f32((1u << (32u - INDEX_BITS)) - 2u);
// A linked neighbour that is this many times as far in the chart as in space is beyond a fold, and so a stranger too.
const FOLDED = 1.15;

struct Meeting {
  nearby: Encounter,
  // In space.
  distance: f32,
  other: Occupant,
}

// Agents are balls about their feet. The plane of the chart cuts the ball that the two radii make in a disc.
fn meet(frame: ChartFrame, own: Motion, sortedIndex: u32) -> Meeting {
  let other = loadOccupants(sortedIndex);
  let feet = loadFeet(sortedIndex);
  let fine = vec3f(vec3u(feet.fineX, feet.fineY, feet.fineZ)) / 1024.0;
  let offset = (vec3f(wholeQuanta(feet) - frame.origin) - frame.feet + fine) * QUANTUM;
  let velocity = vec3f(other.vx, other.vy, other.vz);
  let normal = unitInSpace(cross(frame.toSpace[0], frame.toSpace[1]));
  let level = offset * frame.toSpace;
  let reach = own.radius + other.radius;

  // One who is coming towards the plane takes the disc that it will have when the two are nearest, but short of the
  // agent itself, since they do not touch yet.
  let drift = velocity - frame.toSpace * velocityOf(own);
  let soon = clamp(-dot(offset, drift) / max(dot(drift, drift), TINY), 0.0, FORESIGHT);
  let height = dot(offset, normal);
  let later = height + soon * dot(velocity, normal);
  let heights = vec2f(height, select(later, 0.0, height * later < 0.0));
  let discs = sqrt(max(vec2f(reach * reach) - heights * heights, vec2f()));
  let disc = max(discs.x, min(discs.y, 0.95 * length(level)));
  let along = velocity * frame.toSpace;
  return Meeting(Encounter(level, along.x, along.y, disc), length(offset), other);
}

fn run(sortedIndex: u32) {
  if sortedIndex >= loadAgentCounts(loadClock().sorts % 2u).value { return; }
  let own = loadMotion(sortedIndex);
  let frame = chartFrameOf(loadLocation(sortedIndex));
#if STRANGERS_ONLY
  let chart = loadCharts(loadTraits(sortedIndex).anchor);
  var linked: array<Neighbour, LINKS>;
#for i in LINKS
  linked[$i] = neighbourBy(linkAt(sortedIndex, $i), sortedIndex, own, chart);
#end
#end

  var keys: array<u32, NEARBY>;
#for i in NEARBY
  keys[$i] = NO_KEY;
#end
  // A cell is twice as wide as the range, so the eight round the nearest corner hold all that is within it.
  let lowest = cellOf(frame.origin + vec3i(floor(frame.feet)) - CELL_QUANTA / 2);
  var corner = 0u;
  loop {
    let bucket = bucketOf(lowest + vec3i((vec3u(corner) >> vec3u(0u, 1u, 2u)) & vec3u(1u)));
    // Any part of a list would be a matter of chance, so one that is too long is left out whole.
    var next = select(0u, loadCells(2u * bucket).value, loadCells(2u * bucket + 1u).value <= MOST_OCCUPANTS);
    loop {
      let other = max(next, 1u) - 1u;
      let meeting = meet(frame, own, other);
      var counts = next != 0u && other != sortedIndex && meeting.distance < SPACE_RANGE && meeting.nearby.reach > 0.0;
#if STRANGERS_ONLY
#for i in LINKS
      counts &= linked[$i].sortedIndex != other || length(linked[$i].offset) > FOLDED * meeting.distance + QUANTUM;
#end
#end
      let gap = saturate((meeting.distance - meeting.other.radius + LARGEST_RADIUS) / (SPACE_RANGE + LARGEST_RADIUS));
      var key = select(NO_KEY, (u32(gap * GAP_LEVELS) << INDEX_BITS) | other, counts);
#for i in NEARBY
      {
        let lesser = min(keys[$i], key);
        key = max(keys[$i], key);
        keys[$i] = lesser;
      }
#end
      next = select(0u, meeting.other.next, next != 0u);
      continuing { break if next == 0u; }
    }
    corner++;
    continuing { break if corner == 8u; }
  }

#for i in NEARBY
  {
    var found = meet(frame, own, select(keys[$i] & INDEX_MASK, sortedIndex, keys[$i] == NO_KEY)).nearby;
    found.reach = select(found.reach, 0.0, keys[$i] == NO_KEY);
    storeNearby(sortedIndex * NEARBY + $i, found);
  }
#end
}
