// Carries an agent's linked neighbours into its chart, and finds which of them it heeds.

const FAR = 1e30;

var<private> neighbours: array<Neighbour, LINKS>;
// Squared, as in common/remoteness.wgsl, and FAR for a link that is not used.
var<private> remoteness: array<f32, LINKS>;

struct Neighbourhood {
  // Those are heeded whose remoteness is no more than this.
  limit: f32,
  count: u32,
  isOverlapping: bool,
}

fn lookAround(sortedIndex: u32, own: Motion, chart: Chart, traits: Traits) -> Neighbourhood {
  var links: array<vec4u, LINK_RECORDS>;
#for i in LINK_RECORDS
  links[$i] = packLinks(loadLinks(sortedIndex * LINK_RECORDS + $i));
#end
  var isOverlapping = false;
  // The largest values, in falling order. There are more links than neighbours, and the farthest are passed over.
  var farthest: array<f32, PASSED_OVER + 1>;
#for i in LINKS
  {
    var other = neighbourBy(links[$i / 4][$i % 4], sortedIndex, own, chart);
    other.reach = select(0.0, other.reach, $i < PLAIN_LINKS || traits.isPedestrian == 1u);
    var gap = select(FAR, squaredRemoteness(other.offset, own.radius, other.motion.radius), other.reach > 0.0);
    neighbours[$i] = other;
    remoteness[$i] = gap;
    isOverlapping |= squared(other.offset) < OVERLAP * OVERLAP * other.reach * other.reach;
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

  let limit = min(farthest[PASSED_OVER], traits.view * traits.view);
  var count = 0u;
#for i in LINKS
  count += u32(remoteness[$i] <= limit);
#end
  return Neighbourhood(limit, min(count, LINKS - PASSED_OVER), isOverlapping);
}

// Of the two radii: one who is nearer than this can hold an agent up.
const HEMMING_REACH = 1.5;

// Whether others may be what holds an agent up: somebody just ahead of it, or a crowd round it.
fn isHemmedIn(heading: vec2f) -> bool {
  var isAnyAhead = false;
  var count = 0u;
#for i in LINKS
  {
    let other = neighbours[$i];
    let isNear = squared(other.offset) < HEMMING_REACH * HEMMING_REACH * other.reach * other.reach;
    isAnyAhead |= isNear && dot(other.offset, heading) > 0.0;
    count += u32(isNear);
  }
#end
  return isAnyAhead || count > 1u;
}

// Of the two radii: one who is this near has come up against another.
const UP_AGAINST = 1.3;

// The sorted index of the nearest who stands and whom a walker has come up against, or else the walker's own.
fn standerAhead(own: Situation) -> u32 {
  var nearest = FAR;
  var other = own.sortedIndex;
#for i in LINKS
  {
    let neighbour = neighbours[$i];
    let isUpAgainst = neighbour.motion.isFirm == 1u && length(neighbour.offset) < UP_AGAINST * neighbour.reach + own.traits.speed * STEP;
    let isNearer = isUpAgainst && dot(neighbour.offset, own.heading) > 0.0 && remoteness[$i] < nearest;
    nearest = select(nearest, remoteness[$i], isNearer);
    other = select(other, neighbour.sortedIndex, isNearer);
  }
#end
  return other;
}
