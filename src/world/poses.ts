// Where the moving parts of a world are at a time, and where an agent of a frame stands on the surface at rest.
import type { Vec3 } from "../math/vector.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { SurfacePoint } from "../mesh/surface.ts";
import type { Animator } from "../motion/animator.ts";
import { placed, unplaced } from "../motion/objects.ts";
import type { Body } from "../platforms/bodies.ts";
import type { NavMesh } from "./surface/navmesh.ts";
import type { World } from "./world.ts";

type Deforming = Pick<World, "navMesh" | "animator">;

const poses = new WeakMap<Animator, Mesh & { time: number }>();

/** The surface at a time. All who ask share one copy, which holds until another time is asked for. */
export function surfaceAt({ animator, navMesh: { graph } }: Deforming, time: number): Mesh {
  if (!animator) return graph;
  let pose = poses.get(animator);
  if (!pose) poses.set(animator, pose = { positions: graph.positions.slice(), triangles: graph.triangles, time: NaN });
  if (pose.time !== time) animator.positionsAt(pose.time = time, pose.positions);
  return pose;
}

/** The mesh or the object that a face belongs to. */
export const bodyOf = ({ rigid }: NavMesh, face: number): Body => rigid.bodies[rigid.objectOf[face] + 1];

/** Where a point that a body carries at `time` lies with that body at rest. */
export function carriedBack({ rigid }: NavMesh, body: Body, point: Vec3, time: number): Vec3 {
  if (!body.canMove) return point;
  return placed(body.rest, unplaced(rigid.poseOf(body, time), point, rigid.up), rigid.up);
}

/** Rounding may put it a little outside its face. To pull it in would move it far along a sliver. */
export function surfacePointOf(world: Deforming, feet: Vec3, face: number, time: number): SurfacePoint {
  const { positions: at, triangles } = surfaceAt(world, time);
  const spot = carriedBack(world.navMesh, bodyOf(world.navMesh, face), feet, time);
  const a = 3 * triangles[3 * face], b = 3 * triangles[3 * face + 1], c = 3 * triangles[3 * face + 2];
  const bx = at[b] - at[a], by = at[b + 1] - at[a + 1], bz = at[b + 2] - at[a + 2];
  const cx = at[c] - at[a], cy = at[c + 1] - at[a + 1], cz = at[c + 2] - at[a + 2];
  const x = spot[0] - at[a], y = spot[1] - at[a + 1], z = spot[2] - at[a + 2];
  const bb = bx * bx + by * by + bz * bz, bc = bx * cx + by * cy + bz * cz, cc = cx * cx + cy * cy + cz * cz;
  const alongB = x * bx + y * by + z * bz, alongC = x * cx + y * cy + z * cz, spread = bb * cc - bc * bc;
  if (!(spread > 1e-12 * bb * cc)) {
    return bb > cc ? { face, u: alongB / bb, v: 0 } : { face, u: 0, v: alongC / cc || 0 };
  }
  return { face, u: (cc * alongB - bc * alongC) / spread, v: (bb * alongC - bc * alongB) / spread };
}
