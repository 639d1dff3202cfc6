// Lets many goals share the far part of their routes. A few goals, well spread, get fields over the whole surface.
// Each of the others gets a field only around itself, and a *parent* nearby whose field leads into that. Heading for
// a point δ beside the goal until R from it adds about δ²/4R to a route.
import { Heap } from "../math/heap.ts";
import { meshArea } from "../mesh/mesh.ts";
import { faceCount, vertexCount } from "../mesh/surface.ts";
import { forEachNeighbour, type Graph } from "./graph.ts";
import type { NavLayer } from "./layer.ts";

export const NO_PARENT = -1;

/** Faces that the whole fields may cover between them, at 4 bytes and about 0.2 µs each. */
const WHOLE_FIELD_BUDGET = 6e6;
const FEWEST_WHOLE_FIELDS = 48;
/** Goals for each one at the middle level. It keeps the smallest fields to a few dozen faces. */
const GOALS_PER_MIDDLE = 24;
/**
 * The fields of a level cover the surface about twice for each of its goals per parent. Beyond this, a level is added.
 */
const WIDEST_RATIO = 100;
/** Points that are placed greedily, `spacing` apart, number about this many for each `spacing`² of a plane. */
const NET_DENSITY = 0.7;

/**
 * `vertices` has a free vertex at each goal. Returns each goal's parent, and how far off that is. No chain is longer
 * than four goals.
 */
export function chooseParents(
  graph: Graph,
  layer: NavLayer,
  vertices: Int32Array,
): { parents: Int32Array; gaps: Float32Array } {
  const parents = new Int32Array(vertices.length).fill(NO_PARENT), gaps = new Float32Array(vertices.length);
  const whole = Math.max(FEWEST_WHOLE_FIELDS, WHOLE_FIELD_BUDGET / faceCount(graph));
  if (vertices.length <= whole) return { parents, gaps };
  const middle = vertices.length / GOALS_PER_MIDDLE, area = meshArea(graph);
  let landmarks: number[] = [];
  const levels = middle > WIDEST_RATIO * whole
    ? [Math.sqrt(whole * middle), middle]
    : middle > 2 * whole
    ? [middle]
    : [];
  for (const wanted of [whole, ...levels]) {
    let spacing = Math.sqrt(NET_DENSITY * area / wanted), net = placeNet(graph, layer, vertices, landmarks, spacing);
    // Narrow passages take more points than their area says. Separate islands need one each whatever the spacing.
    for (let tries = 0; tries < 3 && net.landmarks.length > 1.5 * wanted; tries++) {
      net = placeNet(graph, layer, vertices, landmarks, spacing *= net.landmarks.length / wanted);
    }
    const chosen = new Set(landmarks = net.landmarks);
    for (let goal = 0; goal < parents.length; goal++) {
      if (!chosen.has(goal)) [parents[goal], gaps[goal]] = [net.owner[vertices[goal]], net.nearest[vertices[goal]]];
    }
  }
  return { parents, gaps };
}

/** Adds landmarks to those `given` until every goal is within `spacing` of one. `owner` is each vertex's nearest. */
export function placeNet(
  graph: Graph,
  { walkability }: NavLayer,
  vertices: Int32Array,
  given: number[],
  spacing: number,
): { landmarks: number[]; owner: Int32Array; nearest: Float64Array } {
  const size = vertexCount(graph), nearest = new Float64Array(size).fill(Infinity), owner = new Int32Array(size);
  const front = new Heap(size), landmarks: number[] = [];
  const add = (goal: number): void => {
    let here = 0;
    const offer = (vertex: number, length: number): void => {
      if (here + length >= nearest[vertex] || here + length > spacing || !walkability[vertex]) return;
      front.push(vertex, nearest[vertex] = here + length);
      owner[vertex] = goal;
    };
    landmarks.push(goal);
    offer(vertices[goal], 0);
    while (front.length > 0) {
      const vertex = front.pop();
      here = nearest[vertex];
      forEachNeighbour(graph, vertex, offer);
    }
  };
  given.forEach(add);
  vertices.forEach((vertex, goal) => nearest[vertex] === Infinity && add(goal));
  return { landmarks, owner, nearest };
}
