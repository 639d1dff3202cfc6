// Levels built from separate solids, as a game's are.

/** `[x, y, z]` of the corners of a box's twelve triangles, facing out. */
export function box([x0, y0, z0], [x1, y1, z1]) {
  const corner = (i) => [i & 1 ? x1 : x0, i & 2 ? y1 : y0, i & 4 ? z1 : z0];
  return [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]]
    .flatMap((side) => quad(...side.map(corner)));
}

export const quad = (a, b, c, d) => [[a, b, c], [a, c, d]];
export const ground = (x0, z0, x1, z1, y = 0) => quad([x0, y, z0], [x0, y, z1], [x1, y, z1], [x1, y, z0]);
export const insideOut = (triangles) => triangles.map((corners) => corners.toReversed());
export const moved = (triangles, move) => triangles.map((corners) => corners.map(move));

export function turned(triangles, angle, [dx, dz] = [0, 0]) {
  const cos = Math.cos(angle), sin = Math.sin(angle);
  return moved(triangles, ([x, y, z]) => [cos * x - sin * z + dx, y, sin * x + cos * z + dz]);
}

/** Rises along x from `x`. */
export function stairs(x, z0, z1, count, rise = 0.2, tread = 0.3) {
  const steps = Array.from({ length: count }, (_, i) => i);
  return steps.flatMap((i) => box([x + i * tread, 0, z0], [x + (i + 1) * tread, (i + 1) * rise, z1]));
}

export function meshOf(triangles) {
  return {
    positions: Float64Array.from(triangles.flat(2)),
    triangles: Uint32Array.from({ length: 3 * triangles.length }, (_, i) => i),
  };
}

/** OBJ text with a group for each entry. */
export function groupedObj(groups) {
  return Object.entries(groups).flatMap(([name, triangles]) => [
    `g ${name}`,
    ...triangles.flatMap((corners) => [...corners.map((point) => `v ${point.join(" ")}`), "f -3 -2 -1"]),
  ]).join("\n") + "\n";
}
