// What the kernels that build and refresh charts have in common.
import layOut from "../../kernels/charts/lay-out.wgsl" with { type: "text" };
import project from "../../kernels/charts/project.wgsl" with { type: "text" };
import unfold from "../../kernels/charts/unfold.wgsl" with { type: "text" };
import placement from "../../kernels/common/placement.wgsl" with { type: "text" };
import plane from "../../kernels/common/plane.wgsl" with { type: "text" };
import world from "../../kernels/common/world.wgsl" with { type: "text" };
import { createKernel, type Kernel, type KernelSpec } from "../gpu/kernel.ts";
import type { SurfaceTables } from "../gpu/surface.ts";
import { RELAXATION } from "./plain.ts";
import { SPAN_ROOM } from "./plan.ts";

/** `spec` has the source with `run`, and the tables of the charts. */
export function chartKernel(device: GPUDevice, surface: SurfaceTables, isProjected: boolean, spec: KernelSpec): Kernel {
  const { shapes, corners, vertices, quantum } = surface;
  return createKernel(device, {
    ...spec,
    sources: [plane, placement, world, isProjected ? project : unfold, layOut, ...spec.sources],
    constants: { ...RELAXATION, SPAN_ROOM, PROJECTED: isProjected, QUANTUM: quantum, ...spec.constants },
    reads: { ...spec.reads, shapes, corners, vertices },
  });
}
