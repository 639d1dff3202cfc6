// Convex polygons in plan, in the form that Clipper takes.
import { area, type Path64, type Point64 } from "clipper2-ts";
import type { Vec3 } from "../../math/vector.ts";

/** Clipper works in whole numbers: this many to a metre. They count from a point nearby, so that they stay small. */
export const UNITS = 1e5;

export const inPlan = ([x, y]: Vec3, origin: Vec3): Point64 => ({
  x: (x - origin[0]) * UNITS,
  y: (y - origin[1]) * UNITS,
});

export const wholeUnits = (path: Path64): Path64 => path.map(({ x, y }) => ({ x: Math.round(x), y: Math.round(y) }));
export const anticlockwise = (path: Path64): Path64 => area(path) < 0 ? path.reverse() : path;

/** It is positive for a turn to the left. */
export const turn = (a: Point64, b: Point64, c: Point64): number =>
  (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** Anticlockwise, by Andrew's monotone chain. It sorts the points. */
export function convexHull(points: Path64): Path64 {
  const hull: Path64 = [];
  sortByX(points);
  for (let way = 0; way < 2; way++) {
    const start = hull.length;
    for (let i = 0; i < points.length; i++) {
      const point = points[way ? points.length - 1 - i : i];
      while (hull.length > start + 1 && turn(hull[hull.length - 2], hull[hull.length - 1], point) <= 0) hull.pop();
      hull.push(point);
    }
    hull.pop();
  }
  return hull;
}

/** Most hulls are of a dozen points, for which insertion is several times as quick as the built-in sort. */
function sortByX(points: Path64): void {
  if (points.length > 100) return void points.sort((a, b) => a.x - b.x || a.y - b.y);
  for (let i = 1; i < points.length; i++) {
    const point = points[i];
    let j = i;
    for (; j > 0 && (points[j - 1].x > point.x || (points[j - 1].x === point.x && points[j - 1].y > point.y)); j--) {
      points[j] = points[j - 1];
    }
    points[j] = point;
  }
}

/** Whether a polygon reaches more than `depth` past every side of an anticlockwise one. */
export function reachesInto(outline: Path64, polygon: Path64, depth: number): boolean {
  for (let i = 0, from = outline[outline.length - 1]; i < outline.length; from = outline[i++]) {
    const to = outline[i], least = depth * Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
    let isInside = false;
    for (let k = 0; k < polygon.length && !isInside; k++) isInside = turn(from, to, polygon[k]) > least;
    if (!isInside) return false;
  }
  return true;
}

/** Whether no point lies more than `slack` outside an anticlockwise polygon. */
export function encloses(polygon: Path64, points: Path64, slack: number): boolean {
  for (let i = 0, from = polygon[polygon.length - 1]; i < polygon.length; from = polygon[i++]) {
    const to = polygon[i], least = -slack * Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
    for (const point of points) if (turn(from, to, point) < least) return false;
  }
  return true;
}

/** For a polygon that is about as thin as a line: a strip of `halfWidth` round that line. */
export function stripRound(polygon: Path64, halfWidth: number): Path64 | undefined {
  const farthestFrom = ({ x, y }: Point64): Point64 =>
    polygon.reduce((a, b) => (b.x - x) ** 2 + (b.y - y) ** 2 > (a.x - x) ** 2 + (a.y - y) ** 2 ? b : a);
  const from = farthestFrom(polygon[0]), to = farthestFrom(from);
  const span = Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
  if (span < 1 || polygon.some((point) => Math.abs(turn(from, to, point)) > halfWidth * span)) return undefined;
  const x = halfWidth * (to.x - from.x) / span, y = halfWidth * (to.y - from.y) / span;
  return [
    { x: from.x - x + y, y: from.y - y - x },
    { x: to.x + x + y, y: to.y + y - x },
    { x: to.x + x - y, y: to.y + y + x },
    { x: from.x - x - y, y: from.y - y + x },
  ];
}

/** Adds the part of a polygon on each side of the line where `axis` is `at` to one of the two lists. */
export function splitPolygon(polygon: Path64, axis: "x" | "y", at: number, below: Path64[], above: Path64[]): void {
  let low = Infinity, high = -Infinity;
  for (const point of polygon) {
    const value = axis === "x" ? point.x : point.y;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  if (high <= at || low >= at) return void (high <= at ? below : above).push(polygon);
  const first: Path64 = [], second: Path64 = [];
  for (let i = 0, from = polygon[polygon.length - 1]; i < polygon.length; from = polygon[i++]) {
    const to = polygon[i], a = from[axis] - at, b = to[axis] - at;
    if (a * b < 0) {
      const t = a / (a - b);
      const point = axis === "x"
        ? { x: at, y: from.y + t * (to.y - from.y) }
        : { x: from.x + t * (to.x - from.x), y: at };
      first.push(point);
      second.push(point);
    }
    if (b <= 0) first.push(to);
    if (b >= 0) second.push(to);
  }
  below.push(first);
  above.push(second);
}
