// Laying a saddle flat enlarges it, and laying a dome flat shrinks it. Along a route that error has one sign, and it is
// most of the whole, so the finished base mesh is scaled back, place by place, to the area that it stands for.
import { BORDER, faceOf, next, previous } from "../../mesh/surface.ts";
import { footOf, triangleHeight } from "./charts.ts";
import { type Draft, GONE } from "./draft.ts";

/** Of its height: a face that the scaling would leave with less than this keeps its edges as they are. */
const LEAST_HEIGHT = 0.5;

export function restoreAreas({ triangles, twins, lengths, serial, density, cornerOf }: Draft): void {
  const edges = [...triangles.keys()].filter((edge) => serial[faceOf(edge)] !== GONE), before = lengths.slice();
  const height = (of: Float64Array, edge: number): number =>
    triangleHeight(of[previous(edge)], footOf(of[edge], of[previous(edge)], of[next(edge)]));
  const own = new Float64Array(cornerOf.length), covered = own.slice();
  for (const edge of edges) {
    const area = lengths[edge] * height(lengths, edge);
    own[triangles[edge]] += area;
    covered[triangles[edge]] += area * density[faceOf(edge)];
  }
  const scaleAt = (corner: number): number => Math.sqrt(covered[triangles[corner]] / own[triangles[corner]]) || 1;
  for (const edge of edges) lengths[edge] *= (scaleAt(edge) + scaleAt(next(edge))) / 2;
  for (const pending = edges; pending.length > 0;) {
    const first = 3 * faceOf(pending.pop()!);
    if (height(lengths, first) >= LEAST_HEIGHT * height(before, first)) continue;
    for (let edge = first; edge < first + 3; edge++) {
      if (lengths[edge] === before[edge]) continue;
      lengths[edge] = before[edge];
      if (twins[edge] === BORDER) continue;
      lengths[twins[edge]] = before[twins[edge]];
      pending.push(twins[edge]);
    }
  }
}
