// A level is worked on with its heights in z, and about its own centre.
import { boundsOf, length, mix, type Vec3 } from "../../math/vector.ts";
import { areaNormal, type Mesh } from "../mesh.ts";

export interface LevelRules {
  up: "y" | "z";
  /** Degrees. */
  maxSlope: number;
  /** Metres. */
  maxStep: number;
  maxGap: number;
  headroom: number;
  /** Of the smallest agent. Detail that it could not walk into is left out. */
  radius: number;
}

/** Metres: `maxGap`, if it is not given. */
export const USUAL_GAP = 0.1;

/** Metres. Points this near are one. */
export const TOUCH = 5e-4;
/** Metres. The pieces of a floor are stitched together where their borders are this near. */
export const SEAM = 2 * TOUCH;
/** Metres. Floors that differ by less than this are always joined: a carpet is no step. */
export const LEAST_STEP = 0.02;
/** Metres. A wall takes this much floor on each side of itself, so that no step is ever built across it. */
export const HALF_WALL = 0.01;
/** Metres. A narrower crack in a floor is an accident of the model or of the cutting. */
export const HAIRLINE = 0.8 * HALF_WALL;
/** Metres by which a step may exceed `maxStep`, since one of just that height is often rounded up. */
const STEP_SLACK = 2 * TOUCH;
/** Degrees by which a ramp may exceed `maxSlope`. One that is modelled at just that angle is seldom exact. */
const SLOPE_SLACK = 0.5;

export const stepHeight = ({ maxStep }: LevelRules): number => Math.max(maxStep, LEAST_STEP) + STEP_SLACK;
/** Metres in plan between two floors that are still joined. */
export const gapWidth = ({ maxGap }: LevelRules): number => Math.max(maxGap, 1.5 * HALF_WALL) + STEP_SLACK;
/** Square metres: about the sole of a foot. */
export const footArea = ({ radius }: LevelRules): number => radius * radius / 3;

/** The axes are rolled, not mirrored, so faces keep their winding. */
export function planOf({ positions }: Mesh, up: "y" | "z"): Record<"toPlan" | "toWorld", (mesh: Mesh) => Mesh> {
  const centre = mix(...boundsOf(positions), 0.5).map(Math.round), roll = up === "y" ? 2 : 0;
  const move = (mesh: Mesh, by: number, offset: (axis: number) => number): Mesh => ({
    triangles: mesh.triangles,
    positions: mesh.positions.map((_, i) => mesh.positions[i - i % 3 + (i + by) % 3] + offset(i % 3)),
  });
  return {
    toPlan: (mesh) => move(mesh, roll, (axis) => -centre[(axis + roll) % 3]),
    toWorld: (mesh) => move(mesh, 3 - roll, (axis) => centre[axis]),
  };
}

/** The cosine of a face's slope, which is negative if it faces down. NaN if it has no area. */
export function upwardness(mesh: Mesh, face: number): number {
  const normal = areaNormal(mesh, face);
  return normal[2] / length(normal);
}

/** The least `upwardness` of a floor. */
export const flatEnough = ({ maxSlope }: LevelRules): number => Math.cos((maxSlope + SLOPE_SLACK) * Math.PI / 180);

/** How far `point` is to the left of the line from `from` to `to`, in plan. */
export function leftOf(from: Vec3, to: Vec3, point: Vec3): number {
  const x = to[0] - from[0], y = to[1] - from[1];
  return (x * (point[1] - from[1]) - y * (point[0] - from[0])) / Math.sqrt(x * x + y * y);
}

/** Triangles that share nothing, from x, y, z of each corner. */
export function looseMesh(coordinates: number[]): Mesh {
  const triangles = new Uint32Array(coordinates.length / 3).map((_, vertex) => vertex);
  return { positions: Float64Array.from(coordinates), triangles };
}
