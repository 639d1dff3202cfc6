// Unfolds a single chart on the host, as kernels/unfold.wgsl does for all of them. For the viewer and the tests.
import { frameCorners } from "../mesh/surface.ts";
import type { Selection } from "./select.ts";

export const RELAXATION = {
  SWEEPS: 2,
  /** The share of the way to its best fit that a face's corners move. */
  PULL: 0.6,
  /** 0 lets a face take any size, as in LSCM. 1 holds it to its true size. */
  RIGIDITY: 1,
};

/** x, y of each of the chart's vertices. */
export function unfoldChart(chart: Selection, { SWEEPS, PULL, RIGIDITY } = RELAXATION): Float64Array {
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
