// The `parametric` routing method, after chapter 5 of Torchelsen's thesis: lay nearly developable charts flat, drop
// their inner vertices, triangulate them again, find exact distances on that base mesh, and map them back.
//
// We depart from it in the charts. The thesis cuts the surface once and keeps every vertex on a seam. Here a chart is
// the faces round one vertex, and later charts overlap earlier ones, as in Liu et al., "Surface Simplification using
// Intrinsic Error Metrics", so no seam is left. A chart's outline also keeps its lengths, so the scale factor that the
// thesis carries across seams is always 1, and distances do not jump there. Last, areas are restored (areas.ts).
import { frameCorners } from "../../mesh/surface.ts";
import { DEFAULT_TOLERANCE } from "../../scenario/schema/methods.ts";
import { createDomain } from "../exact/domain.ts";
import { propagate, type Propagation, type Sources } from "../exact/propagate.ts";
import { Kept } from "../exact/windows.ts";
import { type Field, type Method, type Preparer, Walkability } from "../field.ts";
import { forEachNeighbour, type Graph } from "../graph.ts";
import { baseCorner, type BaseDomain, createBase, findBridges } from "./base.ts";
import { descend, marchInto } from "./descent.ts";
import { trialError } from "./trial.ts";

/** With no `tolerance`: a mean error above the first of these earns a second try, which aims at the second. */
const MOST_ERROR = 0.015, AIMED_ERROR = 0.011;
/** A second try that leaves more than this share of the error is not kept: the error was that of `marching`. */
const GAIN = 0.8;

/** Its method covers all that it can reach, whatever the extent. */
export const prepareParametric: Preparer = (graph, walkability, { tolerance: given }) => {
  let tolerance = given ?? DEFAULT_TOLERANCE, method = methodOn(graph, walkability, tolerance);
  const error = given === undefined ? trialError(graph, walkability, method) : 0;
  if (error > MOST_ERROR && error < Infinity) {
    const less = tolerance * AIMED_ERROR / error, finer = methodOn(graph, walkability, less);
    if (trialError(graph, walkability, finer) < GAIN * error) [tolerance, method] = [less, finer];
  }
  return (field) => {
    if (field.graph.shapes !== graph.shapes || field.walkability !== walkability) {
      method = methodOn(graph = field.graph, walkability = field.walkability, tolerance);
    }
    method(field);
  };
};

function methodOn(graph: Graph, walkability: Uint8Array, tolerance: number): Method {
  const base = createBase(graph, walkability, tolerance);
  const domain = createDomain(base);
  const bridges = findBridges(graph, walkability);
  return (field) => {
    while (field.settleNext({}) >= 0);
    const points = centreOf(field, base, bridges) ?? shoreOf(field, base);
    mapBack(field, base, propagate(domain, { points }, { keep: "all" }));
    descend(field, bridges);
  };
}

/** The goal's centre, if it has one and nothing is in its way. */
function centreOf({ source, settled }: Field, base: BaseDomain, bridges: Set<number>): Sources["points"] {
  const point = source && base.locate(source.point);
  if (!point || source.radius > 0 && bridges.values().some((vertex) => settled[vertex])) return;
  return [{ point, distance: 0 - source.radius }];
}

/** Marches one step, which keeps the sides of a goal straight, and gives the vertices from which the field goes on. */
function shoreOf(field: Field, base: BaseDomain): Sources["points"] {
  const { graph, walkability, settled, distance } = field, points: Sources["points"] = [];
  const isAhead = (vertex: number): boolean => !settled[vertex] && walkability[vertex] !== Walkability.blocked;
  const ring = new Set<number>();
  for (const vertex of field.reached.subarray(0, field.reachedCount)) {
    forEachNeighbour(graph, vertex, (other) => isAhead(other) && ring.add(other));
  }
  marchInto(field, ring);
  for (const vertex of ring) {
    for (let i = graph.firstCorner[vertex]; i < graph.firstCorner[vertex + 1]; i++) {
      const point = base.locate(baseCorner(graph.corners[i]));
      if (!point) continue;
      points.push({ point, distance: distance[vertex] });
      break;
    }
  }
  return points;
}

/** Of a face's first edge: how far beside a window a point may lie through rounding. */
const BESIDE = 1e-7;
const frame = new Float64Array(6);

/** Sets the distance and origin of each vertex that is not settled. */
function mapBack({ distance, origin, settled }: Field, base: BaseDomain, found: Propagation): void {
  const { triangles, shapes, kept, places, dropped: { starts, items } } = base, { first, values } = found.windows;
  kept.forEach((vertex, own) => {
    if (settled[vertex] || found.distance[own] >= distance[vertex]) return;
    distance[vertex] = found.distance[own];
    origin[vertex] = found.origin[own];
  });
  for (let face = 0; face < first.length; face++) {
    frameCorners(shapes, face, frame);
    const slack = BESIDE * shapes[9 * face];
    for (let i = starts[face]; i < starts[face + 1]; i++) {
      const vertex = items[i], x = places[2 * vertex], y = places[2 * vertex + 1];
      if (settled[vertex]) continue;
      let best = distance[vertex], start = origin[vertex];
      for (let at = first[face]; at >= 0; at = values[at + Kept.earlier]) {
        const sourceX = values[at + Kept.x], sourceY = values[at + Kept.y], dx = x - sourceX, dy = y - sourceY;
        const length = Math.sqrt(dx * dx + dy * dy), offset = values[at + Kept.offset];
        if (
          offset + length >= best ||
          (values[at + Kept.leftX] - sourceX) * dy - (values[at + Kept.leftY] - sourceY) * dx > slack * length ||
          (values[at + Kept.rightY] - sourceY) * dx - (values[at + Kept.rightX] - sourceX) * dy > slack * length
        ) continue;
        best = offset + length;
        start = offset;
      }
      for (let k = 0; k < 3; k++) {
        const dx = x - frame[2 * k], dy = y - frame[2 * k + 1], offset = found.distance[triangles[3 * face + k]];
        const through = offset + Math.sqrt(dx * dx + dy * dy);
        if (through >= best - slack) continue;
        best = through;
        start = offset;
      }
      distance[vertex] = best;
      origin[vertex] = start;
    }
  }
}
