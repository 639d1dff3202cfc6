// Cuts a surface along the line that an agent's centre follows when it brushes the walls.
//
//     ######################   Afterwards a vertex is either clear of the walls by the radius or in the margin, and
//       .   margin   .    .    an edge between two clear vertices can be walked. So a field that spreads over clear
//     --o------o-----o----o--  vertices alone rounds corners at the right distance and finds no way through a gap
//        \    / \   / \  /     narrower than the agent, however coarse the triangles were.
import { closestApproach, distanceToSegment, nearestPoint, type Segment } from "../math/segments.ts";
import { distance, mix } from "../math/vector.ts";
import type { SurfaceEditor } from "./editor.ts";
import { flipEdges } from "./flips.ts";
import { BORDER, cornersOf, edgeLength, edgeSegment, faceOf, previous, type Surface } from "./surface.ts";
import { clearanceAt, type NearWalls } from "./walls.ts";

/** A point counts as on the line when its clearance is within this share of the radius. */
export const MARGIN_SLACK = 0.01;
/** An edge may cut a rounded corner down to this share of the radius, which makes each about 50° of the arc. */
const CHORD_DEPTH = 0.9;
/** Of the radius: it has to end this near to where it cuts, as the headings at its ends lead agents past the corner. */
const HALF_CHORD = 0.5;
/** Of the radius: agents slow down before a wall, so they can hardly cross an edge that dips this near to a corner. */
const GRAZING = 1.15;
const LEAST_DIP = 0.1;
/** Of the radius: shorter edges are left whole, which ends the cutting in cusps. */
const SHORTEST_EDGE = 0.05;
/** Of the radius: points nearer than this are one. */
const SAME_POINT = 1e-4;
/** For each cut. Flips within one face end by themselves, unless rounding rules it. */
const FLIP_BUDGET = 1000;
/** Enough to place a cut within a ten-millionth of its edge. */
const SEARCH_ROUNDS = 24;
/** The highest clearance along an edge is found to within this share of it. */
const SUMMIT_SLACK = 0.002;

/** A new vertex, a share `t` of the way along an edge. */
interface Cut {
  edge: number;
  t: number;
}

/** `near` lists the walls by the editor's source faces, and must reach somewhat farther than `radius`. */
export function cutMargin(editor: SurfaceEditor, near: NearWalls, radius: number): void {
  const wallsAt = (edge: number): Segment[] => near[editor.sources[faceOf(edge)]] ?? [];
  // A set visits what is added while it is read, and again what is removed and added back: a queue with no doubles.
  const faces = new Set<number>();
  for (let face = 0; face < editor.faceCount; face++) if (near[editor.sources[face]]) faces.add(face);

  // Only edges that this call adds are flipped, so the sources stay true and an earlier margin stays in place.
  const pieceOf = Array.from({ length: editor.faceCount }, (_, face) => face);
  const isNew = (edge: number): boolean => pieceOf[faceOf(edge)] === pieceOf[faceOf(editor.twins[edge])];

  function findCut(edge: number): Cut | undefined {
    if (editor.twins[edge] === BORDER) return undefined;
    const own = wallsAt(edge), across = wallsAt(editor.twins[edge]);
    const walls = own === across ? own : [...new Set([...own, ...across])];
    const cut = { edge, t: placeToCut(edgeSegment(editor, edge), walls, radius) };
    return makesNewPoint(editor, cut, radius) ? cut : undefined;
  }

  for (const face of faces) {
    faces.delete(face);
    const edges = [3 * face, 3 * face + 1, 3 * face + 2].sort((a, b) => edgeLength(editor, b) - edgeLength(editor, a));
    const cut = findCut(edges[0]) ?? findCut(edges[1]) ?? findCut(edges[2]) ??
      cutThroughMiddle(editor, face, wallsAt(3 * face), radius);
    if (!cut) continue;
    const changed = editor.split(cut.edge, cut.t);
    for (let i = 0; i < changed.length; i += 2) pieceOf[changed[i + 1]] = pieceOf[changed[i]];
    // Without flips, each new edge can graze the margin as the last one did, in an endless fan of slivers.
    flipEdges(editor, changed, FLIP_BUDGET, isNew, (face) => faces.add(face));
  }
}

/** In a face with no area a cut can land on the third corner, and the new edges would then ask for it again. */
function makesNewPoint(surface: Surface, { edge, t }: Cut, radius: number): boolean {
  if (!(t > 0 && t < 1)) return false;
  const point = mix(...edgeSegment(surface, edge), t);
  return [edge, surface.twins[edge]].every((side) =>
    side === BORDER || distance(point, edgeSegment(surface, previous(side))[0]) > SAME_POINT * radius
  );
}

/** For a face that has room inside although all its edges lie in the margin: a cut through its inscribed circle. */
function cutThroughMiddle(surface: Surface, face: number, walls: Segment[], radius: number): Cut | undefined {
  const [a, b, c] = cornersOf(surface, face), ab = distance(a, b), bc = distance(b, c), ca = distance(c, a);
  if ([a, b, c].some((corner) => clearanceAt(walls, corner) >= radius * (1 - MARGIN_SLACK))) return undefined;
  const cut = { edge: 3 * face, t: ca / (ca + bc) }, middle = mix(mix(a, b, cut.t), c, ab / (ab + bc + ca));
  return clearanceAt(walls, middle) > radius * (1 + MARGIN_SLACK) && makesNewPoint(surface, cut, radius)
    ? cut
    : undefined;
}

/** The share along an edge at which it needs a vertex, or -1. */
function placeToCut(edge: Segment, walls: Segment[], radius: number): number {
  if (distance(...edge) < SHORTEST_EDGE * radius) return -1;
  const at = (t: number): number => clearanceAt(walls, mix(edge[0], edge[1], t));
  const inner = radius * (1 - MARGIN_SLACK), outer = radius * (1 + MARGIN_SLACK);
  const start = at(0), end = at(1), low = Math.min(start, end), high = Math.max(start, end);
  if (low < inner && high > outer) return crossing(at, radius, start < end);

  if (low >= inner) {
    let deepest = -1, depth = Math.max(inner, Math.min(GRAZING * radius, low - LEAST_DIP * radius));
    for (const wall of walls) {
      const t = closestApproach(edge, wall), gap = distanceToSegment(wall, mix(edge[0], edge[1], t));
      if (gap < depth) [deepest, depth] = [t, gap];
    }
    if (deepest < 0) return -1;
    const isChord = depth >= CHORD_DEPTH * radius &&
      Math.min(deepest, 1 - deepest) * distance(...edge) <= HALF_CHORD * radius;
    if (isChord && depth >= inner) return -1;
    return isChord && !isSqueezed(mix(edge[0], edge[1], deepest), walls, radius) ? -1 : deepest;
  }

  // An end is in the margin. The edge may still cross open floor, as one from doorpost to doorpost does.
  return summit(edge, walls, high < inner ? inner : outer);
}

/** Whether stepping away from the nearest wall, to the full radius, comes too near another one. */
function isSqueezed(point: Segment[0], walls: Segment[], radius: number): boolean {
  const nearest = walls.reduce((a, b) => distanceToSegment(b, point) < distanceToSegment(a, point) ? b : a);
  const foot = nearestPoint(nearest, point);
  return clearanceAt(walls, mix(foot, point, radius / distance(foot, point))) < radius * (1 - MARGIN_SLACK);
}

/** Bisects for a share at which `at` equals `level`. */
function crossing(at: (t: number) => number, level: number, rising: boolean): number {
  let low = 0, high = 1;
  for (let round = 0; round < SEARCH_ROUNDS; round++) {
    const middle = (low + high) / 2;
    if (at(middle) < level === rising) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/**
 * The share at which an edge is farthest from the walls, or -1 if it never gets beyond `level`. By branch and bound:
 * along a stretch of the edge, the distance to any one wall is greatest at an end.
 */
function summit(edge: Segment, walls: Segment[], level: number): number {
  const stretches = [[0, 1]];
  let peak = -1;
  for (const [low, high] of stretches) {
    const from = mix(edge[0], edge[1], low), to = mix(edge[0], edge[1], high), worthwhile = level * (1 + SUMMIT_SLACK);
    if (distance(from, to) < SUMMIT_SLACK * level) continue;
    if (
      walls.some((wall) => distanceToSegment(wall, from) <= worthwhile && distanceToSegment(wall, to) <= worthwhile)
    ) continue;
    const middle = (low + high) / 2, clearance = clearanceAt(walls, mix(from, to, 0.5));
    if (clearance > level) [peak, level] = [middle, clearance];
    stretches.push([low, middle], [middle, high]);
  }
  return peak;
}
