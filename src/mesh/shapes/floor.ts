import { type Polygon, ringArea, sideOfRing, unite } from "../../math/areas.ts";
import type { Path, Refuse } from "../../scenario/finding.ts";
import { triangulateRings } from "../formats/triangulate.ts";
import { joinMeshes, type Mesh, meshArea } from "../mesh.ts";

type Corner = [x: number, z: number];

interface Wall {
  from: Corner;
  to: Corner;
  /** 0 for the outline, and then the holes from 1. */
  ring: number;
}

/** Metres. Walls that cross by no more than this were meant to touch, and their corners were rounded. */
const TOUCHING = 0.001;

export function plane(width: number, depth: number): Mesh {
  const x = width / 2, z = depth / 2;
  return {
    positions: Float64Array.of(-x, 0, -z, -x, 0, z, x, 0, z, x, 0, -z),
    triangles: Uint32Array.of(0, 1, 2, 0, 2, 3),
  };
}

/** Each ring may run either way round, and may repeat its first corner at the end. */
export interface Room {
  outline: Corner[];
  holes: Corner[][];
  refuse: Refuse;
}

export const floor = (outline: Corner[], holes: Corner[][], refuse: Refuse): Mesh =>
  floorPlan([{ outline, holes, refuse }]);

/**
 * One floor at y = 0. Rooms may touch or overlap, and holes may touch each other or their outline. `toFloor` turns a
 * corner into x and z, once any faults have been reported as they were written.
 */
export function floorPlan(rooms: Room[], toFloor = (corner: Corner): Corner => corner): Mesh {
  let isPlain = rooms.length === 1;
  const polygons = rooms.map(({ outline, holes, refuse }) => {
    const rings = [outline, ...holes].map((ring) => ring.filter((corner, i) => !same(corner, ring.at(i - 1)!)));
    rings.forEach((corners, ring) => {
      if (corners.length < 3) refuse(pathOf(ring), `${nameOf(ring)} needs at least 3 different corners`);
    });
    if (checkWalls(rings, refuse).touch) isPlain = false;
    refuseStrayHoles(rings, refuse);
    return rings.map((ring) => ring.map(toFloor));
  });
  if (isPlain) return fill(polygons[0], rooms[0].refuse);
  const wound = polygons.map((rings) => rings.map((ring) => ringArea(ring) < 0 ? ring.reverse() : ring));
  const pieces = unite(wound.map(([outline, ...without]) => ({ area: [outline], without })));
  return joinMeshes(pieces.map((rings) => fill(rings, rooms[0].refuse)));
}

function fill(rings: Polygon, refuse: Refuse): Mesh {
  const corners = rings.flat(), [originX, originZ] = corners[0];
  let start = 0;
  const holeStarts = rings.slice(0, -1).map((ring) => start += ring.length);
  const positions = new Float64Array(corners.flatMap(([x, z]) => [x, 0, z]));
  const [whole, ...holes] = rings.map((ring) => Math.abs(ringArea(ring))), area = holes.reduce((a, b) => a - b, whole);
  // Anticlockwise in (z, x) is anticlockwise seen from above.
  let points = corners.map(([x, z]) => [z - originZ, x - originX]);
  // Earcut joins holes to the outline along one axis, which on rare occasions fails where they touch.
  for (let turns = 0; turns < 4; turns++, points = points.map(([x, y]) => [-y, x])) {
    const mesh = { positions, triangles: new Uint32Array(triangulateRings(points.flat(), holeStarts)) };
    if (Math.abs(meshArea(mesh) - area) <= 1e-6 * whole) return mesh;
  }
  return refuse(["outline"], "the floor cannot be divided into triangles", "Draw holes that touch as one ring.");
}

const same = (a: Corner, b: Corner): boolean => a[0] === b[0] && a[1] === b[1];
const pathOf = (ring: number): Path => ring === 0 ? ["outline"] : ["holes", ring - 1];
const nameOf = (ring: number): string => ring === 0 ? "the outline" : `hole ${ring}`;

/** 1 or -1 for the side of the wall's line that `point` is on, and 0 on the line, to within rounding. */
function sideOf({ from, to }: Wall, point: Corner): number {
  const dx = to[0] - from[0], dz = to[1] - from[1], area = dx * (point[1] - from[1]) - dz * (point[0] - from[0]);
  return Math.abs(area) <= 1e-12 * (dx * dx + dz * dz) ? 0 : Math.sign(area);
}

const low = (wall: Wall, axis: number): number => Math.min(wall.from[axis], wall.to[axis]);
const high = (wall: Wall, axis: number): number => Math.max(wall.from[axis], wall.to[axis]);

function meet(a: Wall, b: Wall): boolean {
  // Walls that follow each other share a corner, and are at fault only if one doubles back along the other.
  if (a.ring === b.ring && (a.to === b.from || b.to === a.from)) {
    const along = (a.to[0] - a.from[0]) * (b.to[0] - b.from[0]) + (a.to[1] - a.from[1]) * (b.to[1] - b.from[1]);
    return along < 0 && sideOf(a, b.from) === 0 && sideOf(a, b.to) === 0;
  }
  if ([0, 1].some((axis) => low(a, axis) > high(b, axis) || low(b, axis) > high(a, axis))) return false;
  return sideOf(a, b.from) * sideOf(a, b.to) <= 0 && sideOf(b, a.from) * sideOf(b, a.to) <= 0;
}

/** Whether the ends of `other` lie well to either side of the wall's line. */
function straddles({ from, to }: Wall, other: Wall): boolean {
  const dx = to[0] - from[0], dz = to[1] - from[1];
  const [a, b] = [other.from, other.to].map(([x, z]) => (dx * (z - from[1]) - dz * (x - from[0])) / Math.hypot(dx, dz));
  return Math.min(a, b) < -TOUCHING && Math.max(a, b) > TOUCHING;
}

/** Refuses rings that cross, or meet themselves. Tells whether any two touch. */
function checkWalls(rings: Corner[][], refuse: Refuse): { touch: boolean } {
  const walls = rings.flatMap((corners, ring) =>
    corners.map((from, i): Wall => ({ from, to: corners[(i + 1) % corners.length], ring }))
  ).sort((a, b) => low(a, 0) - low(b, 0));
  const describe = ({ from, to }: Wall) => `from [${from.join(", ")}] to [${to.join(", ")}]`;

  let touch = false;
  for (let i = 0; i < walls.length; i++) {
    for (let j = i + 1; j < walls.length && low(walls[j], 0) <= high(walls[i], 0); j++) {
      if (!meet(walls[i], walls[j])) continue;
      const [wall, other] = [walls[i], walls[j]].sort((a, b) => b.ring - a.ring), own = wall.ring === other.ring;
      touch = true;
      if (!own && !(straddles(wall, other) && straddles(other, wall))) continue;
      refuse(
        pathOf(wall.ring),
        `${nameOf(wall.ring)} crosses ${own ? "or touches itself" : nameOf(other.ring)}: ` +
          `the wall ${describe(wall)} meets the one ${describe(other)}`,
        own ? "List the corners in order, once around." : "Let the two only touch, or draw them as one ring.",
      );
    }
  }
  return { touch };
}

/** No walls cross by now, so one corner that is clear of a ring tells on which side of it a whole hole lies. */
function refuseStrayHoles(rings: Corner[][], refuse: Refuse): void {
  const sides = rings.map((ring) => sideOfRing(ring, TOUCHING));
  for (let hole = 1; hole < rings.length; hole++) {
    const sideOfHole = (ring: number): number => {
      let side = 0;
      for (let i = 0; side === 0 && i < rings[hole].length; i++) side = sides[ring](rings[hole][i]);
      return side;
    };
    if (sideOfHole(0) < 0) refuse(pathOf(hole), `${nameOf(hole)} lies outside the outline`);
    const around = rings.findIndex((_, other) => other > 0 && other !== hole && sideOfHole(other) > 0);
    if (around > 0) refuse(pathOf(hole), `${nameOf(hole)} lies inside ${nameOf(around)}`, "Remove the inner one.");
  }
}
