// Collects routes in the form that the step reads.
import { withRoom } from "../math/arrays.ts";
import { mayComeWithin } from "../math/segments.ts";
import { faceCount, faceOf, frameCorners } from "../mesh/surface.ts";
import type { Patch } from "../regions/patch.ts";
import type { Field } from "../routing/field.ts";
import { fromPolar, type Graph } from "../routing/graph.ts";
import { faceHeadings, NEAR_SOURCE, nearSource } from "../routing/headings.ts";
import { isFreeFace, type NavLayer } from "../routing/layer.ts";
import {
  GoalPiece,
  Guide,
  GuideKinds,
  Key,
  PieceGuide,
  ROUTE_BLOCK,
  ROUTE_BLOCK_BITS,
  ROUTE_PAGE_BITS,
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
const inSteps = (angle: number): number => Math.floor(angle * STEPS_PER_RADIAN + 0.5) & first.mask;

export interface GoalKind {
  hasQueue?: boolean;
  /** Whether a journey goes on from it. */
  isWaypoint?: boolean;
}

/** What leads the agents whom the field does not lead straight to the goal. */
export interface Detours {
  /** Of the links that it uses, best first. */
  entrances?: Patch[];
  /** Covers what the field does not. */
  approach?: Field;
}

/** Metres: farther than any face is long. */
const FAR_OFF = 1e8;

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
  /** By block: a bit for each face that the field in hand touches. And the blocks that have any. */
  #touched: Uint8Array;
  #blocks: Uint32Array;

  constructor(readonly rest: Graph) {
    this.#touched = new Uint8Array(Math.ceil(faceCount(rest) / ROUTE_BLOCK));
    this.#blocks = new Uint32Array(this.#touched.length);
  }

  /** Adds a field that was spread as far as it goes. Returns the route's number. */
  addWhole(
    field: Field,
    layer: NavLayer,
    goal: Patch,
    kind: GoalKind = {},
    { entrances = [], approach }: Detours = {},
  ): number {
    const [low, high] = approach ? [0, faceCount(this.rest)] : facesOnIslands(field, layer, goal);
    const start = this.#wordCount - low, { hasQueue, isWaypoint } = kind;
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
    for (const entrance of entrances.toReversed()) {
      for (const face of entrance.faces.keys()) {
        if (face < low || face >= high || goal.faces.has(face)) continue;
        words[start + face] = this.#linkGuide(field, layer, entrance, face);
      }
    }
    for (let face = low; approach && face < high; face++) {
      words[start + face] ||= this.#blockedGuide(approach, layer, face);
    }
    let firstFace = low, end = high;
    while (firstFace < end && words[start + firstFace] === GuideKinds.NO_WAY) firstFace++;
    while (firstFace < end && words[start + end - 1] === GuideKinds.NO_WAY) end--;
    words.copyWithin(this.#wordCount, start + firstFace, start + end);
    return this.#addRoute({ count: end - firstFace, firstFace, isWhole: 1, hasQueue: +!!hasQueue }, end - firstFace);
  }

  /** Adds a field that was spread to `limit`. `depth` is how far below 0 the distance is at the goal's centre. */
  addLocal(field: Field, layer: NavLayer, goal: Patch, limit: number, depth: number, parent: number): number {
    const blocks = this.#touchBlocks(field, goal), start = this.#wordCount, guides = start + blocks.length;
    const words = this.#words = withRoom(this.#words, guides + ROUTE_BLOCK * blocks.length);
    const { graph: { triangles, shapes }, distance, walkability } = field;
    let count = 0;
    for (const block of blocks) {
      const touched = this.#touched[block];
      let fringe = 0, anyGuide = 0;
      this.#touched[block] = 0;
      for (let k = 0; k < ROUTE_BLOCK; k++) {
        const face = ROUTE_BLOCK * block + k;
        words[guides + ROUTE_BLOCK * count + k] = GuideKinds.NO_WAY;
        if (!(touched >> k & 1)) continue;
        let nearest = Infinity, longest = 0, isFringe = false;
        for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
          const vertex = triangles[corner];
          if (distance[vertex] < nearest) nearest = distance[vertex];
          if (shapes[3 * corner] > longest) longest = shapes[3 * corner];
          isFringe ||= distance[vertex] > limit && walkability[vertex] > 0;
        }
        // Only a face near the goal, or one of the goal that the field did not come to, needs more than headings.
        const isNearGoal = nearest <= NEAR_SOURCE * longest || nearest === Infinity;
        const isGoal = isNearGoal && goal.faces.has(face);
        if (!isGoal && !mayComeWithin(nearest + depth, longest, limit + depth)) continue;
        const headings = this.#headings(field, layer, face);
        const guide = isNearGoal ? this.#goalGuide(field, layer, goal, face, headings) : headings;
        anyGuide |= words[guides + ROUTE_BLOCK * count + k] = guide;
        fringe |= +(isFringe && !isGoal) << k;
      }
      if (anyGuide !== 0) words[start + count++] = fringe | block << Key.slots.block.shift;
    }
    words.copyWithin(start + count, guides, guides + ROUTE_BLOCK * count);
    const firstFace = ROUTE_BLOCK * blocks[0];
    const pages = ROUTE_BLOCK * blocks[blocks.length - 1] - firstFace >> ROUTE_PAGE_BITS;
    return this.#addRoute({ count, firstFace, pages, parent }, (1 + ROUTE_BLOCK) * count);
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
    return GuideKinds.HEADINGS | inSteps(angles[0]) << first.shift | inSteps(angles[1]) << second.shift |
      inSteps(angles[2]) << third.shift;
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

  #linkGuide(field: Field, layer: NavLayer, entrance: Patch, face: number): number {
    const guide = this.#goalGuide(field, layer, entrance, face, this.#headings(field, layer, face));
    if (guide === GuideKinds.NO_WAY) return guide;
    const piece = guide === GuideKinds.INSIDE ? this.#addPiece({ radius: FAR_OFF }) : guide;
    return piece | 1 << PieceGuide.slots.isLink.shift;
  }

  /** The piece lies at the end of the approach if that is a corner of the face, and else far off. */
  #blockedGuide(approach: Field, layer: NavLayer, face: number): number {
    const { graph: { triangles }, heading, settled } = approach,
      frame = frameCorners(this.rest.shapes, face, this.#frame);
    const end = [0, 1, 2].find((k) =>
      settled[triangles[3 * face + k]] && Number.isNaN(heading[triangles[3 * face + k]])
    );
    const headings = end === undefined ? this.#headings(approach, layer, face) : 0;
    if (end === undefined && headings === GuideKinds.NO_WAY) return headings;
    const centre: [number, number] = end === undefined ? [FAR_OFF, 0] : [frame[2 * end], frame[2 * end + 1]];
    return this.#addPiece({ centre, radius: -1, headings }) | 1 << PieceGuide.slots.isApproach.shift;
  }

  #addPiece(piece: Parameters<typeof GoalPiece.write>[2]): number {
    this.#pieces = withRoom(this.#pieces, (this.#pieceCount + 1) * GoalPiece.stride);
    GoalPiece.write(this.#pieces, this.#pieceCount, piece);
    return GuideKinds.PIECE | this.#pieceCount++ << PieceGuide.slots.piece.shift;
  }

  /** Marks the faces of the goal and those round the field's vertices. Returns their blocks, in order. */
  #touchBlocks({ graph: { firstCorner, corners }, reached, reachedCount }: Field, goal: Patch): Uint32Array {
    const touched = this.#touched, blocks = this.#blocks;
    let count = 0;
    const touch = (face: number): void => {
      const block = face >> ROUTE_BLOCK_BITS;
      if (touched[block] === 0) blocks[count++] = block;
      touched[block] |= 1 << (face & ROUTE_BLOCK - 1);
    };
    for (const face of goal.faces.keys()) touch(face);
    for (let i = 0; i < reachedCount; i++) {
      for (let j = firstCorner[reached[i]], end = firstCorner[reached[i] + 1]; j < end; j++) touch(faceOf(corners[j]));
    }
    return blocks.subarray(0, count).sort();
  }
}
