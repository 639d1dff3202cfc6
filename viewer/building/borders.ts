// The borders of a floor plan, which lies at one height of y, as lines of straight stretches.
import { Vector3 } from "three";
import { BORDER, next, previous } from "../../src/mesh/surface.ts";
import type { Obstacle } from "../../src/scenario/types.ts";
import type { Context } from "../context.ts";
import type { Ground } from "../scene/ground.ts";

export interface BorderRun {
  /** The ground's vertices along it, with both ends. */
  corners: number[];
  from: Vector3;
  to: Vector3;
  /** Level, and away from the floor. */
  outward: Vector3;
}

export interface Border {
  stretches: BorderRun[];
  /** False where an obstacle takes the place of a part of it. */
  isClosed: boolean;
}

/** Tells whether a point of the floor is under the obstacle or on the edge of its hole. */
function footprintOf({ shape, centre, halfSize, axis }: Obstacle, ground: Ground): (point: Vector3) => boolean {
  const middle = ground.toScene(centre), isRound = shape === "sphere" || (shape === "cylinder" && axis === 1);
  // A round one's hole is a polygon about it.
  const [wide, deep] = [halfSize[0], halfSize[2]].map((half) => (isRound ? 1.05 : 1) * half + 0.03);
  return ({ x, y, z }) => {
    const across = Math.abs(x - middle.x) / wide, along = Math.abs(z - middle.z) / deep;
    if (across > 1 || along > 1 || (isRound && Math.hypot(across, along) > 1)) return false;
    return middle.y + halfSize[1] > y - 0.03 && middle.y - halfSize[1] < y + ground.headroom;
  };
}

/** Leaves out the borders of objects, and those round fixed obstacles. */
export function findBorders({ ground, recording: { header, shading, carriers } }: Context): Border[] {
  const { triangles } = header.surface, position = ground.rest.getAttribute("position");
  const pointOf = (corner: number) => new Vector3().fromBufferAttribute(position, corner);
  const footprints = (header.obstacles ?? []).filter(({ isFixed }) => isFixed).map((one) => footprintOf(one, ground));
  const leaving = new Map<number, number>();
  shading.twins.forEach((twin, edge) => {
    if (twin !== BORDER || (carriers?.ofFace[Math.floor(edge / 3)] ?? -1) >= 0) return;
    const from = pointOf(edge), to = pointOf(next(edge));
    if (!footprints.some((covers) => covers(from) && covers(to))) leaving.set(triangles[edge], edge);
  });

  function follow(first: number): Border {
    const stretches: BorderRun[] = [];
    let vertex = first;
    for (let edge; (edge = leaving.get(vertex)) !== undefined; vertex = triangles[next(edge)]) {
      leaving.delete(vertex);
      const from = pointOf(edge), to = pointOf(next(edge)), last = stretches.at(-1);
      // Seen from above, the floor is on the left if the face runs anticlockwise.
      const along = to.clone().sub(from), turn = along.clone().cross(pointOf(previous(edge)).sub(from)).y;
      const outward = new Vector3(-along.z, 0, along.x).normalize().multiplyScalar(turn < 0 ? -1 : 1);
      if (last && last.outward.dot(outward) > 0.9999) {
        last.corners.push(next(edge));
        last.to = to;
      } else stretches.push({ corners: [edge, next(edge)], from, to, outward });
    }
    return { stretches, isClosed: vertex === first };
  }
  const reached = new Set([...leaving.values()].map((edge) => triangles[next(edge)]));
  const borders = [...leaving.keys()].filter((vertex) => !reached.has(vertex)).map(follow);
  for (const vertex of leaving.keys()) borders.push(follow(vertex));
  return borders;
}
