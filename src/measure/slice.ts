// The curves along which a plane cuts a surface.
import type { Segment } from "../math/segments.ts";
import { cross, dot, length, mix, pointAt, subtract, unit, type Vec3 } from "../math/vector.ts";
import { BORDER, edgeSegment, faceCount, faceOf, next, type Surface, vertexCount } from "../mesh/surface.ts";
import { SNAP } from "../regions/cut.ts";

/** Metres. A vertex this near to the plane is in it, and counts as in front of it. */
const IN_PLANE = 1e-6;

export interface Stretch {
  face: number;
  ends: [Vec3, Vec3];
}

/** The cut through one face. */
export interface Stroke extends Stretch {
  /** At each end: the half-edge that it leaves by. */
  edges: [number, number];
  /** Whether it runs along a border, where nobody can cross it. */
  isWall: boolean;
}

/** By face. */
export function slice(surface: Surface, origin: Vec3, normal: Vec3): Map<number, Stroke> {
  const { positions, triangles, twins } = surface, strokes = new Map<number, Stroke>();
  const offsets = new Float64Array(vertexCount(surface)).map((_, vertex) => {
    const offset = dot(subtract(pointAt(positions, vertex), origin), normal);
    return Math.abs(offset) < IN_PLANE ? 0 : offset;
  });
  const at = (corner: number): number => offsets[triangles[corner]];
  const isCut = (edge: number): boolean => at(edge) < 0 !== at(next(edge)) < 0;
  const cutOf = (edge: number): Vec3 => mix(...edgeSegment(surface, edge), at(edge) / (at(edge) - at(next(edge))));
  for (let face = 0; face < faceCount(surface); face++) {
    if (!isCut(3 * face) && !isCut(3 * face + 1)) continue;
    const sides = [3 * face, 3 * face + 1, 3 * face + 2], [first, second] = sides.filter(isCut);
    const isWall = sides.some((edge) => twins[edge] === BORDER && at(edge) === 0 && at(next(edge)) === 0);
    strokes.set(face, { face, ends: [cutOf(first), cutOf(second)], edges: [first, second], isWall });
  }
  return strokes;
}

/** A stroke, and the end at which one leaves it. */
export interface Heading {
  stroke: Stroke;
  exit: number;
}

/** Undefined at a border. */
export function onward({ twins }: Surface, strokes: Map<number, Stroke>, from: Heading): Heading | undefined {
  const entry = twins[from.stroke.edges[from.exit]];
  if (entry === BORDER) return undefined;
  const stroke = strokes.get(faceOf(entry))!;
  return { stroke, exit: stroke.edges[0] === entry ? 1 : 0 };
}

/** All of an upright cut that lies between `ends`, at whatever height. Undefined if any of it lies over the rest. */
export function fromAbove(strokes: Iterable<Stroke>, ends: Segment, up: Vec3): Stretch[] | undefined {
  const level = cross(cross(up, subtract(ends[1], ends[0])), up), span = length(level), along = unit(level);
  if (span <= SNAP) return undefined;
  const pieces = [...strokes].flatMap(({ face, ends: [a, b], isWall }) => {
    const [start, end] = [a, b].map((point) => dot(subtract(point, ends[0]), along));
    const from = Math.max(0, Math.min(start, end)), to = Math.min(span, Math.max(start, end));
    if (isWall || to <= from) return [];
    return [{ from, to, face, ends: [from, to].map((at) => mix(a, b, (at - start) / (end - start))) as Segment }];
  }).sort((a, b) => a.from - b.from);
  if (pieces.some(({ from }, i) => i > 0 && from < pieces[i - 1].to - SNAP)) return undefined;
  return pieces.map(({ face, ends }) => ({ face, ends }));
}
