// Equation 1 of Fischer and Nedel, "Semi-Automatic Navigation on 3D Triangle Meshes Using BVP Based Path-Planning",
// as a system for math/sparse.ts. Its unknown is the *depth*, one minus their potential: 1 at the goal, 0 in a wall.
//
// We depart from the paper in three ways.
// - Its weights are a heuristic of edge lengths. Ours are cotangents, mixed with just enough of Floater's mean value
//   weights to be positive among obtuse faces. Both are exact for a linear function, and positive weights leave no
//   local minimum.
// - A wall is high a little behind its vertices (Robin's condition), so a door with no inner vertex stays open.
// - Every place is very slightly high, as if the start were spread over the whole surface. That gives a slope to a
//   closed surface wherever its agents are, and to dead ends that have no wall.
import type { Buckets } from "../../math/arrays.ts";
import { dot, pointAt, subtract, type Vec3 } from "../../math/vector.ts";
import { meshArea } from "../../mesh/mesh.ts";
import { BORDER, faceOf, next, previous } from "../../mesh/surface.ts";
import { Walkability } from "../field.ts";
import { forEachNeighbour, type Graph } from "../graph.ts";

export interface Equation {
  /** The free neighbours of each free vertex. */
  pattern: Buckets;
  weights: Float64Array;
  leak: Float64Array;
}

/** Of the mean edge: how far behind a border the potential is high. */
const BORDER_DEPTH = 0.01;
/** The leak of the whole surface together. That of one vertex of a wall is about 1 or more. */
const SPREAD_START = 1e-3;
/** Keeps every edge open, also one that faces two right angles or has no free face. Weights are about 1. */
const LEAST_WEIGHT = 1e-4;
/** The perturbation along one edge counts for no more than this, so that no weight underflows. */
const MOST_DRIFT = 20;

export function isOpen({ triangles }: Graph, walkability: Uint8Array, face: number): boolean {
  return walkability[triangles[3 * face]] * walkability[triangles[3 * face + 1]] *
      walkability[triangles[3 * face + 2]] > 0;
}

/** `perturbation` is εv, per metre. */
export function createEquation(graph: Graph, walkability: Uint8Array, perturbation?: Vec3): Equation {
  const pattern = freeNeighbours(graph, walkability);
  const { starts, items } = pattern;
  const { firstCorner, corners, triangles, shapes } = graph;
  const [weights, meanValue] = [0, 1].map(() => new Float64Array(items.length));
  const leak = wallLeak(graph, walkability), wholeArea = meshArea(graph) || 1;
  for (let vertex = 0; vertex < walkability.length; vertex++) {
    let area = 0, moment = 0;
    const add = (other: number, length: number, cotangent: number, halfTangent: number): void => {
      const entry = items.indexOf(other, starts[vertex]);
      weights[entry] += cotangent / 2;
      meanValue[entry] += halfTangent / length;
      moment += halfTangent * length;
    };
    for (let i = firstCorner[vertex]; i < firstCorner[vertex + 1]; i++) {
      const corner = corners[i], after = next(corner), before = previous(corner);
      if (!isOpen(graph, walkability, faceOf(corner))) continue;
      const x = shapes[3 * corner + 1], y = shapes[3 * corner + 2], halfTangent = Math.tan(Math.atan2(y, x) / 2);
      add(triangles[after], shapes[3 * corner], shapes[3 * before + 1] / shapes[3 * before + 2], halfTangent);
      add(triangles[before], shapes[3 * before], shapes[3 * after + 1] / shapes[3 * after + 2], halfTangent);
      area += shapes[3 * corner] * y / 6;
    }
    leak[vertex] += SPREAD_START * area / wholeArea;

    // For a Laplacian, the weights times the squared edges add up to four times the area of the vertex's cell.
    const scale = area > 0 ? 4 * area / moment : 0;
    let share = 0;
    for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
      if (weights[entry] < 0) share = Math.max(share, weights[entry] / (weights[entry] - scale * meanValue[entry]));
    }
    for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
      weights[entry] = Math.max(LEAST_WEIGHT, (1 - share) * weights[entry] + share * scale * meanValue[entry]);
      if (perturbation) weights[entry] *= driftFactor(graph, vertex, items[entry], perturbation);
    }
  }
  return { pattern, weights, leak };
}

function freeNeighbours(graph: Graph, walkability: Uint8Array): Buckets {
  const starts = new Uint32Array(walkability.length + 1);
  const items: number[] = [];
  const seen = new Int32Array(walkability.length).fill(-1);
  for (let vertex = 0; vertex < walkability.length; vertex++) {
    forEachNeighbour(graph, vertex, (other) => {
      if (walkability[vertex] && walkability[other] && seen[other] !== vertex) items.push(other);
      seen[other] = vertex;
    });
    starts[vertex + 1] = items.length;
  }
  return { starts, items: Uint32Array.from(items) };
}

/** By vertex: the length of wall that it stands for, over how far behind it the potential is high. */
function wallLeak(graph: Graph, walkability: Uint8Array): Float64Array {
  const { triangles, twins, shapes } = graph;
  const leak = Float64Array.from(walkability, (kind) => kind === Walkability.free ? 0 : LEAST_WEIGHT);
  let allEdges = 0, intoMargin = 0, countIntoMargin = 0;
  for (let edge = 0; edge < triangles.length; edge++) {
    allEdges += shapes[3 * edge];
    if (!walkability[triangles[edge]] === !walkability[triangles[next(edge)]]) continue;
    intoMargin += shapes[3 * edge];
    countIntoMargin++;
  }
  // An edge crosses a margin aslant, so half of it is about the way to the wall itself.
  const marginDepth = intoMargin / countIntoMargin / 2, borderDepth = BORDER_DEPTH * allEdges / triangles.length;
  for (let edge = 0; edge < triangles.length; edge++) {
    const isBorder = twins[edge] === BORDER;
    if (!isOpen(graph, walkability, faceOf(edge)) || !isBorder && isOpen(graph, walkability, faceOf(twins[edge]))) {
      continue;
    }
    const half = shapes[3 * edge] / 2 / (isBorder ? borderDepth : marginDepth);
    leak[triangles[edge]] += half;
    leak[triangles[next(edge)]] += half;
  }
  return leak;
}

/**
 * Scharfetter and Gummel's factor, which unlike the paper's equation 2 is positive on an edge of any length. An edge
 * lies in its faces, so it sees only the vector's projection onto them.
 */
function driftFactor({ positions }: Graph, from: number, to: number, perturbation: Vec3): number {
  const along = dot(perturbation, subtract(pointAt(positions, to), pointAt(positions, from)));
  const drift = Math.max(-MOST_DRIFT, Math.min(MOST_DRIFT, along));
  return drift === 0 ? 1 : drift / Math.expm1(drift);
}
