// Where on a surface the centre of an agent of a given radius can be.
import { Heap } from "../math/heap.ts";
import { MARGIN_SLACK } from "../mesh/margins.ts";
import { next, previous, vertexCount } from "../mesh/surface.ts";
import { Footing } from "./field.ts";
import { forEachNeighbour, type Graph, toPolar } from "./graph.ts";

/** Each array is by vertex. */
export interface Passage {
  radius: number;
  footing: Uint8Array;
  /** The nearest free vertex, or -1 if none can be reached. For a free vertex it is itself. */
  refuge: Int32Array;
  /** For a blocked vertex, the polar angle that leads to its refuge. */
  escape: Float32Array;
  /** Two vertices have the same room if an agent can walk from the refuge of one to that of the other; -1 for none. */
  room: Int32Array;
}

/** The footing of a point, which can go wherever there is surface. */
export function pointFooting(graph: Graph): Uint8Array {
  return Uint8Array.from(graph.fullTurn, (turn) => turn === Infinity ? Footing.rim : Footing.free);
}

/** The surface has to be cut along the margin of this radius. `clearance` is each vertex's distance to a wall. */
export function createPassage(graph: Graph, clearance: Float32Array, radius: number): Passage {
  const footing = pointFooting(graph), size = vertexCount(graph);
  // The second slack is for the rounding of vertices that were cut at the very limit of the first.
  for (let v = 0; v < size; v++) if (clearance[v] < radius * (1 - 1.1 * MARGIN_SLACK)) footing[v] = Footing.blocked;
  for (let vertex = 0; vertex < size; vertex++) {
    if (footing[vertex] !== Footing.blocked) continue;
    forEachNeighbour(graph, vertex, (other) => footing[other] &&= Footing.rim);
  }
  const { refuge, escape } = findRefuges(graph, footing), freeRoom = labelRooms(graph, footing);
  return { radius, footing, refuge, escape, room: refuge.map((vertex) => vertex < 0 ? -1 : freeRoom[vertex]) };
}

function findRefuges(graph: Graph, footing: Uint8Array): Pick<Passage, "refuge" | "escape"> {
  const { firstCorner, corners, triangles, shapes, edgeAngle } = graph, front = new Heap(footing.length);
  const refuge = Int32Array.from(footing, (kind, vertex) => kind === Footing.blocked ? -1 : vertex);
  const distance = Float64Array.from(footing, (kind) => kind === Footing.blocked ? Infinity : 0);
  const escape = new Float32Array(footing.length);
  footing.forEach((kind, vertex) => kind === Footing.rim && front.push(vertex, 0));
  while (front.length > 0) {
    const vertex = front.pop();
    const offer = (corner: number, edge: number, angleBack: number): void => {
      const target = triangles[corner], length = distance[vertex] + shapes[3 * edge];
      if (length >= distance[target]) return;
      front.push(target, distance[target] = length);
      refuge[target] = refuge[vertex];
      escape[target] = toPolar(graph, corner, angleBack);
    };
    for (let i = firstCorner[vertex]; i < firstCorner[vertex + 1]; i++) {
      const corner = corners[i], before = previous(corner);
      offer(next(corner), corner, edgeAngle[corner] + Math.PI);
      offer(before, before, edgeAngle[before]);
    }
  }
  return { refuge, escape };
}

function labelRooms(graph: Graph, footing: Uint8Array): Int32Array {
  const room = new Int32Array(footing.length).fill(-1), pending: number[] = [];
  let count = 0;
  const enter = (vertex: number): void => {
    if (room[vertex] >= 0 || footing[vertex] === Footing.blocked) return;
    room[vertex] = count;
    pending.push(vertex);
  };
  for (let vertex = 0; vertex < room.length; vertex++) {
    enter(vertex);
    if (pending.length === 0) continue;
    while (pending.length > 0) forEachNeighbour(graph, pending.pop()!, enter);
    count++;
  }
  return room;
}

/** Whether an agent fits everywhere on a face. */
export function isFreeFace({ triangles }: Graph, { footing }: Passage, face: number): boolean {
  return footing[triangles[3 * face]] * footing[triangles[3 * face + 1]] * footing[triangles[3 * face + 2]] > 0;
}

/** The free vertex by which an agent on this face joins a route, or -1. */
export function refugeOfFace({ triangles }: Graph, { footing, refuge }: Passage, face: number): number {
  for (let corner = 3 * face; corner < 3 * face + 3; corner++) if (footing[triangles[corner]]) return triangles[corner];
  return refuge[triangles[3 * face]];
}
