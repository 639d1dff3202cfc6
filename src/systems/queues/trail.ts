// The places at which a queue's agents stand: from its goal along its path, and on from there for as far as it grows.
import { cross, distance, dot, length, mix, subtract, unit, type Vec3 } from "../../math/vector.ts";
import { areaNormal, type Mesh } from "../../mesh/mesh.ts";
import { type SurfacePoint, worldPosition } from "../../mesh/surface.ts";
import { clearanceAt } from "../../mesh/walls.ts";
import { type LaidQueue, PATH_SPACING } from "../../world/queues.ts";
import type { NavMesh } from "../../world/surface/navmesh.ts";

/** Radians by which a growing trail tries to turn, in order, where it cannot go straight on. */
const TURNS = [0, 0.2, 0.4, 0.7, 1.1, 1.6].flatMap((turn) => turn ? [turn, -turn] : [0]);
/** In spacings: how far ahead a growing trail has to be clear, and how far it keeps from its own earlier points. */
const FORESIGHT = 3, BERTH = 3.5;

export class Trail {
  readonly points: SurfacePoint[];
  /** By point: metres from the first. */
  readonly arcs: number[] = [0];
  readonly spacing: number;
  #atRest: Vec3[];
  #isStuck = false;

  /** `mesh` has the vertices where they are now. */
  constructor(readonly navMesh: NavMesh, readonly mesh: Mesh, { points }: LaidQueue) {
    this.points = [...points];
    this.spacing = PATH_SPACING * navMesh.layers[0].radius;
    this.#atRest = points.map((point) => worldPosition(navMesh.graph, point));
    this.#atRest.slice(1).forEach((at, i) => this.arcs.push(this.arcs[i] + distance(at, this.#atRest[i])));
  }

  /** Where it is `arc` metres from its start, or at its end if it cannot grow so long. */
  at(arc: number): Vec3 {
    while (this.arcs.at(-1)! < arc && !this.#isStuck) this.#grow();
    const { arcs, points, mesh } = this, after = Math.max(1, this.#firstFrom(arc));
    const share = Math.max(0, Math.min(1, (arc - arcs[after - 1]) / (arcs[after] - arcs[after - 1]) || 0));
    return mix(worldPosition(mesh, points[after - 1]), worldPosition(mesh, points[after]), share);
  }

  /** The arc of the point that is nearest to `feet`, of those within `reach` metres of the arc `near`. */
  arcOf(feet: Vec3, near = 0, reach = Infinity): number {
    let best = 0, least = Infinity;
    for (let i = this.#firstFrom(near - reach), end = this.#firstFrom(near + reach); i <= end; i++) {
      const gap = distance(feet, worldPosition(this.mesh, this.points[i]));
      if (gap < least) [best, least] = [i, gap];
    }
    return this.arcs[best];
  }

  /** A unit vector across the trail at an arc, to the side on which `feet` are. */
  sideAt(arc: number, feet: Vec3): Vec3 {
    const here = this.at(arc), normal = areaNormal(this.mesh, this.points[this.#firstFrom(arc)].face);
    const across = cross(normal, subtract(this.at(arc + this.spacing), here));
    return mix([0, 0, 0], across, (dot(across, subtract(feet, here)) < 0 ? -1 : 1) / (length(across) || 1));
  }

  /** The first point at or beyond an arc, or else the last. */
  #firstFrom(arc: number): number {
    let low = 0, high = this.arcs.length - 1;
    while (low < high) {
      const middle = low + high >> 1;
      if (this.arcs[middle] >= arc) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  #grow(): void {
    const { graph, locate, walls, layers: [{ radius }] } = this.navMesh, { spacing } = this, atRest = this.#atRest;
    const last = atRest.at(-1)!, normal = unit(areaNormal(graph, this.points.at(-1)!.face));
    const left = unit(cross(normal, subtract(last, atRest.at(-2)!))), ahead = cross(left, normal);
    const earlier = atRest.slice(0, -Math.ceil(2 * BERTH));
    for (const turn of TURNS) {
      const stepped = (spacings: number): SurfacePoint | undefined => {
        const aim = last.map((metres, axis) =>
          metres + spacings * spacing * (Math.cos(turn) * ahead[axis] + Math.sin(turn) * left[axis])
        ) as Vec3;
        const point = locate(aim), at = worldPosition(graph, point);
        const isClear = distance(at, aim) < spacings * spacing / 2 && clearanceAt(walls[point.face], at) >= radius;
        return isClear && earlier.every((other) => distance(other, at) >= BERTH * spacing) ? point : undefined;
      };
      const point = stepped(FORESIGHT) && stepped(1);
      if (!point) continue;
      this.points.push(point);
      atRest.push(worldPosition(graph, point));
      this.arcs.push(this.arcs.at(-1)! + distance(last, atRest.at(-1)!));
      return;
    }
    this.#isStuck = true;
  }
}
