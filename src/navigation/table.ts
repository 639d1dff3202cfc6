// The tables of routes that the step reads. Pages may be added between submissions.
import { Word } from "../gpu/layout.ts";
import { Table } from "../gpu/table.ts";
import { NO_PARENT } from "../routing/landmarks.ts";
import type { RoutePages } from "./encoder.ts";
import { GoalPosition, Guide, GuideKinds, Piece, PieceGuide, Pool, Route } from "./layouts.ts";

export class RouteShelf {
  readonly routes: Table;
  readonly routeWords: Table;
  readonly pieces: Table;
  readonly pools: Table;
  readonly spots: Table;
  readonly hasLocal: boolean;
  #places = new Map<number, { words: Run; pieces: Run }>();

  /** `parents` is by route. Until its page comes, a route covers no face, and so its parent leads. */
  constructor(
    readonly device: GPUDevice,
    parents: number[],
    { pools, spots }: { pools: Uint32Array; spots: Uint32Array },
  ) {
    const routes = new Uint32Array(parents.length * Route.stride);
    parents.forEach((parent, route) => Route.write(routes, route, parent === NO_PARENT ? { isWhole: 1 } : { parent }));
    this.routes = Table.from(device, Route, routes);
    this.routeWords = new Table(device, Word, 0);
    this.pieces = new Table(device, Piece, 0);
    this.pools = Table.from(device, Pool, pools);
    this.spots = Table.from(device, GoalPosition, spots);
    this.hasLocal = parents.some((parent) => parent !== NO_PARENT);
  }

  /** Adds routes, or replaces those that were put at `firstRoute` before. The pages are used up. */
  put(firstRoute: number, pages: RoutePages): void {
    const old = this.#places.get(firstRoute), words = claim(this.routeWords, pages.words.length, old?.words);
    const pieces = claim(this.pieces, pages.pieces.length / Piece.stride, old?.pieces);
    this.#places.set(firstRoute, { words, pieces });
    shiftOffsets(pages, words.first, pieces.first);
    this.routes.upload(pages.routes, firstRoute);
    this.routeWords.upload(pages.words, words.first);
    this.pieces.upload(pages.pieces, pieces.first);
    // An upload waits in a buffer of its own until something is submitted.
    this.device.queue.submit([]);
  }
}

interface Run {
  first: number;
  room: number;
}

/** The old run if it has room, or else a new one at the end. What has outgrown one run gets room to grow in the next. */
function claim(table: Table, count: number, old?: Run): Run {
  if (old && count <= old.room) return old;
  const run = { first: table.length, room: old ? Math.ceil(1.5 * count) : count };
  table.grow(run.first + run.room);
  return run;
}

function shiftOffsets({ routes, words }: RoutePages, firstWord: number, firstPiece: number): void {
  const { mask } = Guide.slots.kind, { shift } = PieceGuide.slots.piece;
  for (let index = 0; index < routes.length / Route.stride; index++) {
    const route = Route.read(routes, index), guides = route.firstWord + (route.isWhole ? 0 : route.count);
    for (let i = guides; i < guides + route.count; i++) {
      if ((words[i] & mask) === GuideKinds.PIECE) words[i] += firstPiece << shift;
    }
    routes[index * Route.stride + Route.slots.firstWord.word] += firstWord;
  }
}
