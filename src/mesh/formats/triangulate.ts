import earcut, { refine } from "earcut";

/** A point is on an edge if it is off by less than this share of the edge's length: rounding, and no more. */
const ON_EDGE = 1e-10;

/**
 * Anticlockwise triangles that fill a flat outline with holes, as near to Delaunay as its edges allow.
 * `points` holds x, y for the outline and then for each hole; `holeStarts` has each hole's first point.
 */
export function triangulateRings(points: number[], holeStarts: number[] = []): number[] {
  const triangles = earcut(points, holeStarts);
  closeCracks(triangles, points, holeStarts);
  refine(triangles, points);
  return triangles;
}

/**
 * Earcut passes over points that are in line with their neighbours. Such a point then sits in the middle of a
 * triangle's edge, with no matching edge on the far side, and agents would take the crack for a wall.
 * This splits those edges at the points on them.
 */
function closeCracks(triangles: number[], points: number[], holeStarts: number[]): void {
  const count = points.length / 2, next = (corner: number) => corner % 3 === 2 ? corner - 2 : corner + 1;
  const keyOf = (a: number, b: number) => Math.min(a, b) * count + Math.max(a, b);
  // In a sound result each edge comes twice: from two triangles, or from a triangle and a ring.
  const unmatched = new Set<number>();
  const toggle = (a: number, b: number) => unmatched.delete(keyOf(a, b)) || unmatched.add(keyOf(a, b));
  [0, ...holeStarts].forEach((start, ring) => {
    const end = holeStarts[ring] ?? count;
    for (let point = start; point < end; point++) toggle(point, point + 1 < end ? point + 1 : start);
  });
  triangles.forEach((point, corner) => toggle(point, triangles[next(corner)]));
  const loose = [...new Set([...unmatched].flatMap((key) => [Math.floor(key / count), key % count]))];

  for (let corner = 0; corner < triangles.length; corner++) {
    const from = triangles[corner], to = triangles[next(corner)], apex = triangles[next(next(corner))];
    if (!unmatched.delete(keyOf(from, to))) continue;
    const chain = [...pointsOnEdge(points, loose, from, to), to];
    if (chain.includes(apex)) continue;
    triangles[next(corner)] = chain[0];
    for (let i = 1; i < chain.length; i++) triangles.push(chain[i - 1], chain[i], apex);
  }
}

/** Those of `candidates` that lie strictly between `from` and `to`, in order, one for each place. */
function pointsOnEdge(points: number[], candidates: number[], from: number, to: number): number[] {
  const x = points[2 * from], y = points[2 * from + 1], dx = points[2 * to] - x, dy = points[2 * to + 1] - y;
  const squared = dx * dx + dy * dy, found = new Map<number, number>();
  for (const point of candidates) {
    const px = points[2 * point] - x, py = points[2 * point + 1] - y;
    const along = (px * dx + py * dy) / squared, aside = Math.abs(px * dy - py * dx) / squared;
    if (aside < ON_EDGE && along > ON_EDGE && along < 1 - ON_EDGE) found.set(along, point);
  }
  return [...found].sort(([a], [b]) => a - b).map(([, point]) => point);
}
