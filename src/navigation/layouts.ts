// Routes as the step reads them. A route is a field, reduced to one word for each face that it covers.
import { layout } from "../gpu/layout.ts";
import { FACE_BITS } from "../mesh/surface.ts";

export const ROUTE_BITS = 22;

export const GuideKinds = { NO_WAY: 0, HEADINGS: 1, PIECE: 2, INSIDE: 3 };

/** What to do on one face. HEADINGS has the direction at each corner, in 1024ths of a turn. */
export const Guide = layout("Guide", { kind: 2, first: 10, second: 10, third: 10 });
/**
 * The same word for the kind PIECE: the goal covers a part of the face. Or the entrance of a link does. Or there is no
 * way to the goal, and the piece leads as near as one can come.
 */
export const PieceGuide = layout("PieceGuide", { kind: 2, isLink: 1, isApproach: 1, piece: 28 });
/** An agent heads for `centre`, unless `headings` is a Guide of that kind: beside a wall, the way there may be shut. */
export const GoalPiece = layout("GoalPiece", { centre: "vec2", radius: "f32", headings: "u32" });

/**
 * A whole route has a guide for each of `count` faces from `firstFace` on. A local one has `count` keys, sorted, and
 * then a block of guides for each. Where it has no block, or a guide with no way, its `parent` leads. Its faces are less
 * than `pages + 1` pages above `firstFace`.
 */
export const RouteEntry = layout("RouteEntry", {
  firstWord: "u32",
  count: "u32",
  firstFace: FACE_BITS,
  pages: 11,
  parent: ROUTE_BITS,
  isWhole: 1,
  /** Whether its goal has a capacity. */
  hasQueue: 1,
});
export const ROUTE_PAGE_BITS = 10;

/** A block is this many consecutive faces, which mostly lie together. */
export const ROUTE_BLOCK_BITS = 3, ROUTE_BLOCK = 2 ** ROUTE_BLOCK_BITS;
/**
 * `fringe` has a bit for each face of the block. An agent takes up a local route only inside its fringe, and keeps it on
 * the fringe, so it cannot dither there.
 */
export const Key = layout("Key", { fringe: ROUTE_BLOCK, block: FACE_BITS - ROUTE_BLOCK_BITS });

/**
 * By route: the run of routes from which an agent that repeats draws its next. Also where its goal is, and how far from
 * there the next one has to be, in shares of the box round all goals.
 */
export const Pool = layout("Pool", { first: "u32", count: "u32", xy: "snorm2", zAndLeast: "snorm2" });

/** A route, the steps to wait at its goal, and the leg after it. Leg 0 stands for none. */
export const Leg = layout("Leg", { route: ROUTE_BITS, isLast: 1, wait: "u32", next: "u32" });

/** Metres from a waypoint within which it counts as reached by an agent whom the crowd keeps from it. */
export const WAYPOINT_REACH = 3;

/**
 * By route, if agents come to rest at its goal: the goal's number plus one, how many metres an agent may walk on into
 * it, and the square metres that bodies cover when it is full.
 */
export const RestingPlace = layout("RestingPlace", { goal: "u32", breadth: "f32", fullArea: "f32" });
