// Makes coarse triangles small and well shaped, without changing the shape of the surface.
import { cross, distance, dot, length, pointAt, subtract, type Vec3 } from "../math/vector.ts";
import { SurfaceEditor } from "./editor.ts";
import { BORDER, edgeLength, edgeSegment, faceOf, next, previous, type Surface } from "./surface.ts";

/** Metres that flipping one edge may move the surface: enough for flat faces whose corners were rounded. */
const FLAT_ENOUGH = 2e-4;
/** The four corners of a rectangle lie on one circle. This keeps rounding from flipping its diagonal for ever. */
const CIRCLE_TOLERANCE = 1e-6;
/** Each round splits the edges that are within this factor of the longest, so that long edges go first. */
const ROUND_FACTOR = 0.75;

/** Splits every edge longer than `maxEdge`, and keeps the flat parts Delaunay, which also removes flat slivers. */
export function refine(surface: Surface, maxEdge: number): Surface {
  const editor = new SurfaceEditor(surface);
  flipFlatEdges(editor, Array.from({ length: editor.faceCount }, (_, face) => face));
  while (true) {
    let longest = 0;
    for (let edge = 0; edge < 3 * editor.faceCount; edge++) longest = Math.max(longest, edgeLength(editor, edge));
    if (longest <= maxEdge) return editor.finish();
    const limit = Math.max(maxEdge, ROUND_FACTOR * longest), changed = new Set<number>();
    for (let edge = 0; edge < 3 * editor.faceCount; edge++) {
      if (edgeLength(editor, edge) <= limit || !isLongestOfFace(editor, edge)) continue;
      for (const face of editor.split(edge, 0.5)) changed.add(face);
    }
    flipFlatEdges(editor, [...changed], maxEdge);
  }
}

function isLongestOfFace(surface: Surface, edge: number): boolean {
  return edgeLength(surface, edge) >= Math.max(edgeLength(surface, next(edge)), edgeLength(surface, previous(edge)));
}

/** Lawson's flips, from the given faces outwards. */
function flipFlatEdges(editor: SurfaceEditor, faces: number[], maxEdge = Infinity): void {
  // On a flat part the flips end by themselves. The budget is for parts that are only nearly flat.
  let budget = 100 * editor.faceCount;
  while (faces.length > 0 && budget > 0) {
    const face = faces.pop()!;
    for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
      if (!wantsFlip(editor, edge, maxEdge)) continue;
      faces.push(face, faceOf(editor.twins[edge]));
      editor.flip(edge);
      budget--;
      break;
    }
  }
}

/** The cosine of the angle that faces an edge. */
function facingCosine(surface: Surface, edge: number): number {
  const base = edgeLength(surface, edge), p = edgeLength(surface, next(edge)), q = edgeLength(surface, previous(edge));
  return (p * p + q * q - base * base) / (2 * p * q);
}

function wantsFlip(surface: Surface, edge: number, maxEdge: number): boolean {
  const { positions, triangles, twins } = surface, twin = twins[edge];
  if (twin === BORDER || !(facingCosine(surface, edge) + facingCosine(surface, twin) < -CIRCLE_TOLERANCE)) return false;
  const [a, b] = edgeSegment(surface, edge);
  const c = pointAt(positions, triangles[previous(edge)]), d = pointAt(positions, triangles[previous(twin)]);
  // A flip that lengthened an edge past the limit would undo a split.
  if (distance(c, d) < FLAT_ENOUGH || distance(c, d) > Math.max(maxEdge, distance(a, b))) return false;
  const sharesAnotherEdge = [next(edge), previous(edge)].some((side) => faceOf(twins[side]) === faceOf(twin));
  return !sharesAnotherEdge && sag(a, b, c, d) <= FLAT_ENOUGH;
}

/** How far the diagonal c-d passes from the edge a-b, at the point where it crosses it when the faces lie flat. */
function sag(a: Vec3, b: Vec3, c: Vec3, d: Vec3): number {
  const along = subtract(b, a), p = cross(along, subtract(c, a)), q = cross(along, subtract(d, a));
  const heights = length(p) * length(q), sum = length(p) + length(q);
  return sum > 0 ? Math.sqrt(2 * heights * Math.max(0, heights + dot(p, q))) / sum / length(along) : 0;
}
