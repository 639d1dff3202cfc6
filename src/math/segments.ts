// Distances to line segments, in the plane and in space.
import { mix, type Vec3 } from "./vector.ts";

export type Segment = [from: Vec3, to: Vec3];

export const clampToUnit = (t: number): number => t > 0 ? Math.min(t, 1) : 0;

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
  const from = segment[0], to = segment[1], ux = to[0] - from[0], uy = to[1] - from[1], uz = to[2] - from[2];
  const px = point[0] - from[0], py = point[1] - from[1], pz = point[2] - from[2];
  const t = clampToUnit((px * ux + py * uy + pz * uz) / (ux * ux + uy * uy + uz * uz));
  const x = t * ux - px, y = t * uy - py, z = t * uz - pz;
  return Math.sqrt(x * x + y * y + z * z);
}

/** How far along `segment`, from 0 to 1, it comes nearest to `other`. */
export function closestApproach(segment: Segment, other: Segment): number {
  const from = segment[0], start = other[0];
  const ux = segment[1][0] - from[0], uy = segment[1][1] - from[1], uz = segment[1][2] - from[2];
  const vx = other[1][0] - start[0], vy = other[1][1] - start[1], vz = other[1][2] - start[2];
  const wx = start[0] - from[0], wy = start[1] - from[1], wz = start[2] - from[2];
  const uu = ux * ux + uy * uy + uz * uz, uv = ux * vx + uy * vy + uz * vz, vv = vx * vx + vy * vy + vz * vz;
  const uw = ux * wx + uy * wy + uz * wz, vw = vx * wx + vy * wy + vz * wz;
  const onLines = clampToUnit((uw * vv - vw * uv) / (uu * vv - uv * uv));
  return clampToUnit((uw + uv * clampToUnit((onLines * uv - vw) / vv)) / uu);
}

export function distanceBetweenSegments(segment: Segment, other: Segment): number {
  return distanceToSegment(other, mix(segment[0], segment[1], closestApproach(segment, other)));
}

/**
 * Whether a triangle may have a point within `range` of a place from which its nearest corner is `nearest` away. The
 * squared distance to any of its points is less than that corner's by a third of its `longest` side squared at most.
 */
export function mayComeWithin(nearest: number, longest: number, range: number): boolean {
  return nearest * nearest - longest * longest / 3 <= range * range;
}
