// Joins the faces of a floor that lie in one plane, so that they are cut as one and triangulated afresh.
import { dot, pointAt, subtract, unit, type Vec3 } from "../../math/vector.ts";
import { areaNormal, faceArea } from "../mesh.ts";
import { BORDER, faceCount, faceOf, isMirrored, next, previous, type Surface } from "../surface.ts";
import { leftOf, TOUCH } from "./plan.ts";

/** A plane that is not upright. */
export interface Plane {
  origin: Vec3;
  /** The rise for each metre along x and y. */
  slope: [number, number];
}

/** A connected, planar piece of floor. Each of its `rings` has the floor on its left. */
export interface Facet extends Plane {
  faces: number[];
  rings: Vec3[][];
  isConvex: boolean;
}

export const heightAt = ({ origin, slope }: Plane, x: number, y: number): number =>
  origin[2] + slope[0] * (x - origin[0]) + slope[1] * (y - origin[1]);

const turnsLeft = (ring: Vec3[]): boolean =>
  ring.every((point, i) => leftOf(ring.at(i - 2)!, point, ring.at(i - 1)!) < TOUCH / 10);

/** The faces have to look up. `ofFace` is the number of each one's facet. */
export function facetsOf(floors: Surface): { facets: Facet[]; ofFace: Int32Array } {
  const { positions, triangles, twins } = floors, ofFace = new Int32Array(faceCount(floors)).fill(-1);
  const areas = Float64Array.from(ofFace, (_, face) => faceArea(floors, face)), facets: Facet[] = [];
  const across = (edge: number): number =>
    twins[edge] === BORDER || isMirrored(floors, edge) ? -1 : faceOf(twins[edge]);
  const isTraced = new Uint8Array(twins.length);

  function ringFrom(first: number): Vec3[] {
    const ring: Vec3[] = [];
    for (let edge = first; !isTraced[edge];) {
      isTraced[edge] = 1;
      ring.push(pointAt(positions, triangles[edge]));
      for (edge = next(edge); isInner(edge);) edge = next(twins[edge]);
    }
    return ring;
  }
  const isInner = (edge: number): boolean => across(edge) >= 0 && ofFace[across(edge)] === ofFace[faceOf(edge)];

  // The largest face has the most exact plane.
  for (const seed of Uint32Array.from(areas.keys()).sort((a, b) => areas[b] - areas[a] || a - b)) {
    if (ofFace[seed] >= 0) continue;
    const origin = pointAt(positions, triangles[3 * seed]), normal = unit(areaNormal(floors, seed));
    const faces = [seed], rings: Vec3[][] = [];
    ofFace[seed] = facets.length;
    for (const face of faces) {
      for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
        if (across(edge) < 0 || ofFace[across(edge)] >= 0) continue;
        const apex = pointAt(positions, triangles[previous(twins[edge])]);
        if (Math.abs(dot(normal, subtract(apex, origin))) > normal[2] * TOUCH / 4) continue;
        ofFace[across(edge)] = facets.length;
        faces.push(across(edge));
      }
    }
    for (const face of faces) {
      for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
        if (!isTraced[edge] && !isInner(edge)) rings.push(ringFrom(edge));
      }
    }
    facets.push({
      origin,
      slope: [-normal[0] / normal[2], -normal[1] / normal[2]],
      faces,
      rings,
      isConvex: rings.length === 1 && turnsLeft(rings[0]),
    });
  }
  return { facets, ofFace };
}
