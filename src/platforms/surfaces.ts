// The navigable surfaces of one kind of agent, each with spots from which to jump and on which to land.
//
// The roadmap for walking is the surface's own vertices that the agent fits on. Unlike a random one, it misses no gap.
import { boundsOf, distance, length, type Vec3 } from "../math/vector.ts";
import { areaNormal, faceArea } from "../mesh/mesh.ts";
import { BORDER, faceOf, type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import { placed, unplaced } from "../motion/objects.ts";
import { Walkability } from "../routing/field.ts";
import type { Graph } from "../routing/graph.ts";
import { isFreeFace, type NavLayer } from "../routing/layer.ts";
import { alongEdge, latticeIn, type Spot, SpotGrid } from "./spots.ts";
import type { Watch } from "./watch.ts";

/** In radii: the spacing of spots, unless a surface would then have more than so many. */
const SPACING = 1.4, MOST_SPOTS = 30_000;
/** In radii. A spot that is farther from the rim counts as this far. */
const DEEPEST = 8;
/** The share of the ground that a full surface has given to the squares around its agents. */
const FULL = 0.55;
/** The capacity from which opposed crowds get past each other on a surface. */
const HAVEN = 100;

/** A surface as all kinds of agent know it. Each has its own platform there, and the first gives the area. */
export interface PlatformSite {
  id: number;
  area: number;
}

/** A part of a body within which an agent can walk anywhere. */
export class Platform {
  readonly spots: SpotGrid;
  readonly rim: SpotGrid;
  /** Of where an agent's centre can be. */
  readonly area: number;
  readonly site: PlatformSite;
  /** The box around it in space, as of the last call of `follow`. */
  box: Vec3[] = [];
  #corners: Vec3[];
  /** How far the rim is from a fall. */
  #margin: number;

  /** `sites` is by face, and gets this one's. */
  constructor(readonly watch: Watch, graph: Graph, readonly layer: NavLayer, faces: number[], sites: PlatformSite[]) {
    const { up, body: { rest } } = watch, { radius } = layer;
    this.area = faces.reduce((sum, face) => sum + faceArea(graph, face), 0);
    const known = faces.find((face) => sites[face]);
    this.site = known === undefined ? { id: faces[0], area: this.area } : sites[known];
    for (const face of faces) sites[face] ??= this.site;
    const spacing = Math.max(SPACING * radius, Math.sqrt(this.area / MOST_SPOTS)), own = new Set(faces);
    [this.spots, this.rim] = [new SpotGrid(3 * spacing, up), new SpotGrid(3 * spacing, up)];
    const spotAt = (point: SurfacePoint): Spot => ({ point, at: unplaced(rest, worldPosition(graph, point), up) });
    this.#margin = radius;
    for (const face of faces) {
      for (const point of latticeIn(graph, face, spacing, up)) this.spots.add(spotAt(point));
      for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
        if (graph.twins[edge] !== BORDER && own.has(faceOf(graph.twins[edge]))) continue;
        if (layer.walkability[graph.triangles[edge]] !== Walkability.rim) this.#margin = 0;
        for (const spot of alongEdge(graph, edge, spacing).map(spotAt)) {
          if (this.rim.near(spot.at, spacing / 2).some(({ at }) => distance(at, spot.at) < spacing / 2)) continue;
          for (const grid of [this.rim, this.spots]) grid.add(spot);
        }
      }
    }
    const ends = boundsOf(this.spots.all.flatMap(({ at }) => at));
    this.#corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [0, 1, 2].map((axis) => ends[i >> axis & 1][axis]) as Vec3);
    this.follow();
  }

  get capacity(): number {
    const side = 2 * this.layer.radius;
    return Math.max(1, Math.floor(FULL * (Math.sqrt(this.area) / side + 1) ** 2));
  }

  get isHaven(): boolean {
    return this.capacity >= HAVEN;
  }

  follow(): void {
    const [low, high] = this.box = boundsOf([]);
    for (const corner of this.#corners) {
      const at = this.inSpace(corner);
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], at[axis]);
        high[axis] = Math.max(high[axis], at[axis]);
      }
    }
  }

  inSpace(point: Vec3): Vec3 {
    return placed(this.watch.pose, point, this.watch.up);
  }

  inOwnFrame(point: Vec3): Vec3 {
    return unplaced(this.watch.pose, point, this.watch.up);
  }

  /** How far an agent can miss a spot and still land on the surface. */
  depthOf(spot: Spot): number {
    const deepest = DEEPEST * this.layer.radius;
    return spot.depth ??= this.#margin +
      this.rim.near(spot.at, deepest).reduce((least, { at }) => Math.min(least, distance(at, spot.at)), deepest);
  }
}

/** By island. `level` is the least cosine of a slope to stand on, and `inverted` tells a face's top from its bottom. */
export function platformsOf(
  watches: Watch[],
  graph: Graph,
  layer: NavLayer,
  level: number,
  inverted: Uint8Array,
  sites: PlatformSite[],
): Map<number, Platform> {
  const platforms = new Map<number, Platform>();
  for (const watch of watches) {
    const { firstFace, faceCount } = watch.body;
    const faces = Array.from({ length: faceCount }, (_, i) => firstFace + i).filter((face) => {
      const normal = areaNormal(graph, face);
      return isFreeFace(graph, layer, face) && normal[watch.up] * (inverted[face] ? -1 : 1) > level * length(normal);
    });
    for (const [island, some] of Map.groupBy(faces, (face) => layer.island[graph.triangles[3 * face]])) {
      platforms.set(island, new Platform(watch, graph, layer, some, sites));
    }
  }
  return platforms;
}
