// A region, laid on the faces of a surface.
import type { Mesh } from "../mesh/mesh.ts";
import { framePosition, type SurfacePoint } from "../mesh/surface.ts";
import type { Seed } from "../routing/field.ts";
import type { Graph } from "../routing/graph.ts";
import { isFreeFace, type NavLayer } from "../routing/layer.ts";

/** The part of a face that lies within `radius` of (x, y) in its frame. */
export interface DiscPiece {
  x: number;
  y: number;
  radius: number;
}

export interface Patch {
  /** The faces that it touches. Those that it covers have no piece. */
  faces: Map<number, DiscPiece | undefined>;
  /** The corners of those faces. Distances are to the region's edge, and not positive inside it. */
  corners: Map<number, Seed>;
  /** Of a disc. */
  source?: { point: SurfacePoint; radius: number };
}

/** A source this far behind a region, in metres, sends out the straight fronts that its sides do. */
const DISTANT_ORIGIN = -1e5;

/** The patch that is just these faces. */
export function coveringPatch({ triangles }: Mesh, faces: Iterable<number>): Patch {
  const patch: Patch = { faces: new Map(), corners: new Map() };
  for (const face of faces) {
    patch.faces.set(face, undefined);
    for (const vertex of triangles.subarray(3 * face, 3 * face + 3)) {
      patch.corners.set(vertex, { vertex, distance: 0, origin: DISTANT_ORIGIN, heading: NaN });
    }
  }
  return patch;
}

export function patchContains(graph: Graph, { faces }: Patch, point: SurfacePoint): boolean {
  const piece = faces.get(point.face);
  if (!piece) return faces.has(point.face);
  const [x, y] = framePosition(graph.shapes, point);
  return Math.hypot(x - piece.x, y - piece.y) <= piece.radius;
}

/** Where a field to this goal starts: at the vertices inside it, and those from which an agent can walk straight in. */
export function goalSeeds(graph: Graph, layer: NavLayer, { faces, corners }: Patch): Seed[] {
  const seeds = [...corners.values()].filter(({ distance }) => distance <= 0);
  for (const [face, piece] of faces) {
    if (!piece || !isFreeFace(graph, layer, face)) continue;
    for (let corner = 3 * face; corner < 3 * face + 3; corner++) seeds.push(corners.get(graph.triangles[corner])!);
  }
  return seeds;
}
