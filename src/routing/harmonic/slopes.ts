// The slope of the depth at a vertex: the paper's equation 10, averaged over the free faces round it by their area.
import type { Buckets } from "../../math/arrays.ts";
import { faceOf, next, previous } from "../../mesh/surface.ts";
import type { Graph } from "../graph.ts";
import { isOpen } from "./equation.ts";

/** The polar angle in which the potential falls fastest at a vertex. */
export type Gradient = (height: Float64Array, vertex: number) => number;

/** A neighbour counts as no more than e to this power deeper, so that nothing overflows. */
const MOST_DROP = 200;
/** Below this, two terms of the exponential's series are good to 1e-4, and much quicker. */
const SMALL_DROP = 0.02;

/** How much deeper `other` is, as a share of the depth at `vertex`. */
export function drop(height: Float64Array, vertex: number, other: number): number {
  const fall = height[vertex] - height[other];
  return Math.abs(fall) < SMALL_DROP ? fall + fall * fall / 2 : Math.exp(Math.min(MOST_DROP, fall)) - 1;
}

export function createSlope(graph: Graph, walkability: Uint8Array, { starts, items }: Buckets): Gradient {
  const { triangles, shapes, fullTurn, middlePolar, middleInFace, edgeAngle, sense } = graph;
  // Polar angles are stretched to a whole turn, so that the faces round a peak or a saddle lie in one plane.
  const stretchAt = (vertex: number): number => fullTurn[vertex] < Infinity ? 2 * Math.PI / fullTurn[vertex] : 1;
  /** x, y in that plane of what each neighbour's drop adds to the slope. */
  const stencil = new Float64Array(2 * items.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    if (!isOpen(graph, walkability, faceOf(corner))) continue;
    const vertex = triangles[corner], half = middleInFace[corner] - edgeAngle[corner];
    const side = stretchAt(vertex) * middlePolar[corner] - sense[corner] * half;
    const cosine = Math.cos(side), sine = Math.sin(side), y = shapes[3 * corner + 2];
    const base = sense[corner] * shapes[3 * corner], x = sense[corner] * shapes[3 * corner + 1];
    const first = 2 * items.indexOf(triangles[next(corner)], starts[vertex]);
    const second = 2 * items.indexOf(triangles[previous(corner)], starts[vertex]);
    stencil[first] += y * cosine + x * sine;
    stencil[first + 1] += y * sine - x * cosine;
    stencil[second] -= base * sine;
    stencil[second + 1] += base * cosine;
  }
  return (height, vertex) => {
    let x = 0, y = 0;
    for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
      const deeper = drop(height, vertex, items[entry]);
      x += deeper * stencil[2 * entry];
      y += deeper * stencil[2 * entry + 1];
    }
    return (Math.atan2(-y, -x) + Math.PI) / stretchAt(vertex);
  };
}
