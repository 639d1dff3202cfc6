// From a point in space to the nearest point of a surface.
import { BufferAttribute, BufferGeometry, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import { nearestShare } from "../math/segments.ts";
import { boundsOf, cross, distance, dot, mix, subtract, type Vec3 } from "../math/vector.ts";
import type { Mesh } from "./mesh.ts";
import { cornersOf, type SurfacePoint, worldPosition } from "./surface.ts";

export type Locator = (point: Vec3) => SurfacePoint;

export function createLocator(mesh: Mesh): Locator {
  // The tree is in 32-bit floats, so it is built about the mesh's centre and only picks the face.
  const [low, high] = boundsOf(mesh.positions), centre = mix(low, high, 0.5), offset = new Vector3(...centre);
  const geometry = new BufferGeometry();
  const centred = new Float32Array(mesh.positions.length).map((_, i) => mesh.positions[i] - centre[i % 3]);
  geometry.setAttribute("position", new BufferAttribute(centred, 3));
  geometry.setIndex(new BufferAttribute(mesh.triangles, 1));
  const tree = new MeshBVH(geometry, { indirect: true });
  const query = new Vector3();
  // The tree may pass over faces with no area, and finds nothing if there are no others.
  return (point) =>
    nearestInFace(mesh, tree.closestPointToPoint(query.fromArray(point).sub(offset))?.faceIndex ?? 0, point);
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
