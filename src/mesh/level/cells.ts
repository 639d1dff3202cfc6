// Thins out the shadows of detailed props on a grid, before they are united as polygons.
//
//     . . . . . .     A cell that a shadow touches is *inner* (#) if no open ground is next to it, and is then taken
//     . o o o o .     whole. An *outer* cell (o) counts as the hull of the parts of shadows that lie in it. So the
//     . o # # o .     outline stays as exact as a body can tell, and what lies behind it costs nothing.
import { area, type Path64 } from "clipper2-ts";
import { convexHull, splitPolygon } from "./polygons.ts";

export type Bounds = [lowX: number, lowY: number, highX: number, highY: number];

/** Shadows that are quicker to unite as they are. */
const FEW_SHADOWS = 40;
/** Cells along a side of one grid. */
const MOST_CELLS = 128;
/** Of a cell's area: two hulls are joined if that adds no more than this. */
const JOINING_SLACK = 0.002;

/** Returns polygons that cover the same. They have to lie within `bounds`. `cell` is a whole number of units. */
export function thinOut(polygons: Path64[], bounds: Bounds, cell: number): Path64[] {
  if (polygons.length <= FEW_SHADOWS) return polygons;
  const columns = Math.ceil((bounds[2] - bounds[0]) / cell), rows = Math.ceil((bounds[3] - bounds[1]) / cell);
  if (Math.max(columns, rows) <= MOST_CELLS) return new Grid(bounds[0], bounds[1], columns, rows, cell).merge(polygons);
  const side = +(rows > columns), at = bounds[side] + cell * (Math.max(columns, rows) >> 1);
  const halves: [Path64[], Path64[]] = [[], []];
  for (const polygon of polygons) splitPolygon(polygon, side ? "y" : "x", at, ...halves);
  return [
    ...thinOut(halves[0], bounds.with(side + 2, at) as Bounds, cell),
    ...thinOut(halves[1], bounds.with(side, at) as Bounds, cell),
  ];
}

const EMPTY = 0, OUTER = 1, INNER = 2;

class Grid {
  #kinds: Uint8Array;
  /** The part of a polygon within one row, and the lowest and highest x of that. */
  #slice = new Float64Array(64);
  #sliceLength = 0;
  #low = 0;
  #high = 0;

  constructor(
    readonly left: number,
    readonly bottom: number,
    readonly columns: number,
    readonly rows: number,
    readonly cell: number,
  ) {
    this.#kinds = new Uint8Array(columns * rows);
  }

  merge(polygons: Path64[]): Path64[] {
    const { columns, rows, cell, left, bottom } = this, kinds = this.#kinds, points: Path64[] = new Array(kinds.length);
    for (const polygon of polygons) {
      this.#scan(polygon, (row, first, last) => kinds.fill(OUTER, row * columns + first, row * columns + last + 1));
    }
    this.#findInner();
    for (const polygon of polygons) {
      this.#scan(polygon, (row, first, last) => {
        for (let column = first, at = row * columns + first; column <= last; column++, at++) {
          if (kinds[at] === OUTER) this.#addPart(left + column * cell, points[at] ??= []);
          if (points[at]?.length > 64) points[at] = convexHull(points[at]);
        }
      });
    }
    const done: Path64[] = [];
    let open: Run[] = [];
    for (let row = 0; row < rows; row++) {
      const runs: Run[] = [], y = bottom + row * cell;
      for (let column = 0; column < columns; column++) {
        const at = row * columns + column, x = left + column * cell;
        if (kinds[at] === EMPTY) continue;
        const hull = kinds[at] === INNER
          ? [{ x, y }, { x: x + cell, y }, { x: x + cell, y: y + cell }, { x, y: y + cell }]
          : convexHull(points[at] ?? []);
        const run = { hull, area: area(hull), first: column, last: column }, before = runs.at(-1);
        if (!(before?.last === column - 1 && this.#join(before, run))) runs.push(run);
      }
      for (const below of open) {
        if (!runs.some((run) => run.first <= below.last && run.last >= below.first && this.#join(run, below))) {
          done.push(below.hull);
        }
      }
      open = runs;
    }
    return [...done, ...open.map(({ hull }) => hull)];
  }

  /** Adds the second to the first, if together they are convex. */
  #join(run: Run, other: Run): boolean {
    const hull = convexHull([...run.hull, ...other.hull]), sum = run.area + other.area;
    if (area(hull) > sum + JOINING_SLACK * this.cell ** 2) return false;
    [run.hull, run.area, run.first, run.last] = [
      hull,
      sum,
      Math.min(run.first, other.first),
      Math.max(run.last, other.last),
    ];
    return true;
  }

  /** A body is five cells wide, so open ground has two by two empty cells at the least. Beyond the grid all is open. */
  #findInner(): void {
    const { columns, rows } = this, kinds = this.#kinds, isExposed = new Uint8Array(kinds.length);
    for (let row = 0; row < rows - 1; row++) {
      for (let column = 0, at = row * columns; column < columns - 1; column++, at++) {
        if (kinds[at] | kinds[at + 1] | kinds[at + columns] | kinds[at + columns + 1]) continue;
        for (let near = Math.max(0, row - 2); near <= Math.min(rows - 1, row + 3); near++) {
          const reach = near < row - 1 || near > row + 2 ? 0 : 1, first = near * columns;
          for (let k = Math.max(0, column - 1 - reach); k <= Math.min(columns - 1, column + 2 + reach); k++) {
            isExposed[first + k] = 1;
          }
        }
      }
    }
    for (let row = 2; row < rows - 2; row++) {
      for (let at = row * columns + 2; at < (row + 1) * columns - 2; at++) if (!isExposed[at]) kinds[at] = INNER;
    }
  }

  /** Calls `visit` for each row that a convex polygon touches, with the columns that it touches there. */
  #scan(polygon: Path64, visit: (row: number, first: number, last: number) => void): void {
    const { left, bottom, cell } = this;
    let low = Infinity, high = -Infinity;
    for (const { y } of polygon) [low, high] = [Math.min(low, y), Math.max(high, y)];
    if (this.#slice.length < 6 * polygon.length) this.#slice = new Float64Array(6 * polygon.length);
    for (
      let row = Math.max(0, Math.floor((low - bottom) / cell));
      row < this.rows && bottom + row * cell < high;
      row++
    ) {
      this.#cutSlice(polygon, bottom + row * cell, bottom + (row + 1) * cell);
      const first = Math.max(0, Math.floor((this.#low - left) / cell)),
        last = Math.min(this.columns, Math.ceil((this.#high - left) / cell)) - 1;
      if (first <= last) visit(row, first, last);
    }
  }

  #cutSlice(polygon: Path64, from: number, to: number): void {
    const slice = this.#slice;
    let length = 0, low = Infinity, high = -Infinity;
    for (let i = 0, a = polygon[polygon.length - 1]; i < polygon.length; a = polygon[i++]) {
      const b = polygon[i];
      if ((a.y < from && b.y < from) || (a.y > to && b.y > to)) continue;
      // The start of the side counts only where it is cut, since it is also the end of the last one.
      for (let end = a.y < from || a.y > to ? 0 : 1; end < 2; end++) {
        const point = end ? b : a, y = Math.max(from, Math.min(to, point.y));
        const x = y === point.y ? point.x : a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
        slice[length++] = x;
        slice[length++] = y;
        if (x < low) low = x;
        if (x > high) high = x;
      }
    }
    this.#sliceLength = length;
    this.#low = low;
    this.#high = high;
  }

  /** Adds the corners of the part of the slice that lies in the column from `from` on. */
  #addPart(from: number, points: Path64): void {
    const slice = this.#slice, length = this.#sliceLength, to = from + this.cell;
    for (let b = 0, a = length - 2; b < length; a = b, b += 2) {
      const ax = slice[a], bx = slice[b];
      if ((ax < from && bx < from) || (ax > to && bx > to)) continue;
      for (let end = ax < from || ax > to ? 0 : 1; end < 2; end++) {
        const at = end ? b : a, x = Math.max(from, Math.min(to, slice[at]));
        points.push({
          x,
          y: x === slice[at] ? slice[at + 1] : slice[a + 1] + (x - ax) / (bx - ax) * (slice[b + 1] - slice[a + 1]),
        });
      }
    }
  }
}

/** Cells of one row, and maybe of rows below it, whose shadows make one convex polygon. */
interface Run {
  hull: Path64;
  /** Of the shadows, which is a little less than that of the hull. */
  area: number;
  first: number;
  last: number;
}
