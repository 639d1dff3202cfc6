// Avoidance by a collision grid. See kernels/steering/grid.wgsl.
import steer from "../../../kernels/steering/grid.wgsl" with { type: "text" };
import linked from "../../../kernels/steering/linked.wgsl" with { type: "text" };
import makingWay from "../../../kernels/steering/stepping-aside.wgsl" with { type: "text" };
import surroundings from "../../../kernels/steering/surroundings.wgsl" with { type: "text" };
import { searchSpace } from "./space.ts";
import type { Steering, SteeringContext } from "./steering.ts";

/** The length of the path that an agent tests, in its radii. */
const PROBE_RADII = 2;

export function gridSteering(context: SteeringContext): Steering {
  const { largestRadius, topSpeed, step, avoidance: { neighbours } } = context.settings;
  const gap = Math.max(PROBE_RADII * largestRadius, 2 * topSpeed * step);
  return {
    sources: [linked, surroundings, makingWay, steer],
    constants: { STRANGERS: 0, NEARBY: neighbours, PROBE_RADII },
    ...searchSpace(context, { count: neighbours, gap, strangersOnly: false }),
  };
}
