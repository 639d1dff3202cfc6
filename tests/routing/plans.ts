// Seeded floor plans, and the shortest paths on them by a visibility graph, which shares no code with the fields.
import { randomStream } from "../../src/math/random.ts";

export const rectangle = (x0, z0, x1, z1) => [[x0, z0], [x1, z0], [x1, z1], [x0, z1]];

/** Three halls, parted by thin walls that have doors and slits, with pillars and slanted screens in them. */
export function floorPlan(seed) {
  const random = randomStream(seed), between = (low, high) => low + random() * (high - low);
  const hall = between(7, 12), depth = between(12, 22), holes = [];
  for (const x of [hall, 2 * hall]) {
    const thickness = between(0.02, 0.3), slit = between(0.05, 0.3), door = between(1.5, depth / 2 - 2);
    const other = between(depth / 2 + 1, depth - 3);
    const ends = [slit, door, door + between(1.1, 2), other, other + between(0.2, 1.4), depth - slit];
    for (let i = 0; i < 6; i += 2) holes.push(rectangle(x, ends[i], x + thickness, ends[i + 1]));
  }
  for (let cell = 0; cell < 6; cell++) {
    const x = (cell % 3 + between(0.45, 0.55)) * hall, z = (Math.floor(cell / 3) + between(0.45, 0.55)) * depth / 2;
    const turn = between(0, Math.PI), size = between(0.2, 2), sides = 3 + Math.floor(random() * 5);
    const angles = random() < 0.4
      ? [0, 0.04, Math.PI, Math.PI + 0.04]
      : Array.from({ length: sides }, (_, i) => 2 * Math.PI * i / sides);
    holes.push(angles.map((angle) => [x + size * Math.cos(turn + angle), z + size * Math.sin(turn + angle)]));
  }
  return { shape: "floor", outline: rectangle(0, 0, 3 * hall, depth), holes };
}

const wallsOf = ({ outline, holes }) =>
  [outline, ...holes].flatMap((ring) => ring.map((corner, i) => [corner, ring[(i + 1) % ring.length]]));
const apart = (a, b) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
const side = (a, b, p) => (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
const crosses = (a, b, c, d) => side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;

function gapTo(a, b, p) {
  const x = b[0] - a[0], z = b[1] - a[1], along = ((p[0] - a[0]) * x + (p[1] - a[1]) * z) / (x * x + z * z || 1);
  const t = Math.max(0, Math.min(1, along));
  return Math.sqrt((a[0] + t * x - p[0]) ** 2 + (a[1] + t * z - p[1]) ** 2);
}

/** The distance from [x, z] to the nearest wall. */
export function clearanceOn(plan) {
  const walls = wallsOf(plan);
  return (point) => walls.reduce((least, [a, b]) => Math.min(least, gapTo(a, b, point)), Infinity);
}

/** `shortestPaths(plan, radius)(goal)(start)` is the length between two [x, z] that keeps `radius` from the walls. */
export function shortestPaths(plan, radius) {
  const walls = wallsOf(plan), clearance = clearanceOn(plan), reach = 1.02 * radius + 1e-6, least = 0.93 * radius;
  const sees = (p, q) => walls.every(([a, b]) => !crosses(p, q, a, b)) && walls.every(([a]) => gapTo(p, q, a) >= least);
  const nodes = walls.flatMap(([[x, z]]) =>
    Array.from({ length: 16 }, (_, i) => [x + reach * Math.cos(i * Math.PI / 8), z + reach * Math.sin(i * Math.PI / 8)])
  ).filter((node) => clearance(node) >= radius);
  const links = nodes.map((p) => Float64Array.from(nodes, (q) => sees(p, q) ? apart(p, q) : Infinity));
  return (goal) => {
    const lengths = nodes.map((node) => sees(node, goal) ? apart(node, goal) : Infinity), open = new Set(nodes.keys());
    while (open.size > 0) {
      let near = -1;
      for (const i of open) if (near < 0 || lengths[i] < lengths[near]) near = i;
      open.delete(near);
      for (const i of open) lengths[i] = Math.min(lengths[i], lengths[near] + links[near][i]);
    }
    return (start) =>
      sees(start, goal) ? apart(start, goal) : nodes.reduce((best, node, i) => {
        const length = lengths[i] + apart(start, node);
        return length < best && sees(start, node) ? length : best;
      }, Infinity);
  };
}
