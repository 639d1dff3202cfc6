// Cuts a surface along the line that an agent's centre follows when it brushes the walls.
//
//     ######################   Afterwards a vertex is either clear of the walls by the radius or in the margin, and
//       .   margin   .    .    an edge between two clear vertices can be walked. So a field that spreads over clear
//     --o------o-----o----o--  vertices alone rounds corners at the right distance and finds no way through a gap
//        \    / \   / \  /     narrower than the agent, however coarse the triangles were.
import { closestApproach, distanceToSegment, nearestPoint, type Segment } from "../math/segments.ts";
import { distance, mix } from "../math/vector.ts";
import type { SurfaceEditor } from "./editor.ts";
import { BORDER, edgeSegment, faceOf } from "./surface.ts";
import { clearanceAt, type NearWalls } from "./walls.ts";

/** A point counts as on the line when its clearance is within this share of the radius. */
export const MARGIN_SLACK = 0.01;
/** An edge may cut a rounded corner down to this share of the radius, which makes each about 50° of the arc. */
const CHORD_DEPTH = 0.9;
/** Of the radius: shorter edges are left whole, which ends the cutting in cusps. */
const SHORTEST_EDGE = 0.05;
/** Enough to place a cut within a ten-thousandth of its edge. */
const SEARCH_ROUNDS = 24;

/** `near` lists the walls by the editor's source faces, and must reach somewhat farther than `radius`. */
export function cutMargin(editor: SurfaceEditor, near: NearWalls, radius: number): void {
  const wallsAt = (edge: number): Segment[] => edge === BORDER ? [] : near[editor.sources[faceOf(edge)]] ?? [];
  // A set visits what is added while it is read, and again what is removed and added back: a queue with no doubles.
  const faces = new Set<number>();
  for (let face = 0; face < editor.faceCount; face++) if (near[editor.sources[face]]) faces.add(face);
  for (const face of faces) {
    faces.delete(face);
    const cuts = [0, 1, 2].map((side) => {
      const edge = 3 * face + side, twin = editor.twins[edge], segment = edgeSegment(editor, edge);
      const t = twin === BORDER ? -1 : placeToCut(segment, [...new Set([...wallsAt(edge), ...wallsAt(twin)])], radius);
      return { edge, t, length: distance(...segment) };
    }).filter(({ t }) => t > 0 && t < 1);
    if (cuts.length === 0) continue;
    const { edge, t } = cuts.reduce((a, b) => b.length > a.length ? b : a);
    for (const changed of editor.split(edge, t)) faces.add(changed);
  }
}

/** The share along an edge at which it needs a vertex, or -1. */
function placeToCut(edge: Segment, walls: Segment[], radius: number): number {
  if (distance(...edge) < SHORTEST_EDGE * radius) return -1;
  const at = (t: number): number => clearanceAt(walls, mix(edge[0], edge[1], t));
  const inner = radius * (1 - MARGIN_SLACK), outer = radius * (1 + MARGIN_SLACK);
  const start = at(0), end = at(1), low = Math.min(start, end), high = Math.max(start, end);
  if (low < inner && high > outer) return crossing(at, radius, start < end);

  const dips = walls.map((wall) => closestApproach(edge, wall));
  if (low >= inner) {
    if (dips.length === 0) return -1;
    const deepest = dips.reduce((a, b) => at(b) < at(a) ? b : a), depth = at(deepest);
    if (depth >= inner) return -1;
    return depth < CHORD_DEPTH * radius || isSqueezed(mix(edge[0], edge[1], deepest), walls, radius) ? deepest : -1;
  }

  // An end is in the margin. The edge may still cross open floor, as one from doorpost to doorpost does.
  const needed = high < inner ? inner : outer;
  if (walls.some((wall) => edge.every((point) => distanceToSegment(wall, point) <= needed))) return -1;
  const stops = [...new Set([0, 1, ...dips])].sort((a, b) => a - b);
  const peak = stops.slice(1).map((stop, i) => summit(at, stops[i], stop)).reduce((a, b) => at(b) > at(a) ? b : a);
  return at(peak) > needed ? peak : -1;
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

/** Ternary search for the highest point of `at` between two shares. */
function summit(at: (t: number) => number, low: number, high: number): number {
  for (let round = 0; round < SEARCH_ROUNDS; round++) {
    const third = (high - low) / 3;
    if (at(low + third) < at(high - third)) low += third;
    else high -= third;
  }
  return (low + high) / 2;
}
