// From triangles as people have them to a surface, with a count of what that took.
import { boundsOf, subtract } from "../../math/vector.ts";
import { componentsOf, connect, countEdges } from "../connect.ts";
import { faceArea, type Mesh, meshArea } from "../mesh.ts";
import { edgeLength, faceCount, next, type Surface, vertexCount } from "../surface.ts";
import { weld, withoutEmptyFaces } from "../weld.ts";
import { closeCracks } from "./cracks.ts";
import { mendJunctions } from "./junctions.ts";

/** What was wrong with a mesh. */
export interface Repairs {
  /** Vertices that were moved to close a crack. */
  cracks: number;
  tJunctions: number;
  /** Faces that were dropped: copies of another, and those with two corners in one place. */
  doubledFaces: number;
  degenerateFaces: number;
  /** Faces that are less than a hundredth as high as they are long. They stay, and are recut where the mesh is flat. */
  slivers: number;
  /** Faces that are wound against most of their part. */
  flippedFaces: number;
  /** Edges with more than two faces, and further sheets that meet at a vertex. */
  nonManifoldEdges: number;
  nonManifoldVertices: number;
}

/** A crack is narrower than this share of the mesh, which is the fourth digit of a text file. */
const CRACK_SHARE = 1e-4;
/** It is also narrower than a rounding to three decimals in the file's units, and than this many metres. */
const CRACK_UNITS = 2e-3, WIDEST_CRACK = 0.02;
/** Of a mesh whose unit is not known, and may be millimetres: a gap narrower than this is always a crack. */
const SIXTH_DIGIT = 1e-5;
/** Its size counts for no more than this many roots of its area, so that a long strip or a stray face does no harm. */
const SPARSEST = 10;
const SLIVER = 0.01;

/** `scale` is the factor by which the mesh's file was enlarged, and its rounding with it. A bare mesh has none. */
export function crackWidth(mesh: Mesh, scale?: number): number {
  const [low, high] = boundsOf(mesh.positions), side = Math.max(...subtract(high, low));
  const width = Math.min(CRACK_SHARE * side, CRACK_UNITS * Math.max(1, scale ?? 1), WIDEST_CRACK);
  if (scale !== undefined) return width;
  return Math.max(width, SIXTH_DIGIT * Math.min(side, SPARSEST * Math.sqrt(meshArea(mesh))));
}

/** Welds a mesh, and closes its cracks and T-junctions. With a `tolerance` of 0 it is only welded. */
export function stitch(source: Mesh, tolerance: (welded: Mesh) => number): {
  mesh: Mesh;
  repairs: Pick<Repairs, "cracks" | "tJunctions" | "doubledFaces" | "degenerateFaces" | "nonManifoldEdges">;
} {
  const dropped = { degenerate: 0, doubled: 0, moved: 0 };
  let mesh = weld(source, dropped), counts = countEdges(mesh), cracks = dropped.moved, tJunctions = 0;
  const width = counts.open.length > 0 ? tolerance(mesh) : 0;
  if (width > 0) {
    const closed = closeCracks(mesh, counts.open, width);
    if (closed.joined > 0) counts = countEdges(mesh = withoutEmptyFaces(closed.mesh, dropped));
    const split = counts.open.length > 0 ? mendJunctions(mesh, counts.open, width) : { mesh, mended: 0 };
    if (split.mended > 0) counts = countEdges(mesh = withoutEmptyFaces(split.mesh));
    cracks += closed.joined;
    tJunctions = split.mended;
  }
  const { doubled: doubledFaces, degenerate: degenerateFaces } = dropped;
  return { mesh, repairs: { cracks, tJunctions, doubledFaces, degenerateFaces, nonManifoldEdges: counts.crowded } };
}

export function repair(source: Mesh, tolerance: (welded: Mesh) => number): { surface: Surface; repairs: Repairs } {
  const { mesh, repairs } = stitch(source, tolerance), surface = connect(mesh);
  const nonManifoldVertices = vertexCount(surface) - vertexCount(mesh);
  return {
    surface,
    repairs: { ...repairs, slivers: countSlivers(surface), flippedFaces: countFlipped(surface), nonManifoldVertices },
  };
}

function countSlivers(mesh: Mesh): number {
  let count = 0;
  for (let edge = 0; edge < mesh.triangles.length; edge += 3) {
    const longest = Math.max(edgeLength(mesh, edge), edgeLength(mesh, next(edge)), edgeLength(mesh, edge + 2));
    count += +(2 * faceArea(mesh, edge / 3) < SLIVER * longest * longest);
  }
  return count;
}

function countFlipped(surface: Surface): number {
  const { count, ofFace, turned } = componentsOf(surface), ways = [new Uint32Array(count), new Uint32Array(count)];
  for (let face = 0; face < faceCount(surface); face++) ways[turned[face]][ofFace[face]]++;
  return ways[0].reduce((sum, kept, part) => sum + Math.min(kept, ways[1][part]), 0);
}
