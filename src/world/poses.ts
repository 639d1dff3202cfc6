// Where on the surface a frame's agents stand. Regions and lines lie on the surface at rest, and ride with it.
import type { Vec3 } from "../math/vector.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { SurfacePoint } from "../mesh/surface.ts";
import { placed, unplaced } from "../motion/objects.ts";
import type { Body } from "../platforms/bodies.ts";
import type { World } from "./world.ts";

const poses = new WeakMap<World, Mesh & { time: number }>();

/** The surface at a time. All who ask share one copy, which holds until another time is asked for. */
export function surfaceAt(world: World, time: number): Mesh {
  const { animator, ground: { graph } } = world;
  if (!animator) return graph;
  let pose = poses.get(world);
  if (!pose) poses.set(world, pose = { positions: graph.positions.slice(), triangles: graph.triangles, time: NaN });
  if (pose.time !== time) animator.positionsAt(pose.time = time, pose.positions);
  return pose;
}

/** The mesh or the object that a face belongs to. */
export const bodyOf = ({ ground: { rigging } }: World, face: number): Body =>
  rigging.bodies[rigging.objectOf[face] + 1];

/** Where a point that a body carries at `time` lies with that body at rest. */
export function carriedBack({ ground: { rigging } }: World, body: Body, point: Vec3, time: number): Vec3 {
  if (!body.canMove) return point;
  return placed(body.rest, unplaced(rigging.poseOf(body, time), point, rigging.up), rigging.up);
}

/** Rounding may put it a little outside its face. To pull it in would move it far along a sliver. */
export function footholdOf(world: World, feet: Vec3, face: number, time: number): SurfacePoint {
  const { positions: at, triangles } = surfaceAt(world, time);
  const spot = carriedBack(world, bodyOf(world, face), feet, time);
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
