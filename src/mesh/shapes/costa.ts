// The map of Costa's surface keeps angles but stretches without bound towards its ends. So we halve right-angled
// triangles in its domain until they are small enough in space, and they stay well shaped there too.
import { distance, length, type Vec3 } from "../../math/vector.ts";
import type { Mesh } from "../mesh.ts";
import { costaPoint } from "./costa-map.ts";

/** Where the ends are cut off, in the map's own units: far enough out for both funnels to flare. */
const REACH = 3.6;

/** The domain is cut into this many squares a side at first, and its nodes lie on a grid of `FINEST` a side. */
const COARSEST = 32, FINEST = 2 ** 15;

const RELAXATIONS = 4;

interface Node {
  u: number;
  v: number;
  point: Vec3;
  place: "inside" | "rim" | "outside";
}

/** The right angle comes first. */
type Triangle = [apex: Node, left: Node, right: Node];

/** The shortest way from one coordinate of the periodic domain to another. */
const offset = (from: number, to: number): number => to - from - Math.round(to - from);

/** The part of Costa's surface within `radius` of its centre. At least `segments` edges go around its flat end. */
export function costa(radius: number, segments: number): Mesh {
  const triangles = trim(bisect(2 * Math.PI * REACH / segments));
  for (let round = 0; round < RELAXATIONS; round++) relax(triangles);
  const nodes = [...new Set(triangles.flat())], indices = new Map(nodes.map((node, index) => [node, index]));
  return {
    positions: new Float64Array(nodes.flatMap(({ point }) => point.map((part) => part * radius / REACH))),
    triangles: new Uint32Array(triangles.flat().map((node) => indices.get(node)!)),
  };
}

function bisect(longestEdge: number): Triangle[] {
  const nodes = new Map<number, Node>();
  const keyOf = (u: number, v: number) => (u * FINEST & FINEST - 1) * FINEST + (v * FINEST & FINEST - 1);
  function nodeAt(u: number, v: number): Node {
    if (!nodes.has(keyOf(u, v))) {
      const point = costaPoint(u, v);
      nodes.set(keyOf(u, v), { u, v, point, place: length(point) < REACH ? "inside" : "outside" });
    }
    return nodes.get(keyOf(u, v))!;
  }
  const middle = (a: Node, b: Node) => [a.u + offset(a.u, b.u) / 2, a.v + offset(a.v, b.v) / 2] as const;
  const isSplit = (a: Node, b: Node) => nodes.has(keyOf(...middle(a, b)));
  function halve(triangle: Triangle): Triangle[] {
    const [apex, left, right] = triangle;
    const tooLong = !(distance(left.point, right.point) <= longestEdge) && triangle.some(isInside);
    // A node on any of its edges, put there by a neighbour, would leave a crack.
    if (!tooLong && !isSplit(left, right) && !isSplit(apex, left) && !isSplit(right, apex)) return [triangle];
    const node = nodeAt(...middle(left, right));
    return [...halve([node, apex, left]), ...halve([node, right, apex])];
  }

  let triangles: Triangle[] = [];
  for (let square = 0; square < COARSEST ** 2; square++) {
    const u = square % COARSEST, v = Math.floor(square / COARSEST);
    const corners = [[u, v], [u + 1, v], [u + 1, v + 1], [u, v + 1]].map(([u, v]) =>
      nodeAt(u / COARSEST, v / COARSEST)
    );
    // Diagonals alternate, which gives the grid the surface's own symmetries.
    const [a, b, c, d] = corners.map((_, i) => corners[(i + u + v) % 4]);
    triangles.push([b, c, a], [d, a, c]);
  }
  for (let before = 0; before !== triangles.length;) {
    before = triangles.length;
    triangles = triangles.flatMap(halve);
  }
  return triangles;
}

const isInside = (node: Node): boolean => node.place === "inside";

/** Moves the nearer end of each edge that crosses the rim onto it. Cutting the edge instead would leave slivers. */
function trim(triangles: Triangle[]): Triangle[] {
  const gap = (node: Node) => Math.abs(length(node.point) - REACH), onRim = new Set<Node>();
  for (const triangle of triangles) {
    triangle.forEach((node, corner) => {
      const next = triangle[(corner + 1) % 3];
      if (isInside(node) && !isInside(next)) onRim.add(gap(next) < gap(node) ? next : node);
    });
  }
  for (const node of onRim) {
    node.place = "rim";
    move(node, 0, 0);
  }
  return triangles.filter((triangle) => triangle.some(isInside));
}

/** Moves each node half way to the middle of its neighbours. Nodes on the rim heed only each other. */
function relax(triangles: Triangle[]): void {
  const pulls = new Map<Node, { u: number; v: number; count: number }>();
  for (const triangle of triangles) {
    for (const node of triangle) {
      const pull = pulls.get(node) ?? { u: 0, v: 0, count: 0 };
      pulls.set(node, pull);
      for (const other of triangle) {
        if (other === node || (node.place === "rim" && isInside(other))) continue;
        pull.u += offset(node.u, other.u);
        pull.v += offset(node.v, other.v);
        pull.count++;
      }
    }
  }
  for (const [node, { u, v, count }] of pulls) move(node, u / count / 2, v / count / 2);
}

/** Shifts a node in the domain. One on the rim is then brought back to it by Newton's method. */
function move(node: Node, byU: number, byV: number): void {
  let u = node.u + byU, v = node.v + byV;
  const nudge = 1e-7, gapAt = (u: number, v: number) => length(costaPoint(u, v)) - REACH;
  for (let round = 0; node.place === "rim" && round < 5; round++) {
    const gap = gapAt(u, v), du = gapAt(u + nudge, v) - gap, dv = gapAt(u, v + nudge) - gap;
    const step = gap * nudge / (du * du + dv * dv);
    u -= step * du;
    v -= step * dv;
  }
  Object.assign(node, { u, v, point: costaPoint(u, v) });
}
