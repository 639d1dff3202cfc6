// Finds free places among agents who stand on the surface.
import { PointGrid } from "../../math/point-grid.ts";
import type { Random } from "../../math/random.ts";
import type { Vec3 } from "../../math/vector.ts";
import { componentsOf } from "../../mesh/connect.ts";
import { faceArea } from "../../mesh/mesh.ts";
import { type SurfacePoint, worldPosition } from "../../mesh/surface.ts";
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
    return !this.#overlaps(feet, radius) && this.#takeUnlessBlocked(point, radius, abilities, feet);
  }

  #takeUnlessBlocked(point: SurfacePoint, radius: number, abilities: Abilities, feet: Vec3): boolean {
    for (const solid of this.around.solids) {
      if (solid.object === this.navMesh.rigid.objectOf[point.face]) continue;
      if (roomFor(abilities, solid, feet, this.#upright(point.face), radius) < radius) return false;
    }
    this.add(feet, radius);
    return true;
  }

  /** Puts an agent at a random free place in the area, if one of its `tries` finds one. */
  drop(
    area: SpawnArea,
    radius: number,
    random: Random,
    tries: number,
    abilities: Abilities = {},
  ): SurfacePoint | undefined {
    const { locate, walls } = this.navMesh, partArea = partAreasOf(this.navMesh), isAtRest = !this.around.positions;
    for (; tries > 0; tries--) {
      const feet = area.sample(random);
      if (isAtRest && this.#overlaps(feet, radius)) continue;
      const point = locate(feet);
      const fits = clearanceAt(walls[point.face], feet) >= radius && partArea[point.face] >= Math.PI * radius ** 2;
      if (!fits || !area.within(point)) continue;
      if (isAtRest ? this.#takeUnlessBlocked(point, radius, abilities, feet) : this.take(point, radius, abilities)) {
        return point;
      }
    }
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
