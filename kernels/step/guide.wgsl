// Reads an agent's route: which way to go from where it stands, and whether it is there.

// Corners whose direction is more than 60° from that of the nearest corner belong to another way round an obstacle.
const AGREEMENT = 0.5;

// Finds the guide for a face, in the agent's own route or else in the nearest parent that covers the face.
//
// Routes lie all over memory. So an agent who needs no new guide reads only the first record of each table, in case the
// driver runs this for it all the same.
fn refreshGuide(status: ptr<function, Status>, face: u32) {
  var index = select(0u, (*status).route, (*status).isStale == 1u);
  var depth = 0u;
  var isFound = false;
  loop {
    let route = loadRoutes(select(index, 0u, isFound));
    let isWhole = route.isWhole == 1u;
    let offset = face - route.firstFace;
    var word = route.firstWord + offset;
    var hasGuide = isWhole && offset < route.count;
#if LOCAL_ROUTES
    let block = face >> ROUTE_BLOCK_BITS;
    let inBlock = face - (block << ROUTE_BLOCK_BITS);
    var low = 0u;
    var high = select(route.count, 0u, isWhole || (offset >> ROUTE_PAGE_BITS) > route.pages);
    loop {
      let middle = (low + high) / 2u;
      let key = unpackKey(vec4u(loadRouteWords(select(0u, route.firstWord + middle, low < high)).value));
      if low < high && key.block == block {
        hasGuide = ((key.fringe >> inBlock) & 1u) == 0u || depth >= (*status).depth;
        word = route.firstWord + route.count + (middle << ROUTE_BLOCK_BITS) + inBlock;
      }
      low = select(low, middle + 1u, key.block <= block);
      high = select(high, middle, key.block >= block);
      continuing { break if low >= high; }
    }
#end
    (*status).guide = select(0u, loadRouteWords(select(0u, word, hasGuide)).value, hasGuide);
    isFound = isWhole || (*status).guide != 0u;
    index = route.parent;
    depth++;
    continuing { break if isFound; }
  }
  (*status).depth = depth - 1u;
  (*status).isStale = 0u;
}

struct Advice {
  // In the face's frame; zero where there is no way to go.
  heading: vec2f,
  // Metres to the goal, where that is near. And whether the heading leads straight to its centre, which can be
  // overshot.
  remaining: f32,
  isStraight: bool,
  isInside: bool,
  // Whether that is the entrance of a link, and not the goal. Or only the nearest that the agent can come to the goal.
  isLink: bool,
  isApproach: bool,
}

fn readGuide(word: u32, face: u32, shape: Shape, barycentric: vec2f) -> Advice {
  let kind = unpackGuide(vec4u(word)).kind;
  let piece = loadPieces(select(0u, unpackPieceGuide(vec4u(word)).piece, kind == PIECE));
  let guide = unpackGuide(vec4u(select(word, piece.headings, kind == PIECE)));
  let weights = allWeights(barycentric);
  let angles = vec3f(vec3u(guide.first, guide.second, guide.third)) * (PI / 512.0);
  let headings = mat3x2f(direction(angles.x), direction(angles.y), direction(angles.z));
  let nearest = pick(headings, select(select(2u, 1u, weights.y >= weights.z), 0u, weights.x >= max(weights.y, weights.z)));
  let blend = headings * select(vec3f(), weights, nearest * headings > vec3f(AGREEMENT));

#if DEFORMS
  // A goal is attached to the surface: it keeps the points that it had at rest.
  let rest = loadRestShapes(select(0u, face, kind == PIECE));
  let atRest = piece.centre - frameOf(rest.base, rest.apex) * weights;
  let rise = atRest.y / rest.apex.y;
  let toCentre = vec2f((atRest.x - rise * rest.apex.x) / rest.base * shape.base, 0.0) + rise * shape.apex;
#else
  let atRest = piece.centre - frameOf(shape.base, shape.apex) * weights;
  let toCentre = atRest;
#end
  let remaining = select(1e9, length(toCentre), kind == PIECE);
  let heading = unit(select(select(vec2f(), toCentre, kind == PIECE), blend, guide.kind == HEADINGS));
  let isInside = kind == INSIDE || (kind == PIECE && length(atRest) <= piece.radius);
  let isLink = OFF_MESH_LINKS && kind == PIECE && unpackPieceGuide(vec4u(word)).isLink == 1u;
  let isApproach = APPROACHES && kind == PIECE && unpackPieceGuide(vec4u(word)).isApproach == 1u;
  return Advice(heading, remaining, guide.kind != HEADINGS || piece.radius > 0.0, isInside, isLink, isApproach);
}
