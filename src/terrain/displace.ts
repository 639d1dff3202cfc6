// Adaptive subdivision by length in texels (Torchelsen, section 4.2.2). The thesis lets each triangle decide alone,
// which cracks where an edge has two lengths, at a UV seam. Here an edge is split if any of its faces asks for it.
import { withRoom } from "../math/arrays.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { keptVertices, withoutUnusedVertices } from "../mesh/weld.ts";
import type { Refuse } from "../scenario/finding.ts";
import { isWithin } from "./displace-error.ts";
import { createSampler, type DisplacementMap } from "./displace-map.ts";
import { patternFor } from "./displace-patterns.ts";
import { DisplacedVertices } from "./displace-vertices.ts";

export interface DisplaceOptions {
  /** Metres along the normal for white. Black stays where it is. */
  amount: number;
  /** Metres. A triangle that is this near to the displaced surface is left whole. */
  tolerance?: number;
}

/**
 * Every triangle that there was on the way. The first `rootCount` are the base mesh's, and pieces follow their parent.
 */
export interface Subdivision {
  vertices: DisplacedVertices;
  rootCount: number;
  /** Three vertices for each node. */
  corners: Uint32Array;
  /** For each node: its first piece, and how many it has. */
  pieces: Uint32Array;
  /** For each node: the face of the given mesh that it lies in. */
  faces: Uint32Array;
  /** The nodes without pieces, which make up the displaced mesh. */
  leaves: number[];
}

const MOST_DISPLACED_TRIANGLES = 4_000_000;
/** Bounds the time that `tolerance` takes to look at a tiled map. */
const MOST_TEXELS = 2 ** 28;
/** In texels. It is just over a texel's diagonal, which gives about one vertex for each. */
const LONGEST_EDGE = 1.5;

/** Joins the vertices that seams and hard edges doubled. `faces` are those that are then neither empty nor repeated. */
export function welded(mesh: Mesh): { base: Mesh; faces: number[] } {
  const compact = withoutUnusedVertices(mesh), kept = keptVertices(compact);
  const faces: number[] = [], triangles: number[] = [], seen = new Set<string>();
  for (let face = 0; face < mesh.triangles.length / 3; face++) {
    const [a, b, c] = [0, 1, 2].map((k) => kept[compact.triangles[3 * face + k]]), key = [a, b, c].sort().join();
    if (a === b || b === c || c === a || seen.has(key)) continue;
    seen.add(key);
    faces.push(face);
    triangles.push(a, b, c);
  }
  const base = withoutUnusedVertices({ positions: compact.positions, triangles: Uint32Array.from(triangles) });
  return { base, faces };
}

function checkedUvs({ uvs, triangles }: Mesh, refuse: Refuse): Float32Array {
  if (uvs?.length !== 2 * triangles.length) {
    const hint = "Unwrap the mesh, and export it with its UVs.";
    return refuse(["displace"], "the mesh has no texture coordinates (UVs) to lay the map on", hint);
  }
  if (!uvs.every(Number.isFinite)) refuse(["displace"], "some of the mesh's texture coordinates (UVs) are not numbers");
  return uvs;
}

/** The area of triangles in texels, and the length of their edges, which is all that a sliver has. */
function measure(texels: Float32Array): { area: number; outline: number } {
  let area = 0, outline = 0;
  for (let at = 0; at < texels.length; at += 6) {
    const [ax, ay, bx, by, cx, cy] = texels.subarray(at, at + 6);
    area += Math.abs((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) / 2;
    outline += Math.hypot(bx - ax, by - ay) + Math.hypot(cx - bx, cy - by) + Math.hypot(ax - cx, ay - cy);
  }
  return { area, outline };
}

export function subdivide(mesh: Mesh, map: DisplacementMap, options: DisplaceOptions, refuse: Refuse): Subdivision {
  const { amount, tolerance } = options, uvs = checkedUvs(mesh, refuse), sample = createSampler(map, uvs);
  const heightAt = (x: number, y: number) => amount * sample(x, y);
  const { base, faces: roots } = welded(mesh), vertices = new DisplacedVertices(base);
  let count = roots.length, corners = base.triangles, faces: Uint32Array = Uint32Array.from(roots);
  let pieces: Uint32Array = new Uint32Array(2 * count);
  let texels: Float32Array = new Float32Array(6 * count)
    .map((_, i) => uvs[6 * roots[Math.floor(i / 6)] + i % 6] * (i % 2 ? map.height : map.width));

  function refuseSize(): never {
    const hint = `Use a smaller image, or ${tolerance === undefined ? "set a" : "raise the"} tolerance.`;
    const most = MOST_DISPLACED_TRIANGLES.toLocaleString("en-US");
    return refuse(["displace"], `the displaced mesh would have more than ${most} triangles`, hint);
  }
  const { area, outline } = measure(texels);
  if (!(area + outline <= MOST_TEXELS)) {
    const message = `the mesh's UVs cover more than ${MOST_TEXELS.toLocaleString("en-US")} texels`;
    refuse(["displace"], message, "Use a smaller image, or tile it fewer times.");
  }
  // No finished triangle is as large as a texel.
  if (tolerance === undefined && area > MOST_DISPLACED_TRIANGLES) refuseSize();

  // The node in hand: the vertex, and x and y in the map, of each point of its pattern.
  const points = new Int32Array(6), xs = new Float64Array(6), ys = new Float64Array(6);
  const length = (from: number, to: number) => Math.sqrt((xs[from] - xs[to]) ** 2 + (ys[from] - ys[to]) ** 2);
  function load(node: number): void {
    for (let k = 0; k < 3; k++) {
      const at = 6 * node + 2 * k, next = 6 * node + 2 * ((k + 1) % 3);
      points[k] = corners[3 * node + k];
      xs[k] = texels[at];
      ys[k] = texels[at + 1];
      xs[3 + k] = (texels[at] + texels[next]) / 2;
      ys[3 + k] = (texels[at + 1] + texels[next + 1]) / 2;
    }
  }

  function askForSplits(node: number): void {
    load(node);
    const longest = Math.max(length(0, 1), length(1, 2), length(2, 0));
    if (longest <= LONGEST_EDGE) return;
    if (tolerance !== undefined) {
      if (isWithin(tolerance, vertices, heightAt, points, texels.subarray(6 * node, 6 * node + 6))) return;
    }
    // A sliver's short edge waits for the others, so that its pieces are better shaped.
    for (let k = 0; k < 3; k++) {
      if (length(k, (k + 1) % 3) > Math.max(LONGEST_EDGE, longest / 2)) vertices.split(points[k], points[(k + 1) % 3]);
    }
  }

  /** Adds the node's pieces to `leaves`, or else the node itself. */
  function cut(node: number, leaves: number[]): void {
    load(node);
    for (let k = 0; k < 3; k++) {
      const middle = points[3 + k] = vertices.middleOf(points[k], points[(k + 1) % 3]);
      if (middle >= vertices.placed) vertices.addHeight(middle, heightAt(xs[3 + k], ys[3 + k]));
    }
    const pattern = patternFor(points, length), first = count;
    if (!pattern) return void leaves.push(node);
    count += pattern.length / 3;
    corners = withRoom(corners, 3 * count);
    texels = withRoom(texels, 6 * count);
    pieces = withRoom(pieces, 2 * count);
    faces = withRoom(faces, count);
    pieces[2 * node] = first;
    pieces[2 * node + 1] = count - first;
    for (let i = 0, corner = 3 * first; i < pattern.length; i++, corner++) {
      corners[corner] = points[pattern[i]];
      texels[2 * corner] = xs[pattern[i]];
      texels[2 * corner + 1] = ys[pattern[i]];
    }
    for (let piece = first; piece < count; piece++) {
      faces[piece] = faces[node];
      leaves.push(piece);
    }
  }

  corners.forEach((vertex, corner) => vertices.addHeight(vertex, heightAt(texels[2 * corner], texels[2 * corner + 1])));
  let leaves = roots.map((_, node) => node);
  for (let asked = 0; asked < count;) {
    vertices.place();
    for (; asked < count; asked++) askForSplits(asked);
    const next: number[] = [];
    for (const node of leaves) {
      cut(node, next);
      if (next.length > MOST_DISPLACED_TRIANGLES) refuseSize();
    }
    leaves = next;
  }
  return {
    vertices,
    rootCount: roots.length,
    corners: corners.subarray(0, 3 * count),
    pieces: pieces.subarray(0, 2 * count),
    faces: faces.subarray(0, count),
    leaves,
  };
}

/** The result is welded and has no UVs. Each face keeps the winding and the part of the one that it was cut from. */
export function displace(mesh: Mesh, image: DisplacementMap, options: DisplaceOptions, refuse: Refuse): Mesh {
  const { vertices, corners, faces, leaves } = subdivide(mesh, image, options, refuse), { parts, warnings } = mesh;
  const triangles = new Uint32Array(3 * leaves.length).map((_, i) => corners[3 * leaves[Math.floor(i / 3)] + i % 3]);
  return {
    positions: vertices.positions.slice(0, 3 * vertices.count),
    triangles,
    ...parts && { parts: { ...parts, ofFace: Uint32Array.from(leaves, (node) => parts.ofFace[faces[node]]) } },
    ...warnings && { warnings },
  };
}
