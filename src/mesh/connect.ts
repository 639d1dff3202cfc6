// Finds which faces of a welded mesh are neighbours.
import { bucketBy } from "../math/arrays.ts";
import { cross, dot, length, pointAt, subtract, type Vec3 } from "../math/vector.ts";
import type { Mesh } from "./mesh.ts";
import { BORDER, faceCount, faceOf, isMirrored, next, previous, type Surface, vertexCount } from "./surface.ts";

/** The faces at one edge are compared in batches of this many, as the work grows with the square of their number. */
const MOST_COMPARED = 32;

/** Pairs up half-edges, and gives each fan of faces round a vertex its own copy of it. Faces keep their numbers. */
export function connect(mesh: Mesh): Surface {
  return separateFans({ ...mesh, twins: pairEdges(mesh) });
}

/** Calls `visit` for each edge. Its half-edges are those of `sorted` from `start` up to `end`. */
export function edgeGroups(mesh: Mesh, visit: (sorted: Uint32Array, start: number, end: number) => void): void {
  const { triangles } = mesh, [lower, upper, keys] = [0, 1, 2].map(() => new Uint32Array(triangles.length));
  for (let edge = 0; edge < triangles.length; edge++) {
    lower[edge] = Math.min(triangles[edge], triangles[next(edge)]);
    upper[edge] = Math.max(triangles[edge], triangles[next(edge)]);
  }
  const byUpper = bucketBy(upper, vertexCount(mesh)).items;
  for (let i = 0; i < keys.length; i++) keys[i] = lower[byUpper[i]];
  const sorted = bucketBy(keys, vertexCount(mesh)).items;
  for (let i = 0; i < sorted.length; i++) sorted[i] = byUpper[sorted[i]];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    const first = sorted[start];
    while (end < sorted.length && lower[sorted[end]] === lower[first] && upper[sorted[end]] === upper[first]) end++;
    visit(sorted, start, end);
  }
}

function pairEdges(mesh: Mesh): Int32Array {
  const twins = new Int32Array(mesh.triangles.length).fill(BORDER);
  edgeGroups(mesh, (sorted, start, end) => {
    if (end - start === 2) twins[twins[sorted[start]] = sorted[start + 1]] = sorted[start];
    else if (end - start > 2) {
      for (let from = start; from < end; from += MOST_COMPARED) {
        pairFlattest(mesh, [...sorted.subarray(from, Math.min(end, from + MOST_COMPARED))], twins);
      }
    }
  });
  return twins;
}

/** Where more than two faces meet at an edge, joins first those that best continue each other. */
function pairFlattest({ positions, triangles }: Mesh, edges: number[], twins: Int32Array): void {
  const start = pointAt(positions, triangles[edges[0]]);
  const along = subtract(pointAt(positions, triangles[next(edges[0])]), start);
  const normals = edges.map((edge): Vec3 => {
    const normal = cross(along, subtract(pointAt(positions, triangles[previous(edge)]), start));
    return normal.map((part) => part / (length(normal) || 1)) as Vec3;
  });
  const pairs = edges.flatMap((a, i) => edges.slice(0, i).map((b, j) => ({ a, b, fold: dot(normals[i], normals[j]) })));
  for (const { a, b } of pairs.sort((p, q) => p.fold - q.fold)) {
    if (twins[a] === BORDER && twins[b] === BORDER) twins[twins[a] = b] = a;
  }
}

/**
 * The corners round the vertex of `corner`, in order, each with the half-edge by which the walk enters its face.
 * An open fan starts at one of its borders.
 */
export function fanOf(surface: Surface, corner: number): { corner: number; entry: number }[] {
  const { triangles, twins } = surface, vertex = triangles[corner];
  const fan = [], first = firstEntry(surface, corner);
  let entry = first;
  do {
    fan.push({ corner: triangles[entry] === vertex ? entry : next(entry), entry });
    entry = twins[triangles[entry] === vertex ? previous(entry) : next(entry)];
  } while (entry !== BORDER && entry !== first);
  return fan;
}

function firstEntry({ triangles, twins }: Surface, corner: number): number {
  let first = corner;
  while (twins[first] !== BORDER) {
    first = triangles[twins[first]] === triangles[corner] ? previous(twins[first]) : next(twins[first]);
    if (first === corner) break;
  }
  return first;
}

/** Two sheets that only touch at a point are not joined there, or routes would lead through it. */
function separateFans(surface: Surface): Surface {
  const triangles = new Uint32Array(surface.triangles.length), done = new Uint8Array(triangles.length);
  const sources: number[] = [];
  for (let first = 0; first < triangles.length; first++) {
    if (done[first]) continue;
    for (const { corner } of fanOf(surface, first)) {
      triangles[corner] = sources.length;
      done[corner] = 1;
    }
    sources.push(surface.triangles[first]);
  }
  const positions = new Float64Array(3 * sources.length);
  for (let i = 0; i < positions.length; i++) positions[i] = surface.positions[3 * sources[(i / 3) | 0] + i % 3];
  return { positions, triangles, twins: surface.twins };
}

/** The connected parts of a surface. */
export interface Components {
  count: number;
  ofFace: Int32Array;
  /** 1 for the faces to turn over so that each part is wound one way, as far as it can be. */
  turned: Uint8Array;
}

export function componentsOf(surface: Surface): Components {
  const ofFace = new Int32Array(faceCount(surface)).fill(-1), turned = new Uint8Array(ofFace.length);
  const queue = new Uint32Array(ofFace.length);
  let count = 0;
  for (let seed = 0; seed < ofFace.length; seed++) {
    if (ofFace[seed] >= 0) continue;
    ofFace[queue[0] = seed] = count;
    for (let head = 0, tail = 1; head < tail; head++) {
      for (let edge = 3 * queue[head]; edge < 3 * queue[head] + 3; edge++) {
        const across = faceOf(surface.twins[edge]);
        if (surface.twins[edge] === BORDER || ofFace[across] >= 0) continue;
        turned[across] = turned[queue[head]] ^ +isMirrored(surface, edge);
        ofFace[queue[tail++] = across] = count;
      }
    }
    count++;
  }
  return { count, ofFace, turned };
}

export interface EdgeCounts {
  /** The half-edges that are alone on their edge. */
  open: number[];
  /** The number of edges with more than two faces. */
  crowded: number;
}

export function countEdges(mesh: Mesh): EdgeCounts {
  const counts: EdgeCounts = { open: [], crowded: 0 };
  edgeGroups(mesh, (sorted, start, end) => {
    if (end - start === 1) counts.open.push(sorted[start]);
    else if (end - start > 2) counts.crowded++;
  });
  return counts;
}
