// Keeps a surface in motion within what a recording can hold.
import { boundsOf } from "../../math/vector.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { createAnimator } from "../../motion/animator.ts";
import type { Deformer, SurfaceMotion } from "../../motion/types.ts";
import { FARTHEST_MOVE } from "../limits.ts";

/** The index of a deformer that takes the surface too far, when it and those before it are at their strongest. */
export function overreaching(rest: Mesh, { deformers, inverted }: SurfaceMotion): number | undefined {
  const [low, high] = boundsOf(rest.positions), positions = new Float64Array(rest.positions.length);
  const held = deformers.map(atStrongest);
  function fits(count: number): boolean {
    const animator = createAnimator(rest, { deformers: held.slice(0, count), inverted });
    return [0, 1].every((time) => {
      animator.positionsAt(time, positions);
      return positions.every((value, i) => Math.abs(value - (low[i % 3] + high[i % 3]) / 2) <= FARTHEST_MOVE);
    });
  }
  if (fits(held.length)) return;
  let fitting = 0, failing = held.length;
  while (failing - fitting > 1) {
    const middle = (fitting + failing) >> 1;
    if (fits(middle)) fitting = middle;
    else failing = middle;
  }
  return fitting;
}

/**
 * At time 0 it has its highest amount, and at time 1 its lowest. A stretch keeps its highest, which multiplies the
 * rest.
 */
function atStrongest(deformer: Deformer): Deformer {
  const amounts = Float64Array.from(deformer.keyframes, ({ amount }) => amount).sort(), highest = amounts.at(-1)!;
  const keyframes = [{ time: 0, amount: highest }, {
    time: 1,
    amount: deformer.type === "stretch" ? highest : amounts[0],
  }];
  return { ...deformer, keyframes, loop: false };
}
