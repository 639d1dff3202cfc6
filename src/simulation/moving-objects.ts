// Moves the floors of the objects, and with them the agents who stand there.
import type { Commands } from "../gpu/commands.ts";
import { packVertices, type SurfaceTables } from "../gpu/surface.ts";
import { pointAt, type Vec3 } from "../math/vector.ts";
import { placed, unplaced } from "../motion/objects.ts";
import type { Body } from "../platforms/bodies.ts";
import type { NavMesh } from "../world/surface/navmesh.ts";

/** An agent is a place on a face, and a rigid face keeps its shape. So only the vertices have to follow. */
export class MovingObjects {
  /** Of all vertices, after the last step. */
  readonly positions: Float64Array;
  #first: number;
  #moving: { body: Body; vertices: [vertex: number, own: Vec3][] }[];

  constructor(readonly navMesh: NavMesh, readonly surface: SurfaceTables, readonly origin: Vec3) {
    const { graph: { positions, triangles }, rigid: { bodies, up } } = navMesh;
    this.positions = positions.slice();
    this.#moving = bodies.filter(({ canMove }) => canMove).map((body) => {
      const own = new Set(triangles.subarray(3 * body.firstFace, 3 * (body.firstFace + body.faceCount)));
      return {
        body,
        vertices: [...own].map((vertex) => [vertex, unplaced(body.rest, pointAt(positions, vertex), up)]),
      };
    });
    this.#first = this.#moving.flatMap(({ vertices }) => vertices).reduce(
      (least, [vertex]) => Math.min(least, vertex),
      positions.length / 3,
    );
  }

  /** Submits the commands so far, since they need the old vertices. */
  moveTo(commands: Commands, time: number): void {
    const { rigid } = this.navMesh, { vertices: table, quantum } = this.surface;
    for (const { body, vertices } of this.#moving) {
      const pose = rigid.poseOf(body, time);
      for (const [vertex, own] of vertices) this.positions.set(placed(pose, own, rigid.up), 3 * vertex);
    }
    commands.submit();
    table.upload(packVertices(this.positions.subarray(3 * this.#first), this.origin, quantum), this.#first);
  }
}
