// Rings around the y axis. The divisions across are chosen to make the cells about square.
import type { Mesh } from "../mesh.ts";
import { loopGrid } from "./grid.ts";

/** With fewer sides a tube no longer looks round. */
export const LEAST_SIDES = 8;

export function torus(radius: number, tube: number, segments: number): Mesh {
  // A multiple of 4 puts vertices on the top, the bottom and both equators.
  const sides = Math.max(LEAST_SIDES, 4 * Math.round(segments * tube / radius / 4));
  return loopGrid("tube", segments, sides, (row, column) => {
    const around = 2 * Math.PI * row / segments, over = 2 * Math.PI * column / sides;
    const reach = radius + tube * Math.cos(over);
    return [reach * Math.sin(around), tube * Math.sin(over), reach * Math.cos(around)];
  });
}

export function moebius(radius: number, width: number, segments: number): Mesh {
  const strips = Math.max(1, Math.round(segments * width / (2 * Math.PI * radius)));
  return loopGrid("twisted band", segments, strips + 1, (row, column) => {
    const around = 2 * Math.PI * row / segments, across = width * (column / strips - 0.5);
    // The band stands upright where its winding turns over, so that it faces up everywhere else.
    const reach = radius - across * Math.sin(around / 2);
    return [reach * Math.sin(around), across * Math.cos(around / 2), reach * Math.cos(around)];
  });
}
