// Collects routes in the form that the step reads.
import { withRoom } from "../math/arrays.ts";
import { mayComeWithin } from "../math/segments.ts";
import { faceCount, faceOf, frameCorners } from "../mesh/surface.ts";
import type { Patch } from "../regions/patch.ts";
import type { Field } from "../routing/field.ts";
import { fromPolar, type Graph } from "../routing/graph.ts";
import { faceHeadings, nearSource } from "../routing/headings.ts";
import { isFreeFace, type NavLayer } from "../routing/layer.ts";
import {
  GoalPiece,
  Guide,
  GuideKinds,
  Key,
  PieceGuide,
  ROUTE_BLOCK_BITS,
  RouteEntry,
  WAYPOINT_REACH,
} from "./layouts.ts";

/** Consecutive routes. Their offsets count from the start of these arrays. */
export interface EncodedRoutes {
  routes: Uint32Array;
  words: Uint32Array;
  pieces: Uint32Array;
}

const { first, second, third } = Guide.slots, STEPS_PER_RADIAN = (first.mask + 1) / (2 * Math.PI);

export interface GoalKind {
  hasQueue?: boolean;
  /** Whether a journey goes on from it. */
  isWaypoint?: boolean;
}

/** The range of faces outside which a field cannot have come. On a surface of many parts it is far less than all. */
function facesOnIslands(
  { graph: { triangles }, reached, reachedCount }: Field,
  { island }: NavLayer,
  goal: Patch,
): [number, number] {
  // By island, counted from -1.
  const isMet = new Uint8Array(island.length + 1);
  for (let i = 0; i < reachedCount; i++) isMet[island[reached[i]] + 1] = 1;
  for (const vertex of goal.corners.keys()) isMet[island[vertex] + 1] = 1;
  let low = 0, high = triangles.length;
  while (low < high && !isMet[island[triangles[low]] + 1]) low++;
  while (low < high && !isMet[island[triangles[high - 1]] + 1]) high--;
  return [faceOf(low), Math.ceil(high / 3)];
}

export class RouteEncoder {
  count = 0;
  #routes = new Uint32Array(0);
  #words = new Uint32Array(0);
  #pieces = new Uint32Array(0);
  #wordCount = 0;
  #pieceCount = 0;
  #angles = new Float64Array(3);
  #frame = new Float64Array(6);
  #marks = new Uint32Array(0);
  #serial = 0;

  constructor(readonly rest: Graph) {}

  /** Adds a field that was spread as far as it goes. Returns the route's number. */
  addWhole(field: Field, layer: NavLayer, goal: Patch, { hasQueue, isWaypoint }: GoalKind = {}): number {
    const [low, high] = facesOnIslands(field, layer, goal), start = this.#wordCount - low;
    const words = this.#words = withRoom(this.#words, start + high);
    for (let face = low; face < high; face++) words[start + face] = this.#headings(field, layer, face);
    const { firstCorner, corners } = field.graph, around = new Set(goal.faces.keys());
    for (const vertex of goal.corners.keys()) {
      for (let i = firstCorner[vertex]; i < firstCorner[vertex + 1]; i++) around.add(faceOf(corners[i]));
    }
    for (const face of around) {
      if (face >= low && face < high) {
        words[start + face] = this.#goalGuide(field, layer, goal, face, words[start + face]);
      }
    }
    for (let face = low; isWaypoint && face < high; face++) {
      words[start + face] = this.#waypointGuide(field, face, words[start + face]);
    }
    let firstFace = low, end = high;
    while (firstFace < end && words[start + firstFace] === GuideKinds.NO_WAY) firstFace++;
    while (firstFace < end && words[start + end - 1] === GuideKinds.NO_WAY) end--;
    words.copyWithin(this.#wordCount, start + firstFace, start + end);
    return this.#addRoute({ count: end - firstFace, firstFace, isWhole: 1, hasQueue: +!!hasQueue }, end - firstFace);
  }

  /** Adds a field that was spread to `limit`. `depth` is how far below 0 the distance is at the goal's centre. */
  addLocal(field: Field, layer: NavLayer, goal: Patch, limit: number, depth: number, parent: number): number {
    const keys = this.#localKeys(field, goal, limit, depth), start = this.#wordCount, { face } = Key.slots;
    const words = this.#words = withRoom(this.#words, start + 2 * keys.length), guides = start + keys.length;
    let count = 0;
    for (const key of keys) {
      const guide = this.#goalGuide(
        field,
        layer,
        goal,
        key >> face.shift,
        this.#headings(field, layer, key >> face.shift),
      );
      if (guide === GuideKinds.NO_WAY) continue;
      words[start + count] = key;
      words[guides + count++] = guide;
    }
    words.copyWithin(start + count, guides, guides + count);
    const firstFace = keys[0] >> face.shift;
    const blocks = (keys[keys.length - 1] >> face.shift) - firstFace >> ROUTE_BLOCK_BITS;
    return this.#addRoute({ count, firstFace, blocks, parent }, 2 * count);
  }

  /** Hands over what was added, and starts afresh. */
  take(): EncodedRoutes {
    const encoded = {
      routes: this.#routes.slice(0, this.count * RouteEntry.stride),
      words: this.#words.slice(0, this.#wordCount),
      pieces: this.#pieces.slice(0, this.#pieceCount * GoalPiece.stride),
    };
    this.count = this.#wordCount = this.#pieceCount = 0;
    return encoded;
  }

  #addRoute(route: Parameters<typeof RouteEntry.write>[2], wordCount: number): number {
    this.#routes = withRoom(this.#routes, (this.count + 1) * RouteEntry.stride);
    route.firstWord = this.#wordCount;
    RouteEntry.write(this.#routes, this.count, route);
    this.#wordCount += wordCount;
    return this.count++;
  }

  #headings(field: Field, layer: NavLayer, face: number): number {
    const angles = this.#angles;
    if (!faceHeadings(field, layer, face, angles)) return GuideKinds.NO_WAY;
    return GuideKinds.HEADINGS | (Math.round(angles[0] * STEPS_PER_RADIAN) & first.mask) << first.shift |
      (Math.round(angles[1] * STEPS_PER_RADIAN) & second.mask) << second.shift |
      (Math.round(angles[2] * STEPS_PER_RADIAN) & third.mask) << third.shift;
  }

  /** A piece of the goal that the field does not come to is in the margin of a wall, where nobody can arrive. */
  #goalGuide(field: Field, layer: NavLayer, goal: Patch, face: number, otherwise: number): number {
    if (!goal.faces.has(face)) return this.#approachGuide(field, layer, face, otherwise);
    const piece = goal.faces.get(face);
    if (!piece) return GuideKinds.INSIDE;
    if (otherwise === GuideKinds.NO_WAY) return otherwise;
    const headings = isFreeFace(field.graph, layer, face) ? 0 : otherwise;
    return this.#addPiece({ centre: [piece.x, piece.y], radius: piece.radius, headings });
  }

  /** Beside a small goal, faces that it does not touch get a piece with no inside, so that agents go straight to it. */
  #approachGuide(field: Field, layer: NavLayer, face: number, otherwise: number): number {
    const isOpen = otherwise !== GuideKinds.NO_WAY && isFreeFace(field.graph, layer, face);
    const source = isOpen ? nearSource(field, face) : undefined;
    if (!source) return otherwise;
    // Pieces are in the frame at rest, and the field may be that of a surface that has moved.
    const now = field.graph.shapes, rest = this.rest.shapes, at = 9 * face, rise = source[1] / now[at + 2];
    const x = (source[0] - rise * now[at + 1]) / now[at] * rest[at] + rise * rest[at + 1];
    return this.#addPiece({ centre: [x, rise * rest[at + 2]], radius: -1 });
  }

  /**
   * Near a waypoint, a face gets a piece with no inside that lies as far off as the goal, to tell agents that distance.
   */
  #waypointGuide({ graph, distance, heading }: Field, face: number, otherwise: number): number {
    if ((otherwise & Guide.slots.kind.mask) !== GuideKinds.HEADINGS) return otherwise;
    const { triangles } = graph;
    let corner = 3 * face;
    for (let k = 3 * face + 1; k < 3 * face + 3; k++) {
      if (distance[triangles[k]] < distance[triangles[corner]]) corner = k;
    }
    const metres = distance[triangles[corner]];
    if (!(metres < WAYPOINT_REACH)) return otherwise;
    const angle = fromPolar(graph, corner, heading[triangles[corner]]) || 0;
    const frame = frameCorners(this.rest.shapes, face, this.#frame),
      x = frame[2 * (corner % 3)],
      y = frame[2 * (corner % 3) + 1];
    return this.#addPiece({
      centre: [x + metres * Math.cos(angle), y + metres * Math.sin(angle)],
      radius: -1,
      headings: otherwise,
    });
  }

  #addPiece(piece: Parameters<typeof GoalPiece.write>[2]): number {
    this.#pieces = withRoom(this.#pieces, (this.#pieceCount + 1) * GoalPiece.stride);
    GoalPiece.write(this.#pieces, this.#pieceCount, piece);
    return GuideKinds.PIECE | this.#pieceCount++ << PieceGuide.slots.piece.shift;
  }

  /** The faces that may have a point within `limit`, in order. Those that are wholly within it are not fringe. */
  #localKeys(
    { graph, reached, reachedCount, distance, walkability }: Field,
    goal: Patch,
    limit: number,
    depth: number,
  ): Uint32Array {
    const { firstCorner, corners, triangles, shapes } = graph, keys: number[] = [], { shift } = Key.slots.face;
    const marks = this.#marks = withRoom(this.#marks, faceCount(graph)), serial = ++this.#serial;
    for (const face of goal.faces.keys()) {
      marks[face] = serial;
      keys.push(face << shift);
    }
    for (let i = 0; i < reachedCount; i++) {
      for (let j = firstCorner[reached[i]]; j < firstCorner[reached[i] + 1]; j++) {
        const face = faceOf(corners[j]);
        if (marks[face] === serial) continue;
        marks[face] = serial;
        let nearest = Infinity, farthest = -Infinity, longest = 0;
        for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
          nearest = Math.min(nearest, distance[triangles[corner]]);
          if (walkability[triangles[corner]]) farthest = Math.max(farthest, distance[triangles[corner]]);
          longest = Math.max(longest, shapes[3 * corner]);
        }
        if (mayComeWithin(nearest + depth, longest, limit + depth)) keys.push(face << shift | +(farthest > limit));
      }
    }
    return Uint32Array.from(keys).sort();
  }
}
