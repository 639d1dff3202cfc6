// A surface as seen from above, in the axes of the PedPy export.
import { type PlanPoint, type PlanRing, type Polygon, ringArea, unite } from "../../math/areas.ts";
import { componentsOf, connect } from "../../mesh/connect.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { planAxes } from "./pedpy.ts";

/** The share of its area that a surface may hide from above before it counts as overlapping. */
const HIDDEN_SHARE = 0.01;

/** Of the pieces that have a visited face, or of all if there is none. PedPy takes only an area that is in one piece. */
export function walkableArea(
  mesh: Mesh,
  up: "y" | "z",
  isVisited: Uint8Array,
): { polygons: Polygon[]; overlaps: boolean } {
  const { positions, triangles } = mesh, [depthAxis, depthSign] = planAxes(up);
  const inPlan = (vertex: number): PlanPoint => [positions[3 * vertex], depthSign * positions[3 * vertex + depthAxis]];
  const { ofFace } = componentsOf(connect(mesh)), used = new Set(ofFace.filter((_, face) => isVisited[face]));
  // With every face anticlockwise, an edge between two cancels out. Borders and folds are left, which are few.
  const onward = new Map<number, number[]>();
  function addEdge(from: number, to: number): void {
    const back = onward.get(to)?.indexOf(from) ?? -1;
    if (back >= 0) onward.get(to)!.splice(back, 1);
    else onward.set(from, [...onward.get(from) ?? [], to]);
  }
  let total = 0;
  ofFace.forEach((piece, face) => {
    if (used.size > 0 && !used.has(piece)) return;
    const corners = [...triangles.subarray(3 * face, 3 * face + 3)], area = ringArea(corners.map(inPlan));
    if (area < 0) corners.reverse();
    corners.forEach((vertex, i) => addEdge(vertex, corners[(i + 1) % 3]));
    total += Math.abs(area);
  });
  const rings: PlanRing[] = [];
  for (const start of onward.keys()) {
    const ring: PlanRing = [];
    for (let at = onward.get(start)!.pop(); at !== undefined; at = onward.get(at)!.pop()) ring.push(inPlan(at));
    if (ring.length > 0) rings.push(ring);
  }
  const polygons = unite([{ area: rings }]), seen = polygons.flat().reduce((sum, ring) => sum + ringArea(ring), 0);
  return { polygons, overlaps: seen < (1 - HIDDEN_SHARE) * total };
}
