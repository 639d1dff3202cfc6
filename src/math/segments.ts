// Distances to line segments, in the plane and in space.
import { dot, mix, subtract, type Vec3 } from "./vector.ts";

export type Segment = [from: Vec3, to: Vec3];

const clampToUnit = (t: number): number => t > 0 ? Math.min(t, 1) : 0;

/** The squared distance from the origin of the plane to the segment from (ax, ay) to (bx, by). */
export function squaredGap(ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax, dy = by - ay;
  const t = clampToUnit(-(ax * dx + ay * dy) / (dx * dx + dy * dy));
  const x = ax + t * dx, y = ay + t * dy;
  return x * x + y * y;
}

/** How far along the segment, from 0 to 1, it comes nearest to the point. */
export function nearestShare(segment: Segment, point: Vec3): number {
  const from = segment[0], to = segment[1], x = to[0] - from[0], y = to[1] - from[1], z = to[2] - from[2];
  const along = (point[0] - from[0]) * x + (point[1] - from[1]) * y + (point[2] - from[2]) * z;
  return clampToUnit(along / (x * x + y * y + z * z));
}

export function nearestPoint(segment: Segment, point: Vec3): Vec3 {
  return mix(segment[0], segment[1], nearestShare(segment, point));
}

export function distanceToSegment(segment: Segment, point: Vec3): number {
  const from = segment[0], to = segment[1], t = nearestShare(segment, point);
  const x = from[0] - point[0] + t * (to[0] - from[0]), y = from[1] - point[1] + t * (to[1] - from[1]);
  const z = from[2] - point[2] + t * (to[2] - from[2]);
  return Math.sqrt(x * x + y * y + z * z);
}

/** How far along `segment`, from 0 to 1, it comes nearest to `other`. */
export function closestApproach(segment: Segment, other: Segment): number {
  const u = subtract(segment[1], segment[0]), v = subtract(other[1], other[0]), w = subtract(other[0], segment[0]);
  const uv = dot(u, v), vv = dot(v, v);
  const onLines = clampToUnit((dot(u, w) * vv - dot(v, w) * uv) / (dot(u, u) * vv - uv * uv));
  return nearestShare(segment, nearestPoint(other, mix(segment[0], segment[1], onLines)));
}

/**
 * Whether a triangle may have a point within `range` of a place from which its nearest corner is `nearest` away. The
 * squared distance to any of its points is less than that corner's by a third of its `longest` side squared at most.
 */
export function mayComeWithin(nearest: number, longest: number, range: number): boolean {
  return nearest * nearest - longest * longest / 3 <= range * range;
}
