import { length, pointAt } from "../../math/vector.ts";
import type { Mesh } from "../mesh.ts";
import { surfaceNet } from "./surface-nets.ts";

/** A strut's radius, and the width of the fillet where struts meet, as shares of a cell's side. */
const STRUT = 0.14, FILLET = 0.075;

/** How far the cube is blown up towards a ball, from 0 to 1. */
const ROUNDNESS = 0.6;

/** A coarser grid would miss the shape of the struts, so it is not used even if `segments` asks for it. */
const LEAST_STEPS = 6;

/**
 * A rounded cage of `cells`³ cells, with struts along all their edges, that reaches `radius` from the centre.
 * About `segments` grid steps span its diameter.
 */
export function lattice(radius: number, cells: number, segments: number): Mesh {
  // Whole steps to a cell, so that every strut is meshed alike and none can fall between grid lines.
  const steps = Math.max(LEAST_STEPS, Math.round(segments / (Math.sqrt(3) * (cells + 2 * STRUT))));
  const margin = Math.ceil(0.3 * steps) + 1, size = cells * steps + 2 * margin;
  const inCells = (grid: number) => (grid - margin) / steps;
  const mesh = surfaceNet((x, y, z) => distanceToFrame(inCells(x), inCells(y), inCells(z), cells), size);

  const { positions } = mesh, half = steps * (cells / 2 + 2 * STRUT);
  let reach = 0;
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    const point = pointAt(positions, vertex).map((grid) => (grid - size / 2) / half);
    for (let axis = 0; axis < 3; axis++) {
      const a = point[(axis + 1) % 3] ** 2, b = point[(axis + 2) % 3] ** 2;
      const toBall = Math.sqrt(1 - a / 2 - b / 2 + a * b / 3);
      positions[3 * vertex + axis] = point[axis] * (1 + ROUNDNESS * (toBall - 1));
    }
    reach = Math.max(reach, length(pointAt(positions, vertex)));
  }
  for (let i = 0; i < positions.length; i++) positions[i] *= radius / reach;
  return mesh;
}

/** A smooth minimum of the distances to the nearest strut along each axis. The frame spans 0 to `cells`. */
function distanceToFrame(x: number, y: number, z: number, cells: number): number {
  const beyond = (at: number) => Math.max(0, -at, at - cells) ** 2;
  const aside = (at: number) => beyond(at) || (at - Math.round(at)) ** 2;
  const strut = (along: number, a: number, b: number) =>
    Math.exp(-Math.sqrt(beyond(along) + aside(a) + aside(b)) / FILLET);
  return -FILLET * Math.log(strut(x, y, z) + strut(y, z, x) + strut(z, x, y)) - STRUT;
}
