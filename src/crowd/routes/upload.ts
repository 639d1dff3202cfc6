// Joins pages of routes into the tables that the step reads.
import { Word } from "../../gpu/layout.ts";
import { Table } from "../../gpu/table.ts";
import type { RoutePages } from "./book.ts";
import { Guide, GuideKinds, Piece, PieceGuide, Pool, Route } from "./layouts.ts";

export type RouteTables = Record<"routes" | "routeWords" | "pieces" | "pools", Table> & { hasLocal: boolean };

/** Routes are numbered on from one page to the next. The pages are used up. */
export function uploadRoutes(device: GPUDevice, pages: RoutePages[], pools: Uint32Array): RouteTables {
  const total = (part: keyof RoutePages): number => pages.reduce((sum, page) => sum + page[part].length, 0);
  const routes = new Table(device, Route, total("routes") / Route.stride),
    routeWords = new Table(device, Word, total("words"));
  const pieces = new Table(device, Piece, total("pieces") / Piece.stride);
  let firstRoute = 0, firstWord = 0, firstPiece = 0, hasLocal = false;
  for (const page of pages.splice(0)) {
    shiftOffsets(page, firstWord, firstPiece);
    const { word, shift } = Route.slots.isWhole;
    hasLocal ||= page.routes.some((bits, i) => i % Route.stride === word && !(bits >> shift & 1));
    routes.upload(page.routes, firstRoute);
    routeWords.upload(page.words, firstWord);
    pieces.upload(page.pieces, firstPiece);
    // An upload waits in a buffer of its own until something is submitted.
    device.queue.submit([]);
    firstRoute += page.routes.length / Route.stride;
    firstWord += page.words.length;
    firstPiece += page.pieces.length / Piece.stride;
  }
  return { routes, routeWords, pieces, pools: Table.from(device, Pool, pools), hasLocal };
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
