// Where on a surface the centre of an agent of a given radius can be.
import { Heap } from "../math/heap.ts";
import { MARGIN_SLACK } from "../mesh/margins.ts";
import { next, previous, vertexCount } from "../mesh/surface.ts";
import { Walkability } from "./field.ts";
import { forEachNeighbour, type Graph, toPolar } from "./graph.ts";

/** Each array is by vertex. */
export interface NavLayer {
  radius: number;
  walkability: Uint8Array;
  /** The nearest free vertex, or -1 if none can be reached. For a free vertex it is itself. */
  nearestWalkable: Int32Array;
  /** For a blocked vertex, the polar angle that leads to that vertex. */
  escape: Float32Array;
  /**
   * Two vertices have the same island if an agent can walk from the nearest free vertex of one to that of the other; -1
   * for none.
   */
  island: Int32Array;
}

/** The walkability of a point, which can go wherever there is surface. */
export function pointWalkability(graph: Graph): Uint8Array {
  return Uint8Array.from(graph.fullTurn, (turn) => turn === Infinity ? Walkability.rim : Walkability.free);
}

/** The surface has to be cut along the margin of this radius. `clearance` is each vertex's distance to a wall. */
export function createNavLayer(graph: Graph, clearance: Float32Array, radius: number): NavLayer {
  const walkability = pointWalkability(graph), size = vertexCount(graph);
  // The second slack is for the rounding of vertices that were cut at the very limit of the first.
  for (let v = 0; v < size; v++) {
    if (clearance[v] < radius * (1 - 1.1 * MARGIN_SLACK)) walkability[v] = Walkability.blocked;
  }
  for (let vertex = 0; vertex < size; vertex++) {
    if (walkability[vertex] !== Walkability.blocked) continue;
    forEachNeighbour(graph, vertex, (other) => walkability[other] &&= Walkability.rim);
  }
  const { nearestWalkable, escape } = findNearestWalkable(graph, walkability),
    freeIsland = labelIslands(graph, walkability);
  return {
    radius,
    walkability,
    nearestWalkable,
    escape,
    island: nearestWalkable.map((vertex) => vertex < 0 ? -1 : freeIsland[vertex]),
  };
}

function findNearestWalkable(graph: Graph, walkability: Uint8Array): Pick<NavLayer, "nearestWalkable" | "escape"> {
  const { firstCorner, corners, triangles, shapes, edgeAngle } = graph, front = new Heap(walkability.length);
  const nearestWalkable = Int32Array.from(walkability, (kind, vertex) => kind === Walkability.blocked ? -1 : vertex);
  const distance = Float64Array.from(walkability, (kind) => kind === Walkability.blocked ? Infinity : 0);
  const escape = new Float32Array(walkability.length);
  walkability.forEach((kind, vertex) => kind === Walkability.rim && front.push(vertex, 0));
  while (front.length > 0) {
    const vertex = front.pop();
    const offer = (corner: number, edge: number, angleBack: number): void => {
      const target = triangles[corner], length = distance[vertex] + shapes[3 * edge];
      if (length >= distance[target]) return;
      front.push(target, distance[target] = length);
      nearestWalkable[target] = nearestWalkable[vertex];
      escape[target] = toPolar(graph, corner, angleBack);
    };
    for (let i = firstCorner[vertex]; i < firstCorner[vertex + 1]; i++) {
      const corner = corners[i], before = previous(corner);
      offer(next(corner), corner, edgeAngle[corner] + Math.PI);
      offer(before, before, edgeAngle[before]);
    }
  }
  return { nearestWalkable, escape };
}

function labelIslands(graph: Graph, walkability: Uint8Array): Int32Array {
  const island = new Int32Array(walkability.length).fill(-1), pending: number[] = [];
  let count = 0;
  const enter = (vertex: number): void => {
    if (island[vertex] >= 0 || walkability[vertex] === Walkability.blocked) return;
    island[vertex] = count;
    pending.push(vertex);
  };
  for (let vertex = 0; vertex < island.length; vertex++) {
    enter(vertex);
    if (pending.length === 0) continue;
    while (pending.length > 0) forEachNeighbour(graph, pending.pop()!, enter);
    count++;
  }
  return island;
}

/** Whether an agent fits everywhere on a face. */
export function isFreeFace({ triangles }: Graph, { walkability }: NavLayer, face: number): boolean {
  return walkability[triangles[3 * face]] * walkability[triangles[3 * face + 1]] *
      walkability[triangles[3 * face + 2]] > 0;
}

/** The free vertex by which an agent on this face joins a route, or -1. */
export function nearestWalkableOf(
  { triangles }: Graph,
  { walkability, nearestWalkable }: NavLayer,
  face: number,
): number {
  for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
    if (walkability[triangles[corner]]) return triangles[corner];
  }
  return nearestWalkable[triangles[3 * face]];
}
