// A surface's motion as plain data. A recording stores it as it is, so the viewer computes the very same surface.
import type { Vec3 } from "../math/vector.ts";
import type { Channel, Rig } from "../mesh/rig.ts";
import type { Track } from "./keyframes.ts";

export interface SurfaceMotion {
  /** Each acts on what the ones before it have made. */
  deformers: Deformer[];
  /** By face: 1 if its winding makes its normal point inwards, or down. */
  inverted: Uint8Array;
}

/** The vertices that a deformer moves, and the share of its amount that each gets. Without them, all get all. */
export interface Reach {
  vertices?: Uint32Array;
  weights?: Float32Array;
}

/** 0, 1 or 2 for x, y or z. */
export type Axis = number;

/** The stretch of an axis, from `low` to `high`, over which a twist or a bend grows. */
export interface Spine {
  axis: Axis;
  centre: Vec3;
  low: number;
  high: number;
}

export type Effect =
  /** Without a direction: along the mean normal of the reach, or where that has none, along each vertex's own. */
  | { type: "bump"; direction?: Vec3 }
  /** `direction` has length 1. Distances are those at rest. */
  | { type: "wave"; wavelength: number; speed: number; direction: Vec3; centre?: Vec3 }
  | { type: "twist" } & Spine
  | { type: "bend"; towards: Axis } & Spine
  | { type: "stretch" } & Spine
  /** x, y, z by vertex of the surface. */
  | { type: "morph"; offsets: Float32Array }
  /**
   * The amount is the time in the clip. Each vertex of the surface moves as three of the model's do, which `sources`
   * names and `shares` weighs. The model was scaled by `factors`.
   */
  | { type: "animation"; rig: Rig; channels: Channel[]; factors: Vec3; sources: Uint32Array; shares: Float32Array };

export type Deformer = Effect & Track & Reach;
