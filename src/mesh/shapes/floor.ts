import type { Path, Refuse } from "../../scenario/finding.ts";
import { triangulateRings } from "../formats/triangulate.ts";
import type { Mesh } from "../mesh.ts";

type Corner = [x: number, z: number];

interface Wall {
  from: Corner;
  to: Corner;
  /** 0 for the outline, and then the holes from 1. */
  ring: number;
}

export function plane(width: number, depth: number): Mesh {
  const x = width / 2, z = depth / 2;
  return {
    positions: Float64Array.of(-x, 0, -z, -x, 0, z, x, 0, z, x, 0, -z),
    triangles: Uint32Array.of(0, 1, 2, 0, 2, 3),
  };
}

/** A floor plan at y = 0. Each ring may run either way round, and may repeat its first corner at the end. */
export function floor(outline: Corner[], holes: Corner[][], refuse: Refuse): Mesh {
  const rings = [outline, ...holes].map((ring) => ring.filter((corner, i) => !same(corner, ring.at(i - 1)!)));
  rings.forEach((corners, ring) => {
    if (corners.length < 3) refuse(pathOf(ring), `${nameOf(ring)} needs at least 3 different corners`);
  });
  refuseCrossings(rings, refuse);
  refuseStrayHoles(rings, refuse);

  const corners = rings.flat(), [originX, originZ] = corners[0];
  let start = 0;
  const holeStarts = rings.slice(0, -1).map((ring) => start += ring.length);
  // Anticlockwise in (z, x) is anticlockwise seen from above.
  const triangles = triangulateRings(corners.flatMap(([x, z]) => [z - originZ, x - originX]), holeStarts);
  return { positions: new Float64Array(corners.flatMap(([x, z]) => [x, 0, z])), triangles: new Uint32Array(triangles) };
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

function refuseCrossings(rings: Corner[][], refuse: Refuse): void {
  const walls = rings.flatMap((corners, ring) =>
    corners.map((from, i): Wall => ({ from, to: corners[(i + 1) % corners.length], ring }))
  ).sort((a, b) => low(a, 0) - low(b, 0));
  const describe = ({ from, to }: Wall) => `from [${from.join(", ")}] to [${to.join(", ")}]`;

  for (let i = 0; i < walls.length; i++) {
    for (let j = i + 1; j < walls.length && low(walls[j], 0) <= high(walls[i], 0); j++) {
      if (!meet(walls[i], walls[j])) continue;
      const [wall, other] = [walls[i], walls[j]].sort((a, b) => b.ring - a.ring), own = wall.ring === other.ring;
      refuse(
        pathOf(wall.ring),
        `${nameOf(wall.ring)} crosses or touches ${own ? "itself" : nameOf(other.ring)}: ` +
          `the wall ${describe(wall)} meets the one ${describe(other)}`,
        own ? "List the corners in order, once around." : "Leave a gap between the two, or draw them as one ring.",
      );
    }
  }
}

/** No walls meet by now, so one corner tells where a whole hole lies. */
function refuseStrayHoles(rings: Corner[][], refuse: Refuse): void {
  for (let hole = 1; hole < rings.length; hole++) {
    const corner = rings[hole][0];
    if (!encloses(rings[0], corner)) refuse(pathOf(hole), `${nameOf(hole)} lies outside the outline`);
    const around = rings.findIndex((ring, other) => other > 0 && other !== hole && encloses(ring, corner));
    if (around > 0) refuse(pathOf(hole), `${nameOf(hole)} lies inside ${nameOf(around)}`, "Remove the inner one.");
  }
}

function encloses(ring: Corner[], [x, z]: Corner): boolean {
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const a = ring[i], b = ring[j];
    if (a[1] > z !== b[1] > z && x < a[0] + (b[0] - a[0]) * (z - a[1]) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}
