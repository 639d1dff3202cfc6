// The surface as the scene holds it: in metres from the header's origin, so that 32-bit floats are exact enough.
import { type Box3, BufferAttribute, BufferGeometry, DoubleSide, type Ray, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import { largest } from "../../src/math/arrays.ts";
import type { Vec3 } from "../../src/math/vector.ts";
import type { OpenedRecording } from "../data/client.ts";
import { HEAD } from "../layers/agent-shapes.ts";

export interface Hit {
  point: Vector3;
  face: number;
  distance: number;
}

export interface Ground {
  /** Without an index: the corners of face `f` are vertices `3f` to `3f + 2`. */
  geometry: BufferGeometry;
  bounds: Box3;
  up: Vector3;
  /** How far the tallest agent reaches from the surface. */
  headroom: number;
  /** Carries a point from the scenario's coordinates into the scene's. */
  toScene(point: Vec3): Vector3;
  toScenario(point: Vector3): Vec3;
  firstHit(ray: Ray): Hit | undefined;
  nearest(point: Vector3): Hit | undefined;
}

export function createGround({ header: { surface, origin, up, agents }, shading }: OpenedRecording): Ground {
  const corners = new Float32Array(3 * surface.triangles.length);
  surface.triangles.forEach((vertex, corner) => {
    for (let axis = 0; axis < 3; axis++) {
      corners[3 * corner + axis] = surface.positions[3 * vertex + axis] - origin[axis];
    }
  });
  const geometry = new BufferGeometry()
    .setAttribute("position", new BufferAttribute(corners, 3))
    .setAttribute("normal", new BufferAttribute(shading.cornerNormals, 3));
  geometry.computeBoundingBox();
  geometry.computeBoundingSphere();

  // Built when first needed, and indirect so that faces keep their numbers.
  let built: MeshBVH | undefined;
  const tree = () => built ??= new MeshBVH(geometry, { indirect: true });
  const toHit = (found: { point: Vector3; faceIndex?: number | null; distance: number } | null) =>
    found ? { point: found.point, face: found.faceIndex!, distance: found.distance } : undefined;
  return {
    geometry,
    bounds: geometry.boundingBox!,
    up: up === "y" ? new Vector3(0, 1, 0) : new Vector3(0, 0, 1),
    headroom: (HEAD.height + HEAD.radius) * Math.max(largest(agents.radius), 0),
    toScene: ([x, y, z]) => new Vector3(x - origin[0], y - origin[1], z - origin[2]),
    toScenario: ({ x, y, z }) => [x + origin[0], y + origin[1], z + origin[2]],
    firstHit: (ray) => toHit(tree().raycastFirst(ray, DoubleSide)),
    nearest: (point) => toHit(tree().closestPointToPoint(point)),
  };
}
