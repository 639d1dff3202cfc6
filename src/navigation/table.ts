// The tables of routes that the step reads. Routes may be added between submissions.
import { Word } from "../gpu/layout.ts";
import { Table } from "../gpu/table.ts";
import { release } from "../math/arrays.ts";
import { NO_PARENT } from "../routing/landmarks.ts";
import type { EncodedRoutes } from "./encoder.ts";
import { GoalPiece, Guide, GuideKinds, PieceGuide, Pool, ROUTE_BLOCK, RouteEntry } from "./layouts.ts";

const MOST_UNSENT_WORDS = 2 ** 18;

export class RouteTable {
  readonly routes: Table;
  readonly routeWords: Table;
  readonly pieces: Table;
  readonly pools: Table;
  /** Whether any pool has a least distance. */
  readonly redraws: boolean;
  #hasLocal: boolean;
  #unsent = 0;
  #places = new Map<number, { words: Run; pieces: Run }>();

  /** `parents` is by route. Until it is found, a route covers no face, and so its parent leads. */
  constructor(
    readonly device: GPUDevice,
    parents: number[],
    pools: Uint32Array,
  ) {
    const routes = new Uint32Array(parents.length * RouteEntry.stride);
    const { parent: { word, shift }, isWhole } = RouteEntry.slots;
    parents.forEach((parent, route) => {
      routes[RouteEntry.stride * route + word] = parent === NO_PARENT ? 1 << isWhole.shift : parent << shift;
    });
    this.routes = Table.from(device, RouteEntry, routes);
    this.routeWords = new Table(device, Word, 0);
    this.pieces = new Table(device, GoalPiece, 0);
    this.pools = Table.from(device, Pool, pools);
    this.redraws = pools.length > 0 && parents.some((_, route) => Pool.read(pools, route).zAndLeast[1] > 0);
    this.#hasLocal = parents.some((parent) => parent !== NO_PARENT);
  }

  /** Whether any route covers only a part of the surface. */
  get hasLocal(): boolean {
    return this.#hasLocal;
  }

  /** Puts a local route where a whole one will be. The step has to be compiled after this. */
  putLocal(route: number, encoded: EncodedRoutes): void {
    this.#hasLocal = true;
    this.put(route, encoded);
  }

  /** Adds routes, or replaces those that were put at `firstRoute` before. The arrays are used up. */
  put(firstRoute: number, encoded: EncodedRoutes): void {
    const old = this.#places.get(firstRoute), words = allocate(this.routeWords, encoded.words.length, old?.words);
    const pieces = allocate(this.pieces, encoded.pieces.length / GoalPiece.stride, old?.pieces);
    this.#places.set(firstRoute, { words, pieces });
    shiftOffsets(encoded, words.first, pieces.first);
    this.routes.upload(encoded.routes, firstRoute);
    this.routeWords.upload(encoded.words, words.first);
    this.pieces.upload(encoded.pieces, pieces.first);
    this.#unsent += encoded.words.length;
    release(encoded.words);
    // An upload waits in a buffer of its own until something is submitted.
    if (this.#unsent < MOST_UNSENT_WORDS) return;
    this.device.queue.submit([]);
    this.#unsent = 0;
  }
}

interface Run {
  first: number;
  room: number;
}

/**
 * The old run if it has room, or else a new one at the end. What has outgrown one run gets room to grow in the next.
 */
function allocate(table: Table, count: number, old?: Run): Run {
  if (old && count <= old.room) return old;
  const run = { first: table.length, room: old ? Math.ceil(1.5 * count) : count };
  table.grow(run.first + run.room);
  return run;
}

function shiftOffsets({ routes, words, pieces }: EncodedRoutes, firstWord: number, firstPiece: number): void {
  const { mask } = Guide.slots.kind, { shift } = PieceGuide.slots.piece, { PIECE } = GuideKinds;
  for (let index = 0; index < routes.length / RouteEntry.stride; index++) {
    const { firstWord: first, count, isWhole } = RouteEntry.read(routes, index);
    const guides = isWhole ? first : first + count, end = guides + (isWhole ? count : ROUTE_BLOCK * count);
    for (let i = guides; i < end && pieces.length > 0; i++) {
      if ((words[i] & mask) === PIECE) words[i] += firstPiece << shift;
    }
    routes[index * RouteEntry.stride + RouteEntry.slots.firstWord.word] += firstWord;
  }
}
