// From a potential to a field: the way down at each vertex, and the length of the route that it starts.
import type { Buckets } from "../../math/arrays.ts";
import { Heap } from "../../math/heap.ts";
import { faceOf, next, previous } from "../../mesh/surface.ts";
import type { Field } from "../field.ts";
import { toPolar, wrap } from "../graph.ts";
import { isOpen } from "./equation.ts";
import { drop, type Gradient } from "./slopes.ts";

/** Radians. A heading this near to a side of a corner runs along it. */
const ALONG_SIDE = 1e-5;
/** Of an edge that leads down: the least by which the distance falls along it. */
const LEAST_FALL = 0.05;

/**
 * Fills in a started field, from the goal upwards. A vertex leads only to those before it, so neither rounding nor a
 * level stretch can leave one without a way down.
 */
export function followFlow(field: Field, { starts, items }: Buckets, slope: Gradient, height: Float64Array): void {
  const front = new Heap(height.length);
  for (let seed = field.settleNext({}); seed >= 0; seed = field.settleNext({})) front.push(seed, -Infinity);
  while (front.length > 0) {
    const vertex = front.pop();
    if (!field.settled[vertex] && !descendSlope(field, height, vertex, slope(height, vertex))) {
      descendEdge(field, height, vertex);
    }
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
      if (!field.settled[items[i]]) front.push(items[i], height[items[i]]);
    }
  }
}

function settle(field: Field, vertex: number, length: number): void {
  field.distance[vertex] = field.origin[vertex] = length;
  field.settled[field.reached[field.reachedCount++] = vertex] = 1;
}

/** Takes the heading, if that leads down into a free face. */
function descendSlope(field: Field, height: Float64Array, vertex: number, heading: number): boolean {
  const { graph, walkability, distance } = field;
  const { firstCorner, corners, triangles, shapes, middleInFace, edgeAngle } = graph;
  for (let i = firstCorner[vertex]; i < firstCorner[vertex + 1]; i++) {
    const corner = corners[i], half = middleInFace[corner] - edgeAngle[corner];
    const offset = graph.sense[corner] * wrap(heading - graph.middlePolar[corner], graph.fullTurn[vertex]);
    if (Math.abs(offset) > half + ALONG_SIDE || !isOpen(graph, walkability, faceOf(corner))) continue;
    const angle = Math.max(0, Math.min(2 * half, half + offset)), cosine = Math.cos(angle), sine = Math.sin(angle);
    const base = shapes[3 * corner], x = shapes[3 * corner + 1], y = shapes[3 * corner + 2];
    // The heading meets the opposite edge a share `t` of the way from p to q.
    const p = triangles[next(corner)], q = triangles[previous(corner)];
    const t = Math.max(0, Math.min(1, base * sine / ((base - x) * sine + y * cosine)));
    if (!((1 - t) * drop(height, vertex, p) + t * drop(height, vertex, q) > 0)) continue;
    // If one end is higher it has no distance yet, and the route from there is taken to run alongside.
    const length = distance[p] + distance[q] < Infinity
      ? (1 - t) * distance[p] + t * distance[q] + (base + t * (x - base)) * cosine + t * y * sine
      : Math.min(
        distance[p] + base * Math.max(LEAST_FALL, cosine),
        distance[q] + Math.max(LEAST_FALL * shapes[3 * previous(corner)], x * cosine + y * sine),
      );
    if (!(length < Infinity && length > Math.min(distance[p], distance[q]))) continue;
    settle(field, vertex, length);
    field.heading[vertex] = heading;
    return true;
  }
  return false;
}

/** Takes the steepest edge: on a peak or a saddle, or where no face is free. */
function descendEdge(field: Field, height: Float64Array, vertex: number): void {
  const { graph, distance, heading } = field, { firstCorner, corners, triangles, shapes, edgeAngle } = graph;
  let steepest = -Infinity, length = Infinity;
  const offer = (corner: number, other: number, edge: number, angle: number): void => {
    const slope = drop(height, vertex, other) / shapes[3 * edge];
    if (distance[other] === Infinity || slope <= steepest) return;
    steepest = slope;
    length = distance[other] + shapes[3 * edge];
    heading[vertex] = toPolar(graph, corner, angle);
  };
  for (let i = firstCorner[vertex]; i < firstCorner[vertex + 1]; i++) {
    const corner = corners[i], before = previous(corner);
    offer(corner, triangles[next(corner)], corner, edgeAngle[corner]);
    offer(corner, triangles[before], before, edgeAngle[before] + Math.PI);
  }
  settle(field, vertex, length);
}
