// Joins vertices that coincide, and drops the faces that this leaves empty or doubled.
import { bucketBy } from "../math/arrays.ts";
import { PointGrid } from "../math/point-grid.ts";
import { boundsOf, distanceBetween, subtract } from "../math/vector.ts";
import { type Mesh, someFaces } from "./mesh.ts";
import { faceCount, vertexCount } from "./surface.ts";

/** Of the mesh's longest side: a few roundings of a 32-bit float, or the sixth digit of a text file. */
const RELATIVE_TOLERANCE = 1e-6;
/** Metres. A gap wider than this is meant, however large the mesh. */
const LARGEST_TOLERANCE = 1e-3;

/** At a vertex with no more faces than this, comparing each pair is quicker than a set. */
const FEW_FACES = 16;

/** Counts that welding adds to: faces that it dropped, and vertices that it joined to one in another place. */
export interface WeldCounts {
  degenerate: number;
  doubled: number;
  moved: number;
}

export function weld(mesh: Mesh, counts?: WeldCounts, within?: number): Mesh {
  const compact = withoutUnusedVertices(mesh), { positions } = compact, kept = keptVertices(compact, counts, within);
  return withoutEmptyFaces({ positions, triangles: compact.triangles.map((vertex) => kept[vertex]) }, counts);
}

/** For each vertex, the first that lies in the same place. */
export function keptVertices(compact: Mesh, counts?: WeldCounts, within?: number): Uint32Array {
  const { positions } = compact;
  const [low, high] = boundsOf(positions);
  const tolerance = within ??
    (Math.min(LARGEST_TOLERANCE, RELATIVE_TOLERANCE * Math.max(...subtract(high, low))) || 1e-12);
  const grid = new PointGrid(vertexCount(compact), tolerance, 32 * tolerance);
  const kept = new Uint32Array(vertexCount(compact));
  for (let vertex = 0; vertex < kept.length; vertex++) {
    const x = positions[3 * vertex] - low[0], y = positions[3 * vertex + 1] - low[1];
    const z = positions[3 * vertex + 2] - low[2];
    const same = grid.find(x, y, z, (other) => distanceBetween(positions, vertex, other) <= tolerance);
    kept[vertex] = same < 0 ? vertex : same;
    if (same < 0) grid.add(vertex, x, y, z);
    else if (counts && distanceBetween(positions, vertex, same) > 0) counts.moved++;
  }
  return kept;
}

/** Keeps the faces that have three different vertices, each set of three only once. */
export function withoutEmptyFaces(mesh: Mesh, counts?: WeldCounts): Mesh {
  const { triangles } = mesh, count = faceCount(mesh);
  const lowest = new Int32Array(count), others = new Float64Array(count);
  for (let face = 0; face < count; face++) {
    const a = triangles[3 * face], b = triangles[3 * face + 1], c = triangles[3 * face + 2];
    const low = Math.min(a, b, c), high = Math.max(a, b, c);
    lowest[face] = a === b || b === c || c === a ? -1 : low;
    others[face] = (a + b + c - low - high) * vertexCount(mesh) + high;
  }
  const { starts, items } = bucketBy(lowest, vertexCount(mesh));
  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    const first = starts[vertex],
      end = starts[vertex + 1],
      seen = end - first > FEW_FACES ? new Set<number>() : undefined;
    for (let i = first; i < end; i++) {
      let isCopy = seen?.has(others[items[i]]);
      for (let j = first; j < i && !seen; j++) isCopy ||= others[items[j]] === others[items[i]];
      if (isCopy) lowest[items[i]] = -1;
      seen?.add(others[items[i]]);
    }
  }
  const distinct = someFaces(mesh, (face) => lowest[face] >= 0).triangles;
  if (counts) {
    counts.degenerate += count - items.length;
    counts.doubled += items.length - distinct.length / 3;
  }
  return withoutUnusedVertices({ positions: mesh.positions, triangles: distinct });
}

/** Numbers the vertices in the order in which the faces first use them. */
export function withoutUnusedVertices(mesh: Mesh): Mesh {
  const numbers = new Int32Array(vertexCount(mesh)).fill(-1), positions = new Float64Array(mesh.positions.length);
  let count = 0;
  const triangles = new Uint32Array(mesh.triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const vertex = mesh.triangles[corner];
    if (numbers[vertex] < 0) {
      for (let axis = 0; axis < 3; axis++) positions[3 * count + axis] = mesh.positions[3 * vertex + axis];
      numbers[vertex] = count++;
    }
    triangles[corner] = numbers[vertex];
  }
  return { positions: positions.slice(0, 3 * count), triangles };
}
