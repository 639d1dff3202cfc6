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
  const { positions, triangles, twins } = surface, vertices = vertexCount(surface), shapes = edgeShapes(surface);
  const byCorner = (): Float32Array => new Float32Array(triangles.length);
  const graph: Graph = {
    ...{ positions, triangles, twins, shapes },
    firstCorner: new Uint32Array(vertices + 1),
    corners: new Uint32Array(triangles.length),
    fullTurn: new Float32Array(vertices),
    span: new Float32Array(vertices),
    edgeAngle: byCorner(),
    middleInFace: byCorner(),
    middlePolar: byCorner(),
    sense: new Int8Array(triangles.length),
  };
  const anyCorner = new Uint32Array(vertices), width = new Float64Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    anyCorner[triangles[corner]] = corner;
    width[corner] = Math.atan2(shapes[3 * corner + 2], shapes[3 * corner + 1]);
    graph.edgeAngle[corner] = corner % 3 === 0 ? 0 : graph.edgeAngle[corner - 1] + Math.PI - width[corner];
    graph.middleInFace[corner] = graph.edgeAngle[corner] + width[corner] / 2;
  }
  for (let vertex = 0, count = 0; vertex < vertices; vertex++) {
    const fan = fanOf(surface, anyCorner[vertex]);
    let turned = 0;
    for (const { corner, entry } of fan) {
      graph.corners[count++] = corner;
      graph.sense[corner] = entry === corner ? 1 : -1;
      graph.middlePolar[corner] = turned + width[corner] / 2;
      graph.span[vertex] = Math.max(graph.span[vertex], shapes[3 * corner], shapes[3 * previous(corner)]);
      turned += width[corner];
    }
    graph.fullTurn[vertex] = twins[fan[0].entry] === BORDER ? Infinity : turned;
    graph.firstCorner[vertex + 1] = count;
  }
  return graph;
}

/** The angle that differs from `angle` by whole turns and is nearest to 0. */
export function wrap(angle: number, fullTurn = 2 * Math.PI): number {
  return Math.abs(angle) <= fullTurn / 2 ? angle : angle - fullTurn * Math.round(angle / fullTurn);
}

/** The polar angle of a direction that leaves a corner into its own face. */
export function toPolar(graph: Graph, corner: number, angleInFace: number): number {
  return graph.middlePolar[corner] + graph.sense[corner] * wrap(angleInFace - graph.middleInFace[corner]);
}

/** The angle in a corner's face of a direction at its vertex, by unfolding the faces between them the shorter way. */
export function fromPolar(graph: Graph, corner: number, polar: number): number {
  const offset = wrap(polar - graph.middlePolar[corner], graph.fullTurn[graph.triangles[corner]]);
  return graph.middleInFace[corner] + graph.sense[corner] * Math.max(-Math.PI, Math.min(Math.PI, offset));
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
