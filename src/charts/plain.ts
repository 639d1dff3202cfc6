// Unfolds a single chart on the host, as kernels/charts/unfold.wgsl does for all of them. For the viewer and the tests.
import { distance, type Vec3 } from "../math/vector.ts";
import { frameCorners, worldPosition } from "../mesh/surface.ts";
import type { Selection } from "./select.ts";

export const RELAXATION = {
  SWEEPS: 2,
  /** The share of the way to its best fit that a face's corners move. */
  PULL: 0.6,
  /** 0 lets a face take any size, as in LSCM. 1 holds it to its true size. */
  RIGIDITY: 1,
};

/** x, y of the three corners of each member. */
export function unfoldChart(chart: Selection, relaxation = RELAXATION): Float64Array {
  const layout = relax(chart, relaxation);
  const corners = new Float64Array(6 * chart.count).map((_, i) => layout[2 * chart.corners[i >> 1] + i % 2]);
  const middle = (member: number): Vec3 =>
    worldPosition(chart.surface, { face: chart.face[member], u: 1 / 3, v: 1 / 3 });
  for (let member = 1; member < chart.count; member++) {
    const own = corners.subarray(6 * member, 6 * member + 6);
    const at = [0, 1].map((i) => (own[i] + own[i + 2] + own[i + 4]) / 3);
    const shortfall = Math.max(0, distance(middle(0), middle(member)) / (Math.hypot(...at) || Infinity) - 1);
    for (let i = 0; i < 6; i++) own[i] += shortfall * at[i % 2];
  }
  return corners;
}

/** x, y of each of the chart's vertices. */
function relax(chart: Selection, { SWEEPS, PULL, RIGIDITY }: typeof RELAXATION): Float64Array {
  const layout = chart.layout.slice(0, 2 * chart.vertexCount), frame = new Float64Array(6);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let member = chart.count - 1; member > 0; member--) {
      frameCorners(chart.surface.shapes, chart.face[member], frame);
      const corners = chart.corners.subarray(3 * member, 3 * member + 3);
      let centreX = 0, centreY = 0, cos = 0, sin = 0, size = 0;
      corners.forEach((vertex, k) => {
        if (chart.mirrored[member]) frame[2 * k + 1] *= -1;
        const x = layout[2 * vertex], y = layout[2 * vertex + 1], fx = frame[2 * k], fy = frame[2 * k + 1];
        centreX += x / 3;
        centreY += y / 3;
        cos += fx * x + fy * y;
        sin += fx * y - fy * x;
        size += fx * fx + fy * fy;
      });
      const scale = (1 - RIGIDITY) / size + RIGIDITY / Math.hypot(cos, sin);
      corners.forEach((vertex, k) => {
        if (vertex < 3) return;
        const fx = scale * frame[2 * k], fy = scale * frame[2 * k + 1];
        layout[2 * vertex] += PULL * (centreX + cos * fx - sin * fy - layout[2 * vertex]);
        layout[2 * vertex + 1] += PULL * (centreY + sin * fx + cos * fy - layout[2 * vertex + 1]);
      });
    }
  }
  return layout;
}
