// How near a solid is to an agent. kernels/obstacles.wgsl has the same rules.
import { ahead, dot, length, subtract, turned, type Vec3 } from "../math/vector.ts";
import type { Abilities, Solid } from "../scenario/types.ts";
import type { Box } from "./box.ts";

/** Metres, and a sine: a solid that comes this near to the plane of the feet is met there, whichever side it is on. */
const WALKABILITY = 0.002;
const LEVEL = 0.3;
/** Metres. An object whose top is no higher than this is walked over. */
export const SOLE = 0.02;

/** The axes across which it is round. */
export const roundAxes = ({ shape, axis }: Solid): number[] =>
  [0, 1, 2].filter((other) => shape === "sphere" || (shape === "cylinder" && other !== axis));

export function boxAround({ centre, halfSize, turn, axis: up }: Solid, margin: number): Box {
  const across = Math.hypot(...halfSize.filter((_, axis) => axis !== up));
  const half = turn ? halfSize.map((own, axis) => axis === up ? own : across) : halfSize;
  return [-1, 1].map((way) => centre.map((at, axis) => at + way * (half[axis] + margin))) as Box;
}

/** From the solid's nearest point to this one. */
export function awayFrom(solid: Solid, point: Vec3): Vec3 {
  const { halfSize, turn = 0, axis: up } = solid, offset = turned(subtract(point, solid.centre), -turn, up);
  const round = solid.shape === "box" ? [] : roundAxes(solid);
  const outside = Math.max(1, Math.hypot(...round.map((axis) => offset[axis] / halfSize[axis])));
  const away = offset.map((part, axis) =>
    round.includes(axis) ? part - part / outside : part - Math.max(-halfSize[axis], Math.min(halfSize[axis], part))
  );
  return turned(away as Vec3, turn, up);
}

/**
 * Whether a solid is out of the way because the feet are on top of it. That holds for objects, and not for obstacles.
 */
function isUnderfoot({ object, isCeiling, centre, halfSize, axis }: Solid, feet: Vec3): boolean {
  if (object === undefined && !isCeiling) return false;
  return centre[axis] + (isCeiling ? -1 : 1) * halfSize[axis] <= feet[axis] + SOLE;
}

/**
 * The radius that an agent could have at `feet` without touching the solid. Its body is a capsule from its feet up to
 * `height`, or a ball if that is less than twice its radius.
 */
export function roomBeside(solid: Solid, feet: Vec3, normal: Vec3, radius: number, height = 0): number {
  if (isUnderfoot(solid, feet)) return Infinity;
  const fromFeet = awayFrom(solid, feet), gap = length(fromFeet), rise = -dot(fromFeet, normal);
  if (Math.abs(rise) <= LEVEL * gap + WALKABILITY && rise <= Math.max(height - radius, radius)) return gap;
  return length(awayFrom(solid, ahead(feet, normal, Math.max(radius, Math.min(rise, height - radius)))));
}

/** The same, for an agent who crouches where that helps. */
export function roomFor({ height, crouch }: Abilities, solid: Solid, feet: Vec3, normal: Vec3, radius: number): number {
  const standing = roomBeside(solid, feet, normal, radius, height);
  if (!crouch) return standing;
  const { radius: wider = radius } = crouch;
  return Math.max(standing, roomBeside(solid, feet, normal, wider, crouch.height) - wider + radius);
}

/** The least distance from the solid to the line from `feet` up to `height`. Along a line it has only one minimum. */
export function gapOver(solid: Solid, feet: Vec3, normal: Vec3, height: number): number {
  const gapAt = (level: number): number => length(awayFrom(solid, ahead(feet, normal, level)));
  let low = 0, high = height;
  while (high - low > WALKABILITY / 4) {
    const third = (high - low) / 3;
    if (gapAt(low + third) <= gapAt(high - third)) high -= third;
    else low += third;
  }
  return Math.min(gapAt(0), gapAt(low));
}
