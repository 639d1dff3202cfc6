// What the zones that hold for an agent make of each face.
import { faceCount, faceOf } from "../mesh/surface.ts";
import type { Graph } from "./graph.ts";

/** A zone on the faces that it covers. Its vectors have x and y for each of them, in that face's frame. */
export interface LaidZone {
  faces: Uint32Array;
  speed: { up: number; down: number };
  /** Infinity if it is closed. */
  cost: number;
  /** These two are of unit length, or zero where they have no way along the face. */
  ascent?: Float32Array;
  oneWay?: Float32Array;
  /** In m/s. */
  carry?: Float32Array;
}

type Pair = [x: number, y: number];

/** All the zones on one face together. */
export interface FaceGround {
  up: number;
  down: number;
  cost: number;
  ascent: Pair;
  carry: Pair;
  oneWays: Pair[];
}

export interface ZonedGround {
  /** By face, if any zone covers it. */
  faces: (FaceGround | undefined)[];
  /** By vertex: 1 if all its faces are closed. */
  isShutIn: Uint8Array;
}

/** The cosine from which a heading counts as wholly up or down. kernels/step/influences.wgsl blends alike. */
export const FULL_ASCENT = 0.25;
/** A cosine: a route may run across a one-way zone, give or take rounding. */
const ACROSS = -1e-4;
/** Of the usual speed. A belt that leaves an agent less headway than this cannot be walked against. */
const LEAST_HEADWAY = 0.005;

export function groundOf(graph: Graph, zones: LaidZone[]): ZonedGround {
  const faces: ZonedGround["faces"] = new Array(faceCount(graph)).fill(undefined);
  for (const zone of zones) {
    zone.faces.forEach((face, i) => {
      const ground = faces[face] ??= { up: 1, down: 1, cost: 1, ascent: [0, 0], carry: [0, 0], oneWays: [] };
      ground.up *= zone.speed.up;
      ground.down *= zone.speed.down;
      ground.cost *= zone.cost;
      if (zone.ascent) ground.ascent = [zone.ascent[2 * i], zone.ascent[2 * i + 1]];
      if (zone.oneWay) ground.oneWays.push([zone.oneWay[2 * i], zone.oneWay[2 * i + 1]]);
      if (zone.carry) ground.carry = [ground.carry[0] + zone.carry[2 * i], ground.carry[1] + zone.carry[2 * i + 1]];
    });
  }
  const isShutIn = new Uint8Array(graph.span.length).fill(1);
  graph.triangles.forEach((vertex, corner) => isShutIn[vertex] &= +(faces[faceOf(corner)]?.cost === Infinity));
  return { faces, isShutIn };
}

/**
 * What a metre in the unit direction (x, y) is worth in metres of plain ground, or Infinity if routes may not go that
 * way. `isShutIn` is for the vertex that it starts from: one who is caught in a closed zone is led out of it.
 */
export function costOf(ground: FaceGround, x: number, y: number, usualSpeed: number, isShutIn: boolean): number {
  const { up, down, ascent, carry, oneWays } = ground;
  for (const way of oneWays) if (x * way[0] + y * way[1] < ACROSS) return Infinity;
  const rising = Math.max(0, Math.min(1, 0.5 + (x * ascent[0] + y * ascent[1]) / (2 * FULL_ASCENT)));
  const headway = down + (up - down) * rising + (x * carry[0] + y * carry[1]) / usualSpeed;
  return headway < LEAST_HEADWAY ? Infinity : (isShutIn ? 1 : ground.cost) / headway;
}
