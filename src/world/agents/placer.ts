// Finds free places among agents who stand on the surface.
import { PointGrid } from "../../math/point-grid.ts";
import type { Random } from "../../math/random.ts";
import { cross, mix, subtract, unit, type Vec3 } from "../../math/vector.ts";
import { componentsOf } from "../../mesh/connect.ts";
import { areaNormal, faceArea } from "../../mesh/mesh.ts";
import { cornersOf, type SurfacePoint, worldPosition } from "../../mesh/surface.ts";
import { clearanceAt } from "../../mesh/walls.ts";
import { type Upright, uprightOn } from "../../regions/footprints.ts";
import { roomFor } from "../../regions/solids.ts";
import type { Abilities, Solid } from "../../scenario/types.ts";
import type { SpawnArea } from "../regions.ts";
import type { NavMesh } from "../surface/navmesh.ts";

/** What is in the way besides the agents. */
export interface Obstructions {
  /** Of the vertices, if they are not at rest. */
  positions?: Float64Array;
  solids: Solid[];
  inverted?: Uint8Array;
}

/** In radii: the nearest and the farthest that an agent is put from another of its party. */
const BESIDE = [2.6, 8], TRIES_BESIDE = 60;

const partAreas = new WeakMap<NavMesh, Float32Array>();

/** By face: the area of its connected part. */
function partAreasOf(navMesh: NavMesh): Float32Array {
  if (!partAreas.has(navMesh)) {
    const { count, ofFace } = componentsOf(navMesh.graph), areas = new Float64Array(count);
    ofFace.forEach((part, face) => areas[part] += faceArea(navMesh.graph, face));
    partAreas.set(navMesh, Float32Array.from(ofFace, (part) => areas[part]));
  }
  return partAreas.get(navMesh)!;
}

export class Placer {
  #count = 0;
  #feet: Float64Array;
  #radii: Float32Array;
  #grid: PointGrid;
  #upright: Upright;

  constructor(readonly navMesh: NavMesh, capacity: number, largestRadius: number, readonly around: Obstructions) {
    this.#feet = new Float64Array(3 * capacity);
    this.#radii = new Float32Array(capacity);
    this.#grid = new PointGrid(capacity, 2 * largestRadius);
    this.#upright = uprightOn(this.#mesh, (face) => around.inverted?.[face] ?? 0);
  }

  get #mesh() {
    return {
      positions: this.around.positions ?? this.navMesh.graph.positions,
      triangles: this.navMesh.graph.triangles,
    };
  }

  add(feet: Vec3, radius: number): void {
    for (let axis = 0; axis < 3; axis++) this.#feet[3 * this.#count + axis] = feet[axis];
    this.#radii[this.#count] = radius;
    this.#grid.add(this.#count++, feet[0], feet[1], feet[2]);
  }

  /** Puts an agent at this point, unless somebody or something is there. */
  take(
    point: SurfacePoint,
    radius: number,
    abilities: Abilities = {},
    feet = worldPosition(this.#mesh, point),
  ): boolean {
    if (this.#overlaps(feet, radius) || this.isBlocked(point, feet, radius, abilities)) return false;
    this.add(feet, radius);
    return true;
  }

  /** Puts an agent at a random free place in the area, if one of its `tries` finds one. */
  drop(
    area: SpawnArea,
    radius: number,
    random: Random,
    tries: number,
    abilities?: Abilities,
  ): SurfacePoint | undefined {
    const isAtRest = !this.around.positions;
    for (; tries > 0; tries--) {
      const sample = area.sample(random);
      if (isAtRest && this.#overlaps(sample, radius)) continue;
      const point = this.navMesh.locate(sample), feet = isAtRest ? sample : worldPosition(this.#mesh, point);
      if (
        !this.hasRoom(point, sample, radius) || !area.within(point) || this.isBlocked(point, feet, radius, abilities)
      ) {
        continue;
      }
      if (!isAtRest && this.#overlaps(feet, radius)) continue;
      this.add(feet, radius);
      return point;
    }
  }

  /** As `drop`, but within a few bodies of somebody, and on the same ground. */
  dropBeside(
    other: SurfacePoint,
    area: SpawnArea,
    radius: number,
    random: Random,
    abilities?: Abilities,
  ): SurfacePoint | undefined {
    const { graph, locate } = this.navMesh,
      corners = cornersOf(graph, other.face),
      centre = worldPosition(graph, other);
    const x = unit(subtract(corners[1], corners[0])), y = cross(unit(areaNormal(graph, other.face)), x);
    let tries = 0;
    const sample = (): Vec3 => {
      const angle = 2 * Math.PI * random(),
        far = radius * (BESIDE[0] + (BESIDE[1] - BESIDE[0]) * tries++ / TRIES_BESIDE);
      const aim = centre.map((metres, axis) => metres + far * (Math.cos(angle) * x[axis] + Math.sin(angle) * y[axis]));
      return worldPosition(graph, locate(aim as Vec3));
    };
    // A wall that stands between the two comes near to the way from one to the other.
    const isInSight = (point: SurfacePoint): boolean =>
      [0.25, 0.5, 0.75].map((share) => mix(centre, worldPosition(graph, point), share))
        .every((between) => this.hasRoom(locate(between), between, radius));
    const beside = { ...area, sample, within: (point: SurfacePoint) => area.within(point) && isInSight(point) };
    return this.drop(beside, radius, random, TRIES_BESIDE, abilities);
  }

  /** Whether the surface at rest has room for an agent at this point, which is at `feet`. */
  hasRoom({ face }: SurfacePoint, feet: Vec3, radius: number): boolean {
    const { navMesh } = this;
    return clearanceAt(navMesh.walls[face], feet) >= radius && partAreasOf(navMesh)[face] >= Math.PI * radius ** 2;
  }

  isBlocked({ face }: SurfacePoint, feet: Vec3, radius: number, abilities: Abilities = {}): boolean {
    for (const solid of this.around.solids) {
      if (solid.object === this.navMesh.rigid.objectOf[face]) continue;
      if (roomFor(abilities, solid, feet, this.#upright(face), radius) < radius) return true;
    }
    return false;
  }

  /** In space, which is never farther than along the surface. */
  #overlaps(at: Vec3, radius: number): boolean {
    const feet = this.#feet, radii = this.#radii, x = at[0], y = at[1], z = at[2];
    const touches = (other: number): boolean =>
      (feet[3 * other] - x) ** 2 + (feet[3 * other + 1] - y) ** 2 + (feet[3 * other + 2] - z) ** 2 <
        (radius + radii[other]) ** 2;
    return this.#grid.find(x, y, z, touches) >= 0;
  }
}
