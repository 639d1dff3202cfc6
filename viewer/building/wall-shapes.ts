// Walls for the borders of a floor plan. A hole becomes a solid block, and any other border a band with mitred corners.
import { ShapeUtils, Vector2, Vector3 } from "three";
import type { Ground } from "../scene/ground.ts";
import type { Border, BorderRun } from "./borders.ts";

/** A wall's vertex keeps its offset from a vertex of the ground, and so goes wherever that goes. */
export interface WallVertex {
  corner: number;
  offset: Vector3;
}

/** In thicknesses: how far the point of a sharp corner may reach. */
const MITRE_LIMIT = 3;

const MOST_PROBES = 64;

/** Twice the area that a closed border surrounds. It is negative for a hole. */
const signedArea = ({ stretches }: Border): number =>
  stretches.reduce((sum, { from, to, outward }) => sum + from.dot(outward) * from.distanceTo(to), 0);

function surrounds({ stretches }: Border, { x, z }: Vector3): boolean {
  const crosses = ({ from, to }: BorderRun) =>
    from.z > z !== to.z > z && x < from.x + (to.x - from.x) * (z - from.z) / (to.z - from.z);
  return stretches.filter(crosses).length % 2 === 1;
}

/** Where there is floor close behind a wall, it and that floor's wall fill the gap, and neither reaches across. */
function fittedThickness({ from, to, outward }: BorderRun, thickness: number, ground: Ground): number {
  const probes = Math.min(Math.max(Math.floor(from.distanceTo(to) / (2 * thickness)), 1), MOST_PROBES);
  function isOnFloor(along: number, depth: number): boolean {
    const nearest = ground.nearest(from.clone().lerp(to, along).addScaledVector(outward, depth));
    return nearest !== undefined && nearest.distance < 1e-3 * thickness;
  }
  let fitted = isOnFloor(0.5, 4 * thickness) ? 2 * thickness : thickness;
  for (let probe = 0; probe < probes; probe++) {
    const along = (probe + 0.5) / probes;
    while (fitted > thickness / 64 && (isOnFloor(along, fitted) || isOnFloor(along, fitted / 2))) fitted /= 2;
  }
  return fitted;
}

/** From the corner between two stretches to where the backs of their walls meet. Each is given as its wall's depth. */
function mitre(one: Vector3, other: Vector3): Vector3 {
  const a = one.length(), b = other.length(), cosine = one.dot(other) / (a * b), sineSquared = 1 - cosine ** 2;
  const meeting = sineSquared > 0.25
    ? one.clone().setLength(1).multiplyScalar((a - b * cosine) / sineSquared)
      .addScaledVector(other, (b - a * cosine) / sineSquared / b)
    : one.clone().divideScalar(a).addScaledVector(other, 1 / b).multiplyScalar(Math.min(a, b) / (1.000001 + cosine));
  return meeting.clampLength(0, MITRE_LIMIT * Math.max(a, b));
}

/** Three vertices for each triangle, wound either way. */
export function shapeWalls(borders: Border[], ground: Ground, height: number, thickness: number): WallVertex[] {
  const vertices: WallVertex[] = [], position = ground.rest.getAttribute("position"), none = new Vector3();
  const pointOf = (corner: number) => new Vector3().fromBufferAttribute(position, corner);
  const raised = ({ corner, offset }: WallVertex): WallVertex => ({ corner, offset: offset.clone().setY(height) });
  const addQuad = (a: WallVertex, b: WallVertex, c: WallVertex, d: WallVertex) => vertices.push(a, b, c, a, c, d);
  const addSide = (a: WallVertex, b: WallVertex) => addQuad(a, b, raised(b), raised(a));

  function addBlock({ stretches }: Border): void {
    const ring = stretches.flatMap(({ corners }) => corners.slice(1)).map((corner) => ({ corner, offset: none }));
    ring.forEach((vertex, i) => addSide(ring.at(i - 1)!, vertex));
    const plan = ring.map(({ corner }) => new Vector2(position.getX(corner), position.getZ(corner)));
    for (const i of ShapeUtils.triangulateShape(plan, []).flat()) vertices.push(raised(ring[i]));
  }

  function addBand({ stretches, isClosed }: Border): void {
    const depths = stretches.map((one) => one.outward.clone().multiplyScalar(fittedThickness(one, thickness, ground)));
    stretches.forEach(({ corners, from, to }, i) => {
      const isFirst = !isClosed && i === 0, isLast = !isClosed && i === stretches.length - 1;
      const start = isFirst ? depths[i] : mitre(depths.at(i - 1)!, depths[i]);
      const end = isLast ? depths[i] : mitre(depths[i], depths[(i + 1) % depths.length]);
      const front = corners.map((corner) => ({ corner, offset: none }));
      const back = corners.map((corner) => ({
        corner,
        offset: start.clone().lerp(end, pointOf(corner).distanceTo(from) / to.distanceTo(from)),
      }));
      for (let k = 1; k < corners.length; k++) {
        addSide(front[k - 1], front[k]);
        addSide(back[k - 1], back[k]);
        addQuad(raised(front[k - 1]), raised(front[k]), raised(back[k]), raised(back[k - 1]));
      }
      if (isFirst) addSide(front[0], back[0]);
      if (isLast) addSide(front.at(-1)!, back.at(-1)!);
    });
  }

  const isHole = (border: Border) => border.isClosed && signedArea(border) < 0;
  const islands = borders.filter((border) => !isHole(border)).map(({ stretches }) => stretches[0].from);
  for (const border of borders) {
    if (isHole(border) && !islands.some((point) => surrounds(border, point))) addBlock(border);
    else addBand(border);
  }
  return vertices;
}
