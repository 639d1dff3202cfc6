/** A point or direction in space. */
export type Vec3 = [x: number, y: number, z: number];

/** Point `index` of a flat x, y, z array. */
export function pointAt(points: ArrayLike<number>, index: number): Vec3 {
  return [points[3 * index], points[3 * index + 1], points[3 * index + 2]];
}

export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => length(subtract(a, b));

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The point a share `t` of the way from `a` to `b`. */
export function mix(a: Vec3, b: Vec3, t: number): Vec3 {
  return [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t, a[2] + (b[2] - a[2]) * t];
}

/** The distance between two points of a flat x, y, z array. */
export function distanceBetween(points: ArrayLike<number>, a: number, b: number): number {
  const x = points[3 * a] - points[3 * b];
  const y = points[3 * a + 1] - points[3 * b + 1];
  const z = points[3 * a + 2] - points[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** The corners of the smallest axis-aligned box around a flat x, y, z array. */
export function boundsOf(points: ArrayLike<number>): [low: Vec3, high: Vec3] {
  const low: Vec3 = [Infinity, Infinity, Infinity], high: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (let axis = 0; axis < 3; axis++) {
    let least = Infinity, most = -Infinity;
    for (let i = axis; i < points.length; i += 3) {
      least = Math.min(least, points[i]);
      most = Math.max(most, points[i]);
    }
    [low[axis], high[axis]] = [least, most];
  }
  return [low, high];
}

/** From 0 for x to 2 for z. An `up` that is a number is one of these. */
export const axisNumber = (axis: "x" | "y" | "z"): number => "xyz".indexOf(axis);

/** About the axis `up`. */
export function turned(vector: Vec3, angle: number, up: number): Vec3 {
  const result: Vec3 = [vector[0], vector[1], vector[2]];
  if (angle === 0) return result;
  const a = (up + 1) % 3, b = (up + 2) % 3, cos = Math.cos(angle), sin = Math.sin(angle);
  result[a] = cos * vector[a] - sin * vector[b];
  result[b] = sin * vector[a] + cos * vector[b];
  return result;
}

/** `from` + `rate` × `time`. */
export const ahead = (from: Vec3, rate: Vec3, time: number): Vec3 => [
  from[0] + rate[0] * time,
  from[1] + rate[1] * time,
  from[2] + rate[2] * time,
];

/** Moved along the axis `up`. */
export function lifted(point: Vec3, height: number, up: number): Vec3 {
  const result: Vec3 = [point[0], point[1], point[2]];
  result[up] += height;
  return result;
}

/** Zero stays zero. */
export function unit(vector: Vec3): Vec3 {
  const size = length(vector) || 1;
  return [vector[0] / size, vector[1] / size, vector[2] / size];
}
