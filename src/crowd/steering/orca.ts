// Avoidance by ORCA, or with `none` only of the walls.
import neighbours from "../../../kernels/steering/neighbours.wgsl" with { type: "text" };
import orca from "../../../kernels/steering/orca-constraint.wgsl" with { type: "text" };
import courtesy from "../../../kernels/steering/giving-way.wgsl" with { type: "text" };
import headway from "../../../kernels/steering/headway.wgsl" with { type: "text" };
import makingWay from "../../../kernels/steering/stepping-aside.wgsl" with { type: "text" };
import steer from "../../../kernels/steering/orca.wgsl" with { type: "text" };
import type { Steering, SteeringContext } from "./steering.ts";

export function orcaSteering({ settings }: SteeringContext): Steering {
  return {
    sources: [orca, neighbours, makingWay, courtesy, headway, steer],
    constants: { STRANGERS: 0, PEDESTRIANS: settings.hasPedestrians },
  };
}
