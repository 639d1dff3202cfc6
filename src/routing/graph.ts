// What every field on a surface needs to know about it.
//
// A direction at a vertex is a *polar* angle: how far round the vertex it lies, summed over the corners of its faces.
// That holds across folds and changes of winding. In a face, a direction is an angle in the face's own frame.
import { fanOf } from "../mesh/connect.ts";
import { BORDER, edgeShapes, next, previous, type Surface, vertexCount } from "../mesh/surface.ts";

export interface Graph extends Surface {
  /** See `edgeShapes`. */
  shapes: Float64Array;
  /** The corners of vertex `v` are `corners[firstCorner[v]]` up to `corners[firstCorner[v + 1]]`. */
  firstCorner: Uint32Array;
  corners: Uint32Array;
  /** By vertex: the sum of its corners' angles, or Infinity on a border, where one cannot go all the way round. */
  fullTurn: Float32Array;
  /** By vertex: its longest edge. */
  span: Float32Array;
  /** By half-edge: its angle in its face. */
  edgeAngle: Float32Array;
  /** By corner: the line that halves it, as an angle in its face and as a polar angle. */
  middleInFace: Float32Array;
  middlePolar: Float32Array;
  /** By corner: 1 if polar angles grow counterclockwise in its face, or else -1. */
  sense: Int8Array;
}

export function createGraph(surface: Surface): Graph {
  const { triangles, twins } = surface, vertices = vertexCount(surface), anyCorner = new Uint32Array(vertices);
  const firstCorner = new Uint32Array(vertices + 1), corners = new Uint32Array(triangles.length);
  const sense = new Int8Array(triangles.length), fullTurn = new Float32Array(vertices);
  triangles.forEach((vertex, corner) => anyCorner[vertex] = corner);
  for (let vertex = 0, count = 0; vertex < vertices; vertex++) {
    const fan = fanOf(surface, anyCorner[vertex]);
    for (const { corner, entry } of fan) sense[corners[count++] = corner] = entry === corner ? 1 : -1;
    if (twins[fan[0].entry] === BORDER) fullTurn[vertex] = Infinity;
    firstCorner[vertex + 1] = count;
  }
  return remeasured({ triangles, twins, firstCorner, corners, sense, fullTurn }, surface.positions);
}

/** The same graph with its vertices somewhere else. */
export function remeasured(
  graph: Pick<Graph, "triangles" | "twins" | "firstCorner" | "corners" | "sense" | "fullTurn">,
  positions: Float64Array,
): Graph {
  const { triangles, twins, firstCorner, corners, sense } = graph, shapes = edgeShapes({ positions, triangles });
  const [edgeAngle, middleInFace, middlePolar] = [0, 1, 2].map(() => new Float32Array(triangles.length));
  const width = new Float64Array(triangles.length);
  const fullTurn = graph.fullTurn.slice();
  const span = new Float32Array(fullTurn.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    width[corner] = Math.atan2(shapes[3 * corner + 2], shapes[3 * corner + 1]);
    edgeAngle[corner] = corner % 3 === 0 ? 0 : edgeAngle[corner - 1] + Math.PI - width[corner];
    middleInFace[corner] = edgeAngle[corner] + width[corner] / 2;
  }
  for (let vertex = 0; vertex < span.length; vertex++) {
    let turned = 0;
    for (let i = firstCorner[vertex]; i < firstCorner[vertex + 1]; i++) {
      const corner = corners[i];
      middlePolar[corner] = turned + width[corner] / 2;
      span[vertex] = Math.max(span[vertex], shapes[3 * corner], shapes[3 * previous(corner)]);
      turned += width[corner];
    }
    if (fullTurn[vertex] < Infinity) fullTurn[vertex] = turned;
  }
  return {
    positions,
    triangles,
    twins,
    shapes,
    firstCorner,
    corners,
    fullTurn,
    span,
    edgeAngle,
    middleInFace,
    middlePolar,
    sense,
  };
}

/** The angle that differs from `angle` by whole turns and is nearest to 0. */
export function wrap(angle: number, fullTurn = 2 * Math.PI): number {
  return fullTurn < Infinity ? angle - fullTurn * Math.floor(angle / fullTurn + 0.5) : angle;
}

/** The polar angle of a direction that leaves a corner into its own face. */
export function toPolar(graph: Graph, corner: number, angleInFace: number): number {
  return graph.middlePolar[corner] + graph.sense[corner] * wrap(angleInFace - graph.middleInFace[corner]);
}

/** The angle in a corner's face of a direction at its vertex, by unfolding the faces between them the shorter way. */
export function fromPolar(graph: Graph, corner: number, polar: number): number {
  const offset = wrap(polar - graph.middlePolar[corner], graph.fullTurn[graph.triangles[corner]]);
  const clamped = offset > Math.PI ? Math.PI : offset < -Math.PI ? -Math.PI : offset;
  return graph.middleInFace[corner] + graph.sense[corner] * clamped;
}

/** Calls `visit` for each edge at a vertex, with the vertex at its other end. Inner edges come twice. */
export function forEachNeighbour(graph: Graph, vertex: number, visit: (other: number, length: number) => void): void {
  const { firstCorner, corners, triangles, shapes } = graph;
  for (let i = firstCorner[vertex]; i < firstCorner[vertex + 1]; i++) {
    const corner = corners[i], before = previous(corner);
    visit(triangles[next(corner)], shapes[3 * corner]);
    visit(triangles[before], shapes[3 * before]);
  }
}
