// How charts are stored: 12 bytes for each member, and a little for each chart and each wall.
import { layout } from "../gpu/layout.ts";
import { FACE_BITS } from "../mesh/surface.ts";
import { ORDINAL_BITS } from "./select.ts";

/** By face, for those that are anchors. Its members and its walls are runs in their tables. */
export const Chart = layout("Chart", {
  firstMember: "u32",
  firstWall: "u32",
  /** Metres that a placement's offset of 1 stands for. */
  span: "f32",
  memberCount: 12,
  wallCount: 13,
  isFlat: 1,
});

/**
 * A member is an anchor in range. Its `level` counts its least distance from the chart's centre, in this share of the
 * charts' range.
 */
export const LEVELS_PER_RANGE = 512;
export const Member = layout("Member", { face: FACE_BITS, level: 11 });

/** The map from a member's frame to the chart. kernels/common/placement.wgsl codes its linear part. */
export const Placement = layout("Placement", { offset: "snorm2", linear: "u32" });

/** By face: its anchor, and the similarity from its own frame to the anchor's. */
export const Anchorage = layout("Anchorage", { anchor: "u32", linear: "u32", offset: "vec2" });

/** A value from -1 to 1 in this many bits, as WGSL's `snorm`. */
export function packFraction(value: number, bits: number): number {
  return Math.floor(Math.max(-1, Math.min(1, value)) * ((1 << bits - 1) - 1) + 0.5) & (1 << bits) - 1;
}

/** As in kernels/common/plane.wgsl. */
export function packSimilarity(cos: number, sin: number, mirrored: number): number {
  return mirrored | Math.floor(cos * 0x2000 + 0.5) << 1 & 0xffff | Math.floor(sin * 0x4000 + 0.5) << 16;
}

/** The surface is on the left of the way from `start` to `end`. */
export const Wall = layout("Wall", { start: "vec2", end: "vec2" });

/** What the kernel needs of a member, to unfold a chart again on a surface that deforms. See `Selection`. */
export const Hinge = layout("Hinge", {
  first: ORDINAL_BITS,
  second: ORDINAL_BITS,
  walls: 3,
  mirrored: 1,
  addsVertex: 1,
  side: 2,
  parentSide: 2,
  third: ORDINAL_BITS,
  parent: ORDINAL_BITS,
});

export const Pose = layout("Pose", { offset: "vec2", turn: "vec2" });
export const Point = layout("Point", { at: "vec2" });

/** All charts go stale together when a new round begins. `sorts` is as in the crowd's Clock. */
export const Round = layout("Round", { number: "u32", sorts: "u32" });
/** A run of the listed charts, for one dispatch. Each has `stride` records of scratch space. */
export const Batch = layout("Batch", { first: "u32", count: "u32", stride: "u32" });
