// The base mesh, and where the surface lies in it.
import { bucketBy, type Buckets } from "../../math/arrays.ts";
import { BORDER, faceOf, framePosition, next, previous, type SurfacePoint, vertexCount } from "../../mesh/surface.ts";
import { Walkability } from "../field.ts";
import type { Graph } from "../graph.ts";
import { restoreAreas } from "./areas.ts";
import { footOf, triangleHeight } from "./charts.ts";
import { Draft, GONE } from "./draft.ts";
import { thin } from "./thin.ts";

/** A face is never taken to be thinner than this share of its edge, so that nothing divides by its height. */
const THINNEST = 1e-6;

export interface BaseDomain {
  triangles: Uint32Array;
  twins: Int32Array;
  /** See `edgeShapes`. */
  shapes: Float64Array;
  /** By vertex of the base mesh: that of the surface. */
  kept: Uint32Array;
  /** By face of the base mesh: the vertices of the surface that were dropped and lie in it. */
  dropped: Buckets;
  /** By dropped vertex: x and y in the frame of its face. */
  places: Float64Array;
  /** Where a point of the surface lies in the base mesh, if its face is free. */
  locate(point: SurfacePoint): SurfacePoint | undefined;
}

export const baseCorner = (corner: number): SurfacePoint => ({
  face: faceOf(corner),
  u: +(corner % 3 === 1),
  v: +(corner % 3 === 2),
});

export function createBase(graph: Graph, walkability: Uint8Array, tolerance: number): BaseDomain {
  const draft = new Draft(graph, walkability), { lineage } = draft;
  const isFree = Uint8Array.from(draft.serial, (serial) => +(serial !== GONE)), firstCorners = draft.cornerOf.slice();
  thin(draft, tolerance);
  restoreAreas(draft);
  const { faceOfSerial, ...mesh } = compact(draft), { shapes } = mesh;
  const locate = (point: SurfacePoint): SurfacePoint | undefined => {
    if (!isFree[point.face]) return;
    const { face, u, v } = lineage.follow(point);
    return { face: faceOfSerial.get(face)!, u, v };
  };
  const homes = new Int32Array(vertexCount(graph)).fill(-1), places = new Float64Array(2 * homes.length);
  draft.original.forEach((vertex, own) => {
    if (draft.cornerOf[own] !== GONE) return;
    const point = locate(baseCorner(firstCorners[own]))!;
    homes[vertex] = point.face;
    places.set(framePosition(shapes, point), 2 * vertex);
  });
  return { ...mesh, dropped: bucketBy(homes, faceOfSerial.size), places, locate };
}

/** Numbers the faces and vertices that are left. */
function compact(
  draft: Draft,
): Pick<BaseDomain, "triangles" | "twins" | "shapes" | "kept"> & { faceOfSerial: Map<number, number> } {
  const { serial, lengths, cornerOf, original } = draft, faceOfSerial = new Map<number, number>();
  const edges: number[] = [], kept: number[] = [];
  serial.forEach((number, face) => {
    if (number === GONE) return;
    faceOfSerial.set(number, faceOfSerial.size);
    edges.push(3 * face, 3 * face + 1, 3 * face + 2);
  });
  const numbers = cornerOf.map((corner, vertex) => corner === GONE ? GONE : kept.push(original[vertex]) - 1);
  const shapes = new Float64Array(3 * edges.length);
  edges.forEach((edge, i) => {
    const base = lengths[edge], near = lengths[previous(edge)], x = footOf(base, near, lengths[next(edge)]);
    shapes.set([base, x, Math.max(triangleHeight(near, x), THINNEST * base)], 3 * i);
  });
  return {
    triangles: Uint32Array.from(edges, (edge) => numbers[draft.triangles[edge]]),
    twins: Int32Array.from(edges, (edge) => {
      const twin = draft.twins[edge];
      return twin === BORDER ? BORDER : 3 * faceOfSerial.get(serial[faceOf(twin)])! + twin % 3;
    }),
    shapes,
    kept: Uint32Array.from(kept),
    faceOfSerial,
  };
}

/** The free vertices on a face that is not free. Between two of them there may be a way that the base mesh lacks. */
export function findBridges({ triangles }: Graph, walkability: Uint8Array): Set<number> {
  const bridges = new Set<number>();
  triangles.forEach((vertex, corner) => {
    const isFree = walkability[vertex] !== Walkability.blocked;
    const after = triangles[next(corner)];
    const before = triangles[previous(corner)];
    if (isFree && (walkability[after] === Walkability.blocked || walkability[before] === Walkability.blocked)) {
      bridges.add(vertex);
    }
  });
  return bridges;
}
