// Moves an agent straight over the surface, from face to face.

const MOST_CROSSINGS = 256u;
const NO_SIDE = 3u;

struct Walk {
  location: Location,
  // The share of the move that was made. It falls short at a border.
  share: f32,
  isCapped: bool,
}

// `stride` is in the anchor's frame. `shape` is that of the face that the agent starts on.
fn walk(start: Location, startShape: Shape, stride: vec2f) -> Walk {
  var face = start.face;
  var shape = startShape;
  var weights = allWeights(start.barycentric);
  var axes = unpackSimilarity(start.axes);
  var left = 1.0;
  var entry = NO_SIDE;
  var crossings = 0u;
  var isMoving = true;
  loop {
    let rest = axes * stride * left;
    let gain = rest.y / shape.apex.y;
    let change = allWeights(vec2f((rest.x - gain * shape.apex.x) / shape.base, gain)) - vec3f(1.0, 0.0, 0.0);
    // Side k is reached when the weight of corner k + 2 falls to 0. Rounding must not send the agent back.
    let isNearing = (change.zxy < vec3f()) & (vec3u(0u, 1u, 2u) != vec3u(entry));
    let until = select(vec3f(2.0), max(weights.zxy, vec3f()) / max(-change.zxy, vec3f(TINY)), isNearing);
    let share = min(min(until.x, until.y), min(until.z, 1.0));
    let side = select(select(2u, 1u, until.y == share), 0u, until.x == share);
    weights = max(weights + change * share, vec3f());
    weights /= weights.x + weights.y + weights.z;
    left *= 1.0 - share;

    let sides = loadSides(select(0u, face, share < 1.0));
    let crossing = unpackCrossing(vec4u(select(select(sides.first, sides.second, side == 1u), sides.third, side == 2u)));
    isMoving = share < 1.0 && crossing.border == 0u;
    if isMoving {
      let mirrored = crossing.mirrored == 1u;
      let leaving = unit(pick(sidesOf(frameOf(shape.base, shape.apex)), side));
      shape = loadShapes(crossing.face);
      let entering = unit(pick(sidesOf(frameOf(shape.base, shape.apex)), crossing.side));
      // What pointed along the edge still does, and what pointed out of the old face points into the new one.
      let across = mat2x2f(select(-entering, entering, mirrored), -leftOf(entering));
      axes = across * transpose(similarity(leaving, false)) * axes;

      let atEnd = select(select(weights.y, weights.z, side == 1u), weights.x, side == 2u);
      let along = select(1.0 - atEnd, atEnd, mirrored);
      let onFirstSide = vec3f(1.0 - along, along, 0.0);
      weights = select(select(onFirstSide, onFirstSide.zxy, crossing.side == 1u), onFirstSide.yzx, crossing.side == 2u);
      face = crossing.face;
      entry = crossing.side;
      crossings++;
    }
    continuing { break if !isMoving || crossings >= MOST_CROSSINGS; }
  }
  return Walk(Location(face, start.timer, start.isStrolling, weights.yz, packSimilarity(axes[0], determinant(axes) < 0.0)), 1.0 - left, isMoving);
}
