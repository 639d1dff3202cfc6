// A counting line as it would be drawn on a map.
import type { Segment } from "../math/segments.ts";
import { cross, dot, length, mix, subtract, unit, type Vec3 } from "../math/vector.ts";
import { SNAP } from "../regions/cut.ts";
import type { Stretch, Stroke } from "./slice.ts";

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
