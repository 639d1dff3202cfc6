// From a point in space to the nearest point of a surface.
import { once } from "../math/arrays.ts";
import { nearestShare } from "../math/segments.ts";
import { cross, distance, dot, subtract, type Vec3 } from "../math/vector.ts";
import { FaceTree } from "./face-tree.ts";
import type { Mesh } from "./mesh.ts";
import { cornersOf, type SurfacePoint, worldPosition } from "./surface.ts";

export type Locator = (point: Vec3) => SurfacePoint;

export function createLocator(mesh: Mesh): Locator {
  const tree = once(() => new FaceTree(mesh));
  return (point) => nearestInFace(mesh, tree().nearest(point), point);
}

/** The foot of the point if that is inside the face, or else the nearest point of its edges. */
function nearestInFace(mesh: Mesh, face: number, point: Vec3): SurfacePoint {
  const [a, b, c] = cornersOf(mesh, face), ab = subtract(b, a), ac = subtract(c, a), toPoint = subtract(point, a);
  const normal = cross(ab, ac), squared = dot(normal, normal);
  const u = dot(cross(toPoint, ac), normal) / squared, v = dot(cross(ab, toPoint), normal) / squared;
  const acrossFromA = nearestShare([b, c], point);
  const places = [
    { face, u: nearestShare([a, b], point), v: 0 },
    { face, u: 0, v: nearestShare([a, c], point) },
    { face, u: 1 - acrossFromA, v: acrossFromA },
  ];
  // In a sliver the foot is mostly rounding, so it has to compete too.
  if (u >= 0 && v >= 0 && u + v <= 1) places.push({ face, u, v });
  const gaps = places.map((place) => distance(worldPosition(mesh, place), point));
  return places[Math.max(0, gaps.indexOf(Math.min(...gaps)))];
}
