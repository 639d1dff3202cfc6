/**
 * Writes to `out` the barycentric weights u and v of a point's foot in the triangle of vertices `a`, `b` and `c`.
 * A recorded position is rounded and may lie just outside its face, so the foot is brought back in.
 */
export function findWeights(
  positions: ArrayLike<number>,
  a: number,
  b: number,
  c: number,
  point: ArrayLike<number>,
  out: Float64Array,
): Float64Array {
  let bb = 0, bc = 0, cc = 0, pb = 0, pc = 0;
  for (let axis = 0; axis < 3; axis++) {
    const start = positions[3 * a + axis], toPoint = point[axis] - start;
    const toB = positions[3 * b + axis] - start, toC = positions[3 * c + axis] - start;
    bb += toB * toB;
    bc += toB * toC;
    cc += toC * toC;
    pb += toPoint * toB;
    pc += toPoint * toC;
  }
  const determinant = bb * cc - bc * bc, scale = determinant > 0 ? 1 / determinant : 0;
  const u = Math.max((cc * pb - bc * pc) * scale, 0), v = Math.max((bb * pc - bc * pb) * scale, 0);
  const excess = Math.max(u + v, 1);
  out[0] = u / excess;
  out[1] = v / excess;
  return out;
}
