// From a point in space to the nearest point of a surface.
import { BufferAttribute, BufferGeometry, Triangle, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import { boundsOf, mix, type Vec3 } from "../math/vector.ts";
import type { Mesh } from "./mesh.ts";
import { cornersOf, type SurfacePoint } from "./surface.ts";

export type Locator = (point: Vec3) => SurfacePoint;

export function createLocator(mesh: Mesh): Locator {
  // The tree is in 32-bit floats, so it is built about the mesh's centre and only picks the face.
  const [low, high] = boundsOf(mesh.positions), centre = mix(low, high, 0.5), offset = new Vector3(...centre);
  const geometry = new BufferGeometry();
  const centred = new Float32Array(mesh.positions.length).map((_, i) => mesh.positions[i] - centre[i % 3]);
  geometry.setAttribute("position", new BufferAttribute(centred, 3));
  geometry.setIndex(new BufferAttribute(mesh.triangles, 1));
  const tree = new MeshBVH(geometry, { indirect: true });
  const query = new Vector3(), nearest = new Vector3(), weights = new Vector3(), triangle = new Triangle();
  return (point) => {
    const face = tree.closestPointToPoint(query.fromArray(point).sub(offset))!.faceIndex;
    const [a, b, c] = cornersOf(mesh, face);
    triangle.a.fromArray(a);
    triangle.b.fromArray(b);
    triangle.c.fromArray(c);
    triangle.closestPointToPoint(query.fromArray(point), nearest);
    if (!triangle.getBarycoord(nearest, weights) || !Number.isFinite(weights.y)) return { face, u: 1 / 3, v: 1 / 3 };
    const u = Math.min(1, Math.max(0, weights.y));
    return { face, u, v: Math.min(1 - u, Math.max(0, weights.z)) };
  };
}
