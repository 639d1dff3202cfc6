// Exact distances by window propagation: Chen and Han's algorithm, with the queue and the filters of Xin and Wang.
//
//             apex          A window is a stretch of a half-edge that straight lines from one source cross into its
//             /  \          face. With the half-edge along x from the origin, it runs from `left` to `right`, and the
//            /    \         unfolded source is at (x, -depth). It goes on through one or both of the other sides,
//      start--l--r--end     unless a way through a vertex is shorter to all of it. Saddles and the corners of walls
//             \  /          become sources in their turn. We add one thing: every vertex also offers its neighbours
//            source         the way along the edge, so that nothing is left unreached where faces have no area.
import { withRoom } from "../../math/arrays.ts";
import { BORDER, faceOf, next, previous, type SurfacePoint } from "../../mesh/surface.ts";
import { Bend, type Domain } from "./domain.ts";
import { Queue } from "./queue.ts";
import { FaceWindows } from "./windows.ts";

/** Routes start from all of these. `distance` is what a route has already come to at its source. */
export interface Sources {
  points?: { point: SurfacePoint; distance: number }[];
  vertices?: { vertex: number; distance: number }[];
  /** Sources that light the whole of a half-edge from behind: at (x, -depth), with the half-edge along x. */
  fronts?: { edge: number; x: number; depth: number; distance: number }[];
}

export interface PropagateOptions {
  /** The faces whose windows are kept: all, or those marked 1. A large mesh has hundreds of windows to a face. */
  keep?: "all" | Uint8Array;
  /** Distances beyond this need not be right. */
  limit?: number;
}

/** The arrays are by vertex. */
export interface Propagation {
  /** Infinity where no route comes. */
  distance: Float64Array;
  /** The distance at the source of the last straight stretch. */
  origin: Float64Array;
  /** The corner through which the route comes, or -1 at a source and where none does. */
  arrival: Int32Array;
  /** The way back along the route, as an angle from the half-edge of that corner into its face. */
  bearing: Float64Array;
  windows: FaceWindows;
}

/** Of the length from the source: a way has to be shorter by this to rule a window out. */
const ROUNDING = 1e-12;
/** Of the edge: a narrower window is dropped, and a point source is at least this far from the sides of its face. */
const NARROWEST = 1e-10;
/** Of the edge: an apex that a window misses by less than this is offered the way round the window's end. */
const NEAR_MISS = 1e-4;
/** Radians by which the shadow of a saddle is widened on each side. */
const OVERLAP = 1e-6;
/** Of the edge: what it costs extra from a vertex where no route bends, so that a straight route wins the tie. */
const DETOUR = 1e-9;

const EDGE = 0, LEFT = 1, RIGHT = 2, X = 3, DEPTH = 4, OFFSET = 5, SCALE = 6, STRIDE = 8;
const norm = (x: number, y: number): number => Math.sqrt(x * x + y * y);

export function propagate(domain: Domain, sources: Sources, options: PropagateOptions = {}): Propagation {
  const wave = new Wave(domain, options.keep);
  for (const { vertex, distance } of sources.vertices ?? []) wave.offer(vertex, distance, distance, -1, 0);
  for (const { point, distance } of sources.points ?? []) wave.startAt(point, distance);
  for (const { edge, x, depth, distance } of sources.fronts ?? []) {
    const length = domain.shapes[3 * edge];
    wave.enter(edge, 0, length, x, Math.max(depth, NARROWEST * length), distance, 1);
  }
  wave.spread(options.limit ?? Infinity);
  const { distance, origin, arrival, bearing, windows } = wave;
  return { distance, origin, arrival, bearing, windows };
}

class Wave implements Propagation {
  readonly distance: Float64Array;
  readonly origin: Float64Array;
  readonly arrival: Int32Array;
  readonly bearing: Float64Array;
  readonly windows: FaceWindows;
  /** By vertex: the distance at which routes last went on from it. */
  #passed: Float64Array;
  /** By half-edge, two numbers: the least distance that a window on it gave the apex, and where that line crosses. */
  #splits: Float64Array;
  /** Holds where each waiting window starts in the pool, and the complement of each waiting vertex. */
  #queue = new Queue();
  #pool = new Float64Array(256 * STRIDE);
  #poolEnd = 0;
  /** The first unused place in the pool, whose EDGE names the next, or -1. */
  #spare = -1;

  constructor(readonly domain: Domain, readonly keep: PropagateOptions["keep"]) {
    const size = domain.bend.length;
    this.distance = new Float64Array(size).fill(Infinity);
    this.origin = new Float64Array(size);
    this.arrival = new Int32Array(size).fill(-1);
    this.bearing = new Float64Array(size);
    this.windows = new FaceWindows(domain);
    this.#passed = this.distance.slice();
    this.#splits = new Float64Array(2 * domain.triangles.length).fill(Infinity);
  }

  spread(limit: number): void {
    const queue = this.#queue;
    while (queue.length > 0 && queue.leastKey <= limit) {
      const item = queue.pop();
      if (item < 0) this.#passVertex(~item);
      else this.#crossFace(item);
    }
  }

  offer(vertex: number, distance: number, origin: number, corner: number, bearing: number): void {
    if (!(distance < this.distance[vertex]) || this.domain.walkability?.[vertex] === 0) return;
    this.distance[vertex] = distance;
    this.origin[vertex] = origin;
    this.arrival[vertex] = corner;
    this.bearing[vertex] = bearing;
    this.#queue.push(~vertex, distance);
  }

  startAt({ face, u, v }: SurfacePoint, offset: number): void {
    const { triangles, shapes, isOpen } = this.domain, weights = [1 - u - v, u, v];
    if (!isOpen[face]) return;
    const onCorner = weights.findIndex((weight) => weight > 1 - NARROWEST);
    if (onCorner >= 0) return this.offer(triangles[3 * face + onCorner], offset, offset, -1, 0);
    const places = weights.map((_, k) => {
      const edge = 3 * face + k, length = shapes[3 * edge], ofApex = weights[previous(k)];
      const x = weights[next(k)] * length + ofApex * shapes[3 * edge + 1];
      const y = Math.max(ofApex * shapes[3 * edge + 2], NARROWEST * length);
      this.offer(triangles[edge], offset + norm(x, y), offset, edge, Math.atan2(y, x));
      return { edge, length, x, y };
    });
    for (const { edge, length, x, y } of places) this.#leave(edge, 0, length, x, y, offset, 1);
    if (this.#keeps(face)) this.windows.add(3 * face, 0, 0, places[0].x, -places[0].y, offset, 1);
  }

  /** Queues a window, unless the way through an end of its edge is shorter. */
  enter(edge: number, left: number, right: number, x: number, depth: number, offset: number, scale: number): void {
    const { triangles, shapes, isOpen } = this.domain, length = shapes[3 * edge];
    if (!(right - left > NARROWEST * length) || !isOpen[faceOf(edge)]) return;
    const toLeft = norm(left - x, depth), toRight = norm(right - x, depth);
    const viaStart = (this.distance[triangles[edge]] - offset) * scale + right;
    const viaEnd = (this.distance[triangles[next(edge)]] - offset) * scale + length - left;
    if (viaStart < toRight * (1 - ROUNDING) || viaEnd < toLeft * (1 - ROUNDING)) return;

    let at = this.#spare;
    if (at >= 0) this.#spare = this.#pool[at + EDGE] | 0;
    else {
      at = this.#poolEnd;
      this.#pool = withRoom(this.#pool, this.#poolEnd += STRIDE);
    }
    const pool = this.#pool;
    pool[at + EDGE] = edge;
    pool[at + LEFT] = left;
    pool[at + RIGHT] = right;
    pool[at + X] = x;
    pool[at + DEPTH] = depth;
    pool[at + OFFSET] = offset;
    pool[at + SCALE] = scale;
    this.#queue.push(at, offset + (x < left ? toLeft : x > right ? toRight : depth) / scale);
  }

  /** Passes a window out of a face. Its source is at (x, y) with the half-edge along x, so on the face's own side. */
  #leave(edge: number, from: number, to: number, x: number, y: number, offset: number, scale: number): void {
    const { triangles, twins, shapes, scales } = this.domain, twin = twins[edge];
    if (twin === BORDER || !(y > 0)) return;
    const factor = scales ? scales[edge] : 1, length = shapes[3 * edge];
    const isMirrored = triangles[edge] === triangles[twin];
    const left = isMirrored ? from : length - to, right = isMirrored ? to : length - from;
    const along = isMirrored ? x : length - x;
    this.enter(twin, factor * left, factor * right, factor * along, factor * y, offset, factor * scale);
  }

  #keeps(face: number): boolean {
    return this.keep !== undefined && (this.keep === "all" || this.keep[face] === 1);
  }

  #crossFace(at: number): void {
    const pool = this.#pool, edge = pool[at + EDGE] | 0, left = pool[at + LEFT], right = pool[at + RIGHT];
    const x = pool[at + X], depth = pool[at + DEPTH], offset = pool[at + OFFSET], scale = pool[at + SCALE];
    pool[at + EDGE] = this.#spare;
    this.#spare = at;

    const { triangles, shapes } = this.domain, { distance } = this, after = next(edge), before = previous(edge);
    const length = shapes[3 * edge], apexX = shapes[3 * edge + 1], apexY = shapes[3 * edge + 2];
    // The ends may have come nearer while the window waited.
    const atStart = (distance[triangles[edge]] - offset) * scale, atEnd = (distance[triangles[after]] - offset) * scale;
    if (isShorter(atStart + right, right - x, depth) || isShorter(atEnd + length - left, left - x, depth)) return;
    if (this.#keeps(faceOf(edge))) this.windows.add(edge, left, right, x, depth, offset, scale);

    // Where the line from the source to the apex crosses the edge.
    const split = (x * apexY + apexX * depth) / (depth + apexY);
    let goesLeft = left < split, goesRight = right > split;
    if (split > left - NEAR_MISS * length && split < right + NEAR_MISS * length) {
      const through = Math.max(left, Math.min(right, split)), backX = through - apexX, splits = this.#splits;
      const stretch = norm(through - x, depth) + norm(backX, apexY), found = offset + stretch / scale;
      if (found < distance[triangles[before]]) {
        const bearing = Math.atan2(through * apexY, apexY * apexY - apexX * backX);
        this.offer(triangles[before], found, offset, before, bearing);
      }
      // One angle, one split: lines that would cross a shorter way to the apex lead nowhere.
      if (found < splits[2 * edge]) {
        splits[2 * edge] = found;
        splits[2 * edge + 1] = through;
      } else if (goesLeft && goesRight && found - splits[2 * edge] > ROUNDING * stretch) {
        goesLeft = split < splits[2 * edge + 1] + NEAR_MISS * length;
        goesRight = split > splits[2 * edge + 1] - NEAR_MISS * length;
      }
    }
    // `outer` and `inner` are shares of the side, from its end on the edge. The far end of the edge rules a window out
    // if its way to the outer line is shorter, since that way crosses all the other lines.
    if (goesLeft) {
      const outer = shareOfSide(left, split, depth, apexY), outerX = outer * apexX, outerY = outer * apexY;
      if (!isShorter(atEnd + norm(length - outerX, outerY), outerX - x, outerY + depth)) {
        const inner = shareOfSide(right, split, depth, apexY), side = shapes[3 * before], unit = 1 / norm(apexX, apexY);
        const along = side - (x * apexX - depth * apexY) * unit, height = (x * apexY + depth * apexX) * unit;
        this.#leave(before, (1 - inner) * side, (1 - outer) * side, along, height, offset, scale);
      }
    }
    if (goesRight) {
      const backX = length - apexX, sourceX = length - x;
      const outer = shareOfSide(length - right, length - split, depth, apexY);
      const outerX = outer * backX, outerY = outer * apexY;
      if (!isShorter(atStart + norm(length - outerX, outerY), outerX - sourceX, outerY + depth)) {
        const inner = shareOfSide(length - left, length - split, depth, apexY);
        const side = shapes[3 * after], unit = 1 / norm(backX, apexY);
        const along = (sourceX * backX - depth * apexY) * unit, height = (sourceX * apexY + depth * backX) * unit;
        this.#leave(after, outer * side, inner * side, along, height, offset, scale);
      }
    }
  }

  #passVertex(vertex: number): void {
    const { triangles, shapes, firstCorner, nextCorner, width, isOpen } = this.domain, here = this.distance[vertex];
    if (here >= this.#passed[vertex]) return;
    this.#passed[vertex] = here;
    const bend = this.arrival[vertex] < 0 ? Bend.anyWay : this.domain.bend[vertex];
    const cost = bend === Bend.never ? 1 + DETOUR : 1;
    for (let corner = firstCorner[vertex]; corner >= 0; corner = nextCorner[corner]) {
      const after = next(corner), before = previous(corner);
      this.offer(triangles[after], here + cost * shapes[3 * corner], here, after, width[after]);
      this.offer(triangles[before], here + cost * shapes[3 * before], here, before, 0);
    }
    if (bend === Bend.never) return;
    for (let corner = firstCorner[vertex]; corner >= 0; corner = nextCorner[corner]) {
      if (!isOpen[faceOf(corner)]) continue;
      if (bend === Bend.anyWay) this.#shine(corner, 0, width[corner]);
      else this.#shineBehind(corner);
    }
  }

  /** Lights the part of a corner that is at least half a turn, both ways round, from where the route came. */
  #shineBehind(corner: number): void {
    const { triangles, polar, sense, fullTurn } = this.domain, vertex = triangles[corner], turn = fullTurn[vertex];
    const arrival = this.arrival[vertex], back = polar[arrival] + sense[arrival] * this.bearing[vertex];
    const middle = (sense[corner] * (back - polar[corner]) + 2.5 * turn) % turn, half = turn / 2 - Math.PI + OVERLAP;
    this.#shine(corner, middle - half, middle + half);
    this.#shine(corner, middle - turn - half, middle - turn + half);
  }

  /** Sends a window from a corner through the opposite side, between two angles from the corner's half-edge. */
  #shine(corner: number, fromAngle: number, toAngle: number): void {
    const { triangles, shapes, width } = this.domain, edge = next(corner), arm = shapes[3 * corner];
    if (toAngle <= 0 || fromAngle >= width[corner]) return;
    const from = fromAngle <= 0 ? 0 : arm * Math.sin(fromAngle) / Math.sin(fromAngle + width[edge]);
    const to = toAngle >= width[corner] ? shapes[3 * edge] : arm * Math.sin(toAngle) / Math.sin(toAngle + width[edge]);
    this.#leave(edge, from, to, shapes[3 * edge + 1], shapes[3 * edge + 2], this.distance[triangles[corner]], 1);
  }
}

/** Whether `length`, which may be negative, is clearly less than that of (x, y). */
function isShorter(length: number, x: number, y: number): boolean {
  return length < 0 || length * length < (x * x + y * y) * (1 - 2 * ROUNDING);
}

/** How far up the side from the origin to the apex the line through `at` on the edge comes, from 0 to 1. */
function shareOfSide(at: number, split: number, depth: number, apexY: number): number {
  return at >= split ? 1 : at <= 0 ? 0 : depth * at / (depth * split + (split - at) * apexY);
}
