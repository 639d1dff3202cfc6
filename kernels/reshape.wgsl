// Measures the faces that can move, from where their vertices are now.

// Metres. A face that has collapsed is taken to be this thick, so that nothing divides by its size.
const THINNEST = 2e-5;

fn run(index: u32) {
  if index >= MOVING_FACES { return; }
  let face = loadMovingFaces(index).value;
  let corners = cornersFrom(originOf(face), face) * QUANTUM;
  let along = corners[1] - corners[0];
  let toApex = corners[2] - corners[0];
  let base = max(length(along), THINNEST);
  let x = dot(toApex, along) / base;
  // Where walls are is known only at rest.
  storeShapes(face, Shape(base, vec2f(x, max(length(toApex - along * (x / base)), THINNEST)), 0.0));
}
