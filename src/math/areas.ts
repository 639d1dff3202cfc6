// Areas in the plane: their union and difference, as simple polygons with holes.
import { Clipper64, ClipType, FillRule, type Paths64 } from "clipper2-ts";

export type PlanPoint = [number, number];
/** Its first point is not repeated at its end. */
export type PlanRing = PlanPoint[];
/** The outline, and then the holes. */
export type Polygon = PlanRing[];

/** Clipper works in whole numbers. At most this many span the whole area. */
const MOST_UNITS = 1e8;
/** In those units. Rounding can part a point from an edge that it lay on by this much. */
const SNAP = 2;

/** Positive for an anticlockwise ring. */
export function ringArea(ring: PlanRing): number {
  const [x, y] = ring[0];
  let sum = 0;
  for (let i = 2; i < ring.length; i++) {
    sum += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i - 1][1] - y) * (ring[i][0] - x);
  }
  return sum / 2;
}

export function ringBounds(ring: PlanRing): [low: PlanPoint, high: PlanPoint] {
  const low: PlanPoint = [Infinity, Infinity], high: PlanPoint = [-Infinity, -Infinity];
  for (const point of ring) {
    for (const axis of [0, 1]) {
      low[axis] = Math.min(low[axis], point[axis]);
      high[axis] = Math.max(high[axis], point[axis]);
    }
  }
  return [low, high];
}

/** For many questions about one ring: 1 for a point inside it, -1 outside, and 0 within `slack` of it. */
export function sideOfRing(ring: PlanRing, slack: number): (point: PlanPoint) => number {
  const [low, high] = ringBounds(ring);
  return ([x, y]) => {
    if (x < low[0] - slack || x > high[0] + slack || y < low[1] - slack || y > high[1] + slack) return -1;
    let side = -1;
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const a = ring[i], b = ring[j], dx = b[0] - a[0], dy = b[1] - a[1], px = x - a[0], py = y - a[1];
      const along = Math.max(0, Math.min((px * dx + py * dy) / (dx * dx + dy * dy), 1));
      if ((px - along * dx) ** 2 + (py - along * dy) ** 2 <= slack ** 2) return 0;
      if (a[1] > y !== b[1] > y && px < dx * py / dy) side = -side;
    }
    return side;
  };
}

/**
 * All that lies in some shape's `area` and not in its `without`. In either, a clockwise ring takes away from an
 * anticlockwise one. In the result outlines are anticlockwise and holes clockwise, rings meet only at corners, and none
 * meets itself. Points are rounded, by under a millionth of the whole.
 */
export function unite(shapes: { area: PlanRing[]; without?: PlanRing[] }[]): Polygon[] {
  const [low, high] = ringBounds(shapes.flatMap(({ area }) => area.flat()));
  const scale = 10 ** Math.floor(Math.log10(MOST_UNITS / Math.max(high[0] - low[0], high[1] - low[1])));
  if (!(scale > 0 && scale < Infinity)) return [];
  const [left, bottom] = low.map((part) => Math.round(part * scale));
  const whole = (rings: PlanRing[]): PlanRing[] =>
    rings.map((ring) => ring.map(([x, y]) => [Math.round(x * scale) - left, Math.round(y * scale) - bottom]));
  const pieces = shapes.flatMap(({ area, without = [] }) => subtract(whole(area), whole(without)));
  return nest(traceRings(edgesOf(snap(shapes.length > 1 ? subtract(pieces, []) : pieces)))).map((polygon) =>
    polygon.map((ring) => ring.map(([x, y]): PlanPoint => [(x + left) / scale, (y + bottom) / scale]))
  );
}

/** Clipper goes wrong on edges that almost lie on each other, so they are first made to do so exactly. */
function subtract(area: PlanRing[], without: PlanRing[]): PlanRing[] {
  const clipper = new Clipper64(), result: Paths64 = [];
  const paths = snap([...area, ...without]).map((ring) => ring.map(([x, y]) => ({ x, y })));
  clipper.addSubject(paths.slice(0, area.length));
  clipper.addClip(paths.slice(area.length));
  clipper.execute(ClipType.Difference, FillRule.NonZero, result);
  return result.map((path) => path.map(({ x, y }) => [x, y]));
}

/** Makes close points one object, and leads each edge through the points that it passes. */
function snap(rings: PlanRing[]): PlanRing[] {
  const sorted: PlanPoint[] = [], places = new Map<PlanPoint, number>();
  for (const point of rings.flat().sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    let place = sorted.length - 1;
    while (sorted[place]?.[0] >= point[0] - SNAP && Math.abs(sorted[place][1] - point[1]) > SNAP) place--;
    places.set(point, sorted[place]?.[0] >= point[0] - SNAP ? place : sorted.push(point) - 1);
  }
  return rings.map((ring) =>
    ring.flatMap((point, i) => {
      const start = places.get(ring.at(i - 1)!)!, end = places.get(point)!;
      return start === end ? [] : [...pointsBetween(sorted, start, end), sorted[end]];
    })
  );
}

/** The ends of the edges that leave each point. An edge and its reverse cancel out. */
function edgesOf(rings: PlanRing[]): Map<PlanPoint, Set<PlanPoint>> {
  const onward = new Map(rings.flat().map((point) => [point, new Set<PlanPoint>()]));
  for (const ring of rings) {
    ring.forEach((to, i) => onward.get(to)!.delete(ring.at(i - 1)!) || onward.get(ring.at(i - 1)!)!.add(to));
  }
  return onward;
}

/** Those that lie on the way from one point to another, in that order. `sorted` is by x. */
function pointsBetween(sorted: PlanPoint[], start: number, end: number): PlanPoint[] {
  const [x, y] = sorted[start], dx = sorted[end][0] - x, dy = sorted[end][1] - y, size = Math.hypot(dx, dy);
  const along = (point: PlanPoint): number => dx * (point[0] - x) + dy * (point[1] - y), found: PlanPoint[] = [];
  let place = Math.min(start, end);
  while (sorted[place - 1]?.[0] >= x + Math.min(dx, 0) - SNAP) place--;
  for (; sorted[place]?.[0] <= x + Math.max(dx, 0) + SNAP; place++) {
    const point = sorted[place], isNear = Math.abs(dx * (point[1] - y) - dy * (point[0] - x)) <= SNAP * size;
    if (isNear && along(point) > 0 && along(point) < along(sorted[end])) found.push(point);
  }
  return found.sort((a, b) => along(a) - along(b));
}

/** Follows the edges round each piece on its own, and closes a ring wherever it comes back to a point. */
function traceRings(onward: Map<PlanPoint, Set<PlanPoint>>): PlanRing[] {
  const loops: PlanRing[] = [];
  for (const start of onward.keys()) {
    while (onward.get(start)!.size > 0) {
      const path = [start], seen = new Map([[start, 0]]);
      for (let before: PlanPoint = [start[0] - 1, start[1]], here = start; onward.get(here)!.size > 0;) {
        const next = sharpestLeft(before, here, onward.get(here)!);
        onward.get(here)!.delete(next);
        if (seen.has(next)) {
          loops.push(path.splice(seen.get(next)!));
          for (const point of loops.at(-1)!) seen.delete(point);
        }
        seen.set(next, path.push(next) - 1);
        [before, here] = [here, next];
      }
    }
  }
  return loops;
}

function sharpestLeft(before: PlanPoint, here: PlanPoint, choices: Set<PlanPoint>): PlanPoint {
  const dx = here[0] - before[0], dy = here[1] - before[1];
  const turn = ([x, y]: PlanPoint) =>
    Math.atan2(dx * (y - here[1]) - dy * (x - here[0]), dx * (x - here[0]) + dy * (y - here[1]));
  return [...choices].reduce((a, b) => turn(b) > turn(a) ? b : a);
}

/** Gives each hole to the smallest outline round it. */
function nest(rings: PlanRing[]): Polygon[] {
  const bySize = rings.map((ring) => ({ ring, area: ringArea(ring) })).sort((a, b) => a.area - b.area);
  const pieces = bySize.filter(({ area }) => area > 0).map(({ ring }) => ({
    rings: [ring],
    side: sideOfRing(ring, 0),
  }));
  for (const { ring } of bySize.filter(({ area }) => area < 0)) {
    const onEdge: PlanPoint = [(ring[0][0] + ring[1][0]) / 2, (ring[0][1] + ring[1][1]) / 2];
    pieces.find(({ side }) => side(onEdge) > 0)?.rings.push(ring);
  }
  return pieces.map(({ rings }) => rings).reverse();
}
