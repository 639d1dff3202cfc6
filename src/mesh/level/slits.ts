// Fills the holes in a level's floor that are too small to be meant.
import { boundsOf, cross, distance, length, pointAt, subtract, type Vec3 } from "../../math/vector.ts";
import { connect, fanOf } from "../connect.ts";
import type { Mesh } from "../mesh.ts";
import { BORDER, faceOf, next, previous } from "../surface.ts";
import { gapWidth, HAIRLINE, stepHeight } from "./plan.ts";
import { type Level, shadowsOn } from "./shadows.ts";

/** In widths of a crack: the diagonal of the box round the hole where two cross at any angle to the axes. */
const CROSSING = 2;

/**
 * Where cracks cross, or floors that do not quite meet turn a corner, a hole is left that would stand there like a
 * pole. This fills each that is that small and has nothing standing in it, or is as thin as a hair.
 */
export function withoutSlits(mesh: Mesh, level: Level): Mesh {
  const surface = connect(mesh), { twins } = surface, seen = new Uint8Array(twins.length), plugs: number[] = [];
  const following = (edge: number): number => {
    const fan = fanOf(surface, next(edge));
    return fan.flatMap(({ corner }) => [corner, previous(corner)]).find((side) =>
      side !== edge && twins[side] === BORDER
    ) ?? edge;
  };
  twins.forEach((twin, first) => {
    if (twin !== BORDER || seen[first]) return;
    const loop: number[] = [];
    for (let edge = first; !seen[edge]; edge = following(edge)) seen[loop[loop.push(edge) - 1]] = 1;
    const ring = loop.map((edge) => mesh.triangles[edge]);
    const points = ring.map((vertex) => pointAt(mesh.positions, vertex)), [low, high] = boundsOf(points.flat());
    const [x, y, height] = subtract(high, low), isLoneFace = loop.every((edge) => faceOf(edge) === faceOf(first));
    const isSmall = height <= stepHeight(level.rules) + HAIRLINE &&
      Math.hypot(x, y) <= CROSSING * gapWidth(level.rules);
    const isEmpty = (): boolean => shadowsOn(level, { origin: low, slope: [0, 0] }, points).obstacles.length === 0;
    const isSlit = meanWidth(points) < HAIRLINE || (isSmall && isEmpty());
    for (let i = 2; isSlit && !isLoneFace && i < ring.length; i++) plugs.push(ring[0], ring[i], ring[i - 1]);
  });
  return { positions: mesh.positions, triangles: Uint32Array.from([...mesh.triangles, ...plugs]) };
}

function meanWidth(ring: Vec3[]): number {
  let area = 0, around = 0;
  ring.forEach((point, i) => {
    const following = ring[(i + 1) % ring.length];
    area += length(cross(subtract(point, ring[0]), subtract(following, ring[0]))) / 2;
    around += distance(point, following);
  });
  return 2 * area / around;
}
