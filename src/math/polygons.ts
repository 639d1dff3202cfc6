// Convex polygons in space.
import { clampToUnit } from "./segments.ts";
import { cross, dot, mix, subtract, type Vec3 } from "./vector.ts";

/** The part where `depth`, which has to be linear, is not negative. By the method of Sutherland and Hodgman. */
export function clipPolygon(polygon: Vec3[], depth: (point: Vec3) => number): Vec3[] {
  const kept: Vec3[] = [];
  polygon.forEach((from, i) => {
    const to = polygon[(i + 1) % polygon.length], a = depth(from), b = depth(to);
    if (a >= 0) kept.push(from);
    if (a * b < 0) kept.push(mix(from, to, a / (a - b)));
  });
  return kept;
}

/** The share of the way from `from` to `to` at which it passes through a triangle, from either side. */
export function pierce(from: Vec3, to: Vec3, corners: Vec3[]): number | undefined {
  const ray = subtract(to, from), [a, b, c] = corners.map((corner) => subtract(corner, from));
  const sides = [dot(ray, cross(a, b)), dot(ray, cross(b, c)), dot(ray, cross(c, a))];
  if (!sides.every((side) => side >= 0) && !sides.every((side) => side <= 0)) return undefined;
  const share = dot(a, cross(b, c)) / (sides[0] + sides[1] + sides[2]);
  return share >= 0 && share <= 1 ? share : undefined;
}

/** From a point to face number `face`, which may have no area. */
export function squaredDistanceToFace(
  positions: Float64Array,
  triangles: Uint32Array,
  face: number,
  point: Vec3,
): number {
  const a = 3 * triangles[3 * face], b = 3 * triangles[3 * face + 1], c = 3 * triangles[3 * face + 2];
  const ux = positions[b] - positions[a],
    uy = positions[b + 1] - positions[a + 1],
    uz = positions[b + 2] - positions[a + 2];
  const vx = positions[c] - positions[a],
    vy = positions[c + 1] - positions[a + 1],
    vz = positions[c + 2] - positions[a + 2];
  const x = point[0] - positions[a], y = point[1] - positions[a + 1], z = point[2] - positions[a + 2];
  const uu = ux * ux + uy * uy + uz * uz, uv = ux * vx + uy * vy + uz * vz, vv = vx * vx + vy * vy + vz * vz;
  const pu = x * ux + y * uy + z * uz, pv = x * vx + y * vy + z * vz, size = uu * vv - uv * uv;
  const to = (s: number, t: number): number =>
    (x - s * ux - t * vx) ** 2 + (y - s * uy - t * vy) ** 2 + (z - s * uz - t * vz) ** 2;
  const s = (pu * vv - pv * uv) / size,
    t = (pv * uu - pu * uv) / size,
    across = clampToUnit((pv - pu - uv + uu) / (uu - 2 * uv + vv));
  const toSides = Math.min(to(clampToUnit(pu / uu), 0), to(0, clampToUnit(pv / vv)), to(1 - across, across));
  return s >= 0 && t >= 0 && s + t <= 1 ? Math.min(toSides, to(s, t)) : toSides;
}
