// Fills the holes in a level's floor that are too small to be meant.
import { boundsOf, cross, distance, length, pointAt, subtract, type Vec3 } from "../../math/vector.ts";
import { connect, fanOf } from "../connect.ts";
import type { Mesh } from "../mesh.ts";
import { BORDER, faceOf, next, previous } from "../surface.ts";
import { HAIRLINE, STEP_GAP, TOUCH } from "./plan.ts";

/**
 * Where floors that do not quite meet turn a corner, their risers leave a slit, which would stand there like a pole.
 * This fills each hole that is that small, or as thin as a hair. A true pole leaves a wider one, since walls are
 * thickened.
 */
export function withoutSlits(mesh: Mesh, step: number): Mesh {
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
    const isUpright = height > TOUCH && height <= step + STEP_GAP && Math.hypot(x, y) <= 3 * STEP_GAP;
    const isSlit = isUpright || meanWidth(points) < HAIRLINE;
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
