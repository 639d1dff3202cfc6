// Follows a field from a point to its goal. Each two points of a path that follow each other lie on one face.
//
// The path goes by the headings. Where they lead into a wall or in a circle it steps down along an edge, and if that
// fails too it takes the shortest edges from there. No vertex is left twice and no face entered often, so it ends.
import { frameCorners, type SurfacePoint } from "../mesh/surface.ts";
import type { Field } from "./field.ts";
import { forEachNeighbour } from "./graph.ts";
import { edgePath, inEveryFace, supportOf, vertexPoint } from "./trace-edges.ts";
import { ON_EDGE, readField, weightsOf } from "./trace-reading.ts";

export interface Target {
  /** The vertices that the field started from. */
  seeds: Set<number>;
  /** Where a straight line from this point ends in the goal without leaving the face, if one does. */
  finish(point: SurfacePoint): SurfacePoint | undefined;
}

/** The longest step, as a change of barycentric weight, and the most steps that one face is given. */
const STRIDE = 0.4, MOST_STEPS = 12;
/** Of an edge: a path that comes this near to its end passes through the vertex. Headings are 32-bit floats. */
const SNAP = 1e-5;

const frame = new Float64Array(6);

export const isOpenFace = ({ graph, distance }: Field, face: number): boolean =>
  graph.triangles.subarray(3 * face, 3 * face + 3).every((vertex) => distance[vertex] < Infinity);

/** The field has to reach every vertex that `start` lies between. */
export function tracePath(field: Field, target: Target, start: SurfacePoint): SurfacePoint[] {
  const { graph, distance } = field, path = [start], steps = new Map<number, number>(), left = new Set<number>();
  const finishFrom = (places: SurfacePoint[]): SurfacePoint[] =>
    places.flatMap((place) => target.finish(place) ?? []).slice(0, 1);
  const advance = (places: SurfacePoint[]): SurfacePoint | undefined => {
    for (const place of places) {
      const taken = steps.get(place.face) ?? 0;
      const ahead = taken < MOST_STEPS && isOpenFace(field, place.face) && stepAcross(field, place);
      if (!ahead) continue;
      steps.set(place.face, taken + 1);
      return ahead;
    }
  };
  while (true) {
    const here = path.at(-1)!, places = inEveryFace(graph, here), end = finishFrom(places);
    if (end.length > 0) return [...path, ...end];
    const support = supportOf(graph, here), lowest = support.reduce((a, b) => distance[b] < distance[a] ? b : a);
    if (support.length > 1) {
      path.push(advance(places) ?? vertexPoint(graph, lowest));
      continue;
    }
    const ahead = !left.has(lowest) && (advance(places) ?? stepDown(field, lowest));
    left.add(lowest);
    if (ahead) {
      path.push(ahead);
      continue;
    }
    const chain = edgePath(graph, [[lowest, 0]], (v) => target.seeds.has(v), (v) => field.walkability[v] > 0) ?? [];
    const whole = path.concat(chain.slice(1).map((vertex) => vertexPoint(graph, vertex)));
    return whole.concat(finishFrom(inEveryFace(graph, whole.at(-1)!)));
  }
}

/** One step by the midpoint rule, or nothing if the heading leads out of the face at once. */
function stepAcross(field: Field, point: SurfacePoint): SurfacePoint | undefined {
  const along = (from: SurfacePoint): SurfacePoint | undefined => {
    const reading = readField(field, from);
    return reading && stepAlong(field, point, reading.angle);
  };
  const guess = along(point);
  return guess && (along({ face: point.face, u: (point.u + guess.u) / 2, v: (point.v + guess.v) / 2 }) ?? guess);
}

function stepAlong({ graph }: Field, point: SurfacePoint, angle: number): SurfacePoint | undefined {
  frameCorners(graph.shapes, point.face, frame);
  const dv = Math.sin(angle) / (frame[5] - frame[1]);
  const du = (Math.cos(angle) - dv * (frame[4] - frame[0])) / (frame[2] - frame[0]);
  const weights = weightsOf(point), rates = [-du - dv, du, dv], fastest = Math.max(...rates.map(Math.abs));
  let reach = Infinity;
  for (let k = 0; k < 3; k++) {
    if (weights[k] < ON_EDGE && Math.abs(rates[k]) < SNAP * fastest) rates[k] = 0;
    if (rates[k] < 0) reach = Math.min(reach, weights[k] / -rates[k]);
  }
  if (!(reach * fastest > ON_EDGE)) return;
  // Equal steps, so that the last one before the edge is not a tiny one.
  reach /= Math.ceil(reach * fastest / STRIDE);
  const [w, u, v] = weights.map((weight, k) => weight + reach * rates[k]).map((weight) => weight < SNAP ? 0 : weight);
  return { face: point.face, u: u / (w + u + v), v: v / (w + u + v) };
}

/** The neighbour that the field falls to most steeply. */
function stepDown({ graph, distance }: Field, vertex: number): SurfacePoint | undefined {
  let best = -1, steepest = 0;
  forEachNeighbour(graph, vertex, (other, length) => {
    const slope = (distance[vertex] - distance[other]) / length;
    if (slope > steepest) [best, steepest] = [other, slope];
  });
  return best < 0 ? undefined : vertexPoint(graph, best);
}
