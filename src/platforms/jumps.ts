// Ballistic jumps: whether one can be made, and whether anything is in its way.
import { pierce } from "../math/polygons.ts";
import { distance, length, lifted, subtract, type Vec3 } from "../math/vector.ts";
import type { FaceTree } from "../mesh/face-tree.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { cornersOf } from "../mesh/surface.ts";
import { placed, unplaced } from "../motion/objects.ts";
import { awayFrom } from "../regions/solids.ts";
import type { Abilities, Solid } from "../scenario/types.ts";
import { GRAVITY, inFlight, planLength } from "./bodies.ts";
import type { Watch } from "./watch.ts";

/** Of the longest flight that the legs allow. A shorter one is tried first, since less can change during it. */
const FLIGHT_SHARES = [0.6, 0.8, 0.999];
/** Points of an arc that are tested. */
const STAGES = 8;
/** Of the radius: how near to a solid the middle of a body may pass. And metres by which the feet may graze one. */
const PASSING = 0.5, GRAZING = 0.04;
/** The jump of an agent that has none, in m/s, at this radius. Its length goes with the radius. */
const STRIDE = { radius: 0.25, up: 1.6, forward: 2, landing: 2.5 };
/** In m/s. A jump must come down on its target, and not skim it. */
const LEAST_DESCENT = 0.3;

/** One kind of agent. */
export interface Jumper {
  radius: number;
  height: number;
  jump: NonNullable<Abilities["jump"]>;
}

export interface Jump {
  from: Vec3;
  velocity: Vec3;
  seconds: number;
  /** The body that it is to end on. */
  target: Watch;
}

/** An agent that cannot jump still gets across a gap of a hand's breadth. */
export function jumperOf({ height, jump }: Abilities, radius: number): Jumper {
  const scale = Math.sqrt(radius / STRIDE.radius);
  const stride = { up: STRIDE.up * scale, forward: STRIDE.forward * scale, landing: STRIDE.landing * scale };
  return { radius, height: height ?? 2 * radius, jump: jump ?? stride };
}

/**
 * Seconds in the air, at most, to a point that is `rise` higher and goes on rising at `climb`. NaN if there is no way.
 */
export function longestFlight({ up, landing }: Jumper["jump"], rise: number, climb = 0): number {
  const byLegs = (up - climb + Math.sqrt((up - climb) ** 2 - 2 * GRAVITY * rise)) / GRAVITY;
  const byKnees = (landing + Math.sqrt(landing * landing + 2 * GRAVITY * rise)) / GRAVITY;
  return Math.min(byLegs, byKnees);
}

/**
 * The jumps within an agent's top speeds from a point that moves at `carried` to one in the frame of a watched body.
 * Those speeds are against the surfaces that it leaves and lands on.
 */
export function jumpsTo({ jump }: Jumper, from: Vec3, carried: Vec3, target: Watch, spot: Vec3): Jump[] {
  const { up } = target, rise = placed(target.pose, spot, up)[up] - from[up], jumps: Jump[] = [];
  const longest = longestFlight(jump, rise, target.velocity[up] - carried[up]);
  for (let i = 0; i < FLIGHT_SHARES.length && longest > 0; i++) {
    const seconds = FLIGHT_SHARES[i] * longest, to = placed(target.predict(seconds), spot, up);
    const straight = subtract(to, from).map((part) => part / seconds) as Vec3;
    const velocity = lifted(straight, GRAVITY * seconds / 2, up), push = subtract(velocity, carried);
    const descent = GRAVITY * seconds - velocity[up] + target.velocity[up];
    const isWithin = planLength(push, up) <= jump.forward && push[up] >= 0 && push[up] <= jump.up;
    if (isWithin && descent > LEAST_DESCENT && descent <= jump.landing) jumps.push({ from, velocity, seconds, target });
  }
  return jumps;
}

/** Metres by which a landing shifts for each that its target is off. A flat arc at a lift makes much of a little. */
export function slantOf({ velocity, seconds, target }: Jump): number {
  const { up } = target, closing = subtract(velocity, target.velocity);
  return target.velocity[up] === 0 ? 1 : 1 + planLength(closing, up) / (GRAVITY * seconds - closing[up]);
}

/** All that a jump could run into. */
export interface Airspace {
  up: number;
  watches: Watch[];
  /** The scenario's mesh, walls and all. */
  mesh: Mesh;
  tree: FaceTree;
  /** Those that are there now. They are taken to stand still. */
  obstacles: Solid[];
}

/** Without `heedsMoving`, bodies that can move are left out. */
export function isClear(space: Airspace, { radius, height }: Jumper, jump: Jump, heedsMoving = true): boolean {
  const { up, mesh } = space, times = Array.from({ length: STAGES + 1 }, (_, i) => jump.seconds * i / STAGES);
  const feet = times.map((time) => lifted(inFlight(jump.from, jump.velocity, time, up), GRAZING, up));
  const heads = feet.map((point) => lifted(point, height - 2 * GRAZING, up)), margin = PASSING * radius;
  const reach = distance(feet[0], feet[STAGES]) + height + GRAVITY * jump.seconds ** 2 / 8 + radius;

  for (const watch of space.watches) {
    const { object, canMove, pieces } = watch.body;
    if (object < 0 || (canMove && !heedsMoving)) continue;
    if (distance(watch.pose.centre, feet[0]) > reach + watch.size + watch.speed * jump.seconds) continue;
    // At its ends the arc is on a surface, and the boxes of a sloping one stand above it.
    const isTarget = watch === jump.target;
    for (let i = 1; i <= (isTarget ? STAGES - 1 : STAGES); i++) {
      // A body that sinks may stop short, as a lift does above a floor.
      const sinking = isTarget ? 0 : Math.max(0, -watch.velocity[up] * times[i]);
      const point = lifted(unplaced(watch.predict(times[i]), feet[i], up), -sinking, up);
      if (pieces.some((piece) => touches(piece, point, height - 2 * GRAZING + sinking, margin, up))) return false;
    }
  }
  const isHit = (solid: Solid): boolean =>
    length(awayFrom(solid, feet[0])) < reach &&
    feet.some((point) =>
      [margin, height / 2, height - margin].some((level) => length(awayFrom(solid, lifted(point, level, up))) < margin)
    );
  if (space.obstacles.some(isHit)) return false;
  return !space.tree.around([...feet, ...heads], 0).some((face) => {
    const corners = cornersOf(mesh, face), [p, q, r] = corners;
    const bottom = Math.min(p[up], q[up], r[up]), top = Math.max(p[up], q[up], r[up]);
    const crosses = (a: Vec3, b: Vec3): boolean =>
      Math.min(a[up], b[up]) <= top && Math.max(a[up], b[up]) >= bottom && pierce(a, b, corners) !== undefined;
    return feet.some((point, i) =>
      i > 0 && (crosses(feet[i - 1], point) || crosses(heads[i - 1], heads[i]) || crosses(point, heads[i]))
    );
  });
}

/** Whether an upright line from `feet`, in the frame of a box's body, comes within `margin` of it in plan. */
export function touches({ centre, halfSize }: Solid, feet: Vec3, height: number, margin: number, up: number): boolean {
  return feet.every((at, axis) =>
    axis === up
      ? at < centre[axis] + halfSize[axis] && at + height > centre[axis] - halfSize[axis]
      : Math.abs(at - centre[axis]) < halfSize[axis] + margin
  );
}
