// Lays the faces round a vertex, or on both sides of an edge, flat. The sides of the outline keep their lengths.
import { fanOf } from "../../mesh/connect.ts";
import { BORDER, faceOf, next, previous } from "../../mesh/surface.ts";
import type { Draft, StarChart } from "./draft.ts";

/** Radians by which a chart may fail to close, or a border to be straight, through rounding. */
const CLOSED = 1e-9;
const NEWTON_STEPS = 8;

/**
 * How far along the base of a triangle its third corner lies, which is `near` from its start and `far` from its end.
 */
export const footOf = (base: number, near: number, far: number): number =>
  (base * base + (near - far) * (near + far)) / (2 * base);

export const triangleHeight = (near: number, foot: number): number =>
  Math.sqrt(Math.max(0, (near - foot) * (near + foot)));

/** The chart round a vertex, if it has one. On a border only a vertex where that runs straight does. */
export function vertexChart(draft: Draft, vertex: number): StarChart | undefined {
  const { triangles, twins, lengths } = draft, fan = fanOf(draft, draft.cornerOf[vertex]);
  const isOpen = twins[fan[0].entry] === BORDER, size = fan.length + +isOpen;
  const faces: number[] = [], points: number[] = [], vertices: number[] = [], across: number[] = [];
  const spokes: number[] = [], sides: number[] = [];
  for (let i = 0; i < size; i++) {
    const { corner, entry } = fan[Math.min(i, fan.length - 1)], isForward = (entry === corner) === (i < fan.length);
    const neighbour = triangles[isForward ? next(corner) : previous(corner)];
    if (vertices.includes(neighbour)) return;
    vertices.push(neighbour);
    spokes.push(lengths[isForward ? corner : previous(corner)]);
    across.push(i < fan.length ? twins[next(corner)] : BORDER);
    if (i === fan.length) break;
    faces.push(faceOf(corner));
    sides.push(lengths[next(corner)]);
    for (let k = 3 * faces[i]; k < 3 * faces[i] + 3; k++) {
      points.push(k === corner ? size : (k === next(corner)) === isForward ? i : (i + 1) % size);
    }
  }
  const angles: number[] = [], scale = size < 3 ? NaN : flatten(spokes, sides, angles);
  if (Number.isNaN(scale)) return;

  const xs: number[] = [], ys: number[] = [];
  for (let i = 0, turned = 0; i < size; turned += angles[i++] ?? 0) {
    xs.push(scale * spokes[i] * Math.cos(turned));
    ys.push(scale * spokes[i] * Math.sin(turned));
  }
  xs.push(0);
  ys.push(0);
  let area = 0, strained = 0, covered = 0, flatArea = 0;
  for (let i = 0; i < sides.length; i++) {
    const near = spokes[i], far = spokes[(i + 1) % size], foot = footOf(sides[i], near, far);
    const height = triangleHeight(near, foot), flatFoot = footOf(sides[i], scale * near, scale * far);
    const flatHeight = triangleHeight(scale * near, flatFoot);
    const moved = Math.sqrt((flatFoot - foot) ** 2 + (flatHeight - height) ** 2);
    flatArea += sides[i] * flatHeight;
    covered += sides[i] * height * draft.density[faces[i]];
    area += sides[i] * height;
    strained += sides[i] * (moved + height * draft.distortion[faces[i]]);
  }
  return { faces, points, xs, ys, vertices, across, distortion: strained / area, density: covered / flatArea };
}

/**
 * The factor for the spokes that makes the `angles` between them a whole turn, or NaN. An open fan has to be half of
 * one.
 */
function flatten(spokes: number[], sides: number[], angles: number[]): number {
  const isOpen = spokes.length > sides.length;
  for (let step = 0, inverseSquare = 1; step < (isOpen ? 1 : NEWTON_STEPS); step++) {
    let excess = isOpen ? -Math.PI : -2 * Math.PI, slope = 0;
    for (let i = 0; i < sides.length; i++) {
      const near = spokes[i], far = spokes[(i + 1) % spokes.length], rate = sides[i] * sides[i] / (2 * near * far);
      const cosine = (near / far + far / near) / 2 - inverseSquare * rate;
      excess += angles[i] = Math.acos(cosine);
      slope += rate / Math.sqrt(1 - cosine * cosine);
    }
    if (Math.abs(excess) < CLOSED) return 1 / Math.sqrt(inverseSquare);
    inverseSquare -= excess / slope;
  }
  return NaN;
}

/** Of the sum of two cotangents: four points on one circle must not flip to and fro. */
const DELAUNAY_SLACK = 1e-4;
/** The faces of an `edgeChart` with the other diagonal. */
export const FLIPPED = [1, 2, 3, 3, 0, 1];

/** The chart round an edge, which runs from its point 0 to its point 2, if the other diagonal makes rounder faces. */
export function edgeChart(
  { triangles, twins, lengths, distortion, density }: Draft,
  edge: number,
): StarChart | undefined {
  const twin = twins[edge];
  if (twin === BORDER || triangles[previous(edge)] === triangles[previous(twin)]) return;
  const isMirrored = triangles[twin] === triangles[edge], base = lengths[edge];
  const fromStart = isMirrored ? previous(twin) : next(twin), toEnd = isMirrored ? next(twin) : previous(twin);
  const x = footOf(base, lengths[previous(edge)], lengths[next(edge)]), y = triangleHeight(lengths[previous(edge)], x);
  const otherX = footOf(base, lengths[fromStart], lengths[toEnd]), otherY = triangleHeight(lengths[fromStart], otherX);
  if (
    !(((y * y - x * (base - x)) / y + (otherY * otherY - otherX * (base - otherX)) / otherY) / base < -DELAUNAY_SLACK)
  ) {
    return;
  }
  const faces = [faceOf(edge), faceOf(twin)], points = [3, 3, 3, 1, 1, 1];
  points[edge % 3] = points[3 + (isMirrored ? twin : next(twin)) % 3] = 0;
  points[next(edge) % 3] = points[3 + (isMirrored ? next(twin) : twin) % 3] = 2;
  return {
    faces,
    points,
    xs: [0, otherX, base, x],
    ys: [0, -otherY, 0, y],
    vertices: [triangles[edge], triangles[previous(twin)], triangles[next(edge)], triangles[previous(edge)]],
    across: [twins[fromStart], twins[toEnd], twins[next(edge)], twins[previous(edge)]],
    distortion: (y * distortion[faces[0]] + otherY * distortion[faces[1]]) / (y + otherY) || 0,
    density: (y * density[faces[0]] + otherY * density[faces[1]]) / (y + otherY) || 1,
  };
}

/** Twice the area over the squared sides: a face that is thinner than this is three points in a line. */
const THINNEST = 1e-5;

/**
 * Faces that fill a chart's outline, by cutting off its roundest ear again and again, or nothing if one would be flat.
 */
export function triangulateStar({ xs, ys, vertices }: StarChart): number[] | undefined {
  const left = vertices.map((_, point) => point), fresh: number[] = [];
  const squared = (a: number, b: number): number => (xs[b] - xs[a]) ** 2 + (ys[b] - ys[a]) ** 2;
  const roundness = (a: number, b: number, c: number): number =>
    ((xs[b] - xs[a]) * (ys[c] - ys[a]) - (ys[b] - ys[a]) * (xs[c] - xs[a])) /
    (squared(a, b) + squared(b, c) + squared(c, a));
  while (left.length > 2) {
    let ear = -1, best = THINNEST;
    for (let i = 0; i < left.length; i++) {
      const a = left.at(i - 1)!, b = left[i], c = left[(i + 1) % left.length], shape = roundness(a, b, c);
      const isInside = (p: number): boolean =>
        p !== a && p !== b && p !== c && roundness(c, a, p) > -THINNEST && roundness(a, b, p) > -THINNEST &&
        roundness(b, c, p) > -THINNEST;
      if (!(shape > best) || left.some(isInside)) continue;
      ear = i;
      best = shape;
    }
    if (ear < 0) return;
    fresh.push(left.at(ear - 1)!, left[ear], left[(ear + 1) % left.length]);
    left.splice(ear, 1);
  }
  return fresh;
}
