// One compute pass: its WGSL, compiled, with its resources bound.
import { MachineError } from "../errors.ts";
import { bindForReading, bindForWriting, type Resource } from "./bindings.ts";
import { GPUShaderStage } from "./flags.ts";
import type { Layout } from "./layout.ts";
import type { Store } from "./store.ts";
import { Table } from "./table.ts";
import { type Constants, expand } from "./template.ts";
import { Uniforms } from "./uniforms.ts";

/** Invocations in a workgroup. With WebGPU's 65,535 workgroups, one dispatch covers four million. */
const WORKGROUP = 64;

export interface KernelSpec {
  name: string;
  /** Joined in order. One of them has `fn run(index: u32)`, which may be called for a few indices too many. */
  sources: string[];
  constants?: Constants;
  /** Put the tables that are read most often first. */
  reads?: Record<string, Resource>;
  writes?: Record<string, Table | Store>;
  /** Records that the sources use, beyond those of the resources. */
  layouts?: Layout[];
}

export interface Kernel {
  name: string;
  uniforms: Uniforms[];
  /** Runs it for the indices below `count`. What it writes to a two-sided table is current afterwards. */
  dispatch(pass: GPUComputePassEncoder, count: number): void;
}

export function createKernel(device: GPUDevice, spec: KernelSpec): Kernel {
  const { name, reads = {}, writes = {} } = spec, resources = [...Object.values(reads), ...Object.values(writes)];
  const written = Object.values(writes).filter((resource) => resource instanceof Table);
  let spare = device.limits.maxStorageTexturesPerShaderStage - written.length;
  // To read `rg32uint` as a storage texture is optional on Direct3D 12. Only on llvmpipe is it known to work and to pay.
  const isLlvmpipe = /llvmpipe/.test(device.adapterInfo.description);
  const asStorage = (each: Resource): boolean =>
    each instanceof Table && (isLlvmpipe || each.format !== "rg32uint") && spare-- > 0;
  const bindings = [
    ...Object.entries(reads).map(([key, each]) => bindForReading(key, each, asStorage(each))),
    ...Object.entries(writes).map(([key, each]) => bindForWriting(key, each)),
  ];
  if (bindings.filter(({ entry }) => entry.texture).length > device.limits.maxSampledTexturesPerShaderStage) {
    throw new MachineError("the adapter cannot bind all the tables that this scenario's features need together");
  }
  const layouts = new Set([...resources.map((resource) => resource.layout), ...spec.layouts ?? []]);
  const code = [
    ...[...layouts].map((layout) => layout.wgsl),
    ...bindings.map(({ wgsl }, binding) => `@group(0) @binding(${binding}) ${wgsl}`),
    expand(spec.sources.join("\n"), spec.constants ?? {}),
    `@compute @workgroup_size(${WORKGROUP}) fn main(@builtin(global_invocation_id) id: vec3u) { run(id.x); }`,
  ].join("\n");

  const layout = device.createBindGroupLayout({
    entries: bindings.map(({ entry }, binding) => ({ ...entry, binding, visibility: GPUShaderStage.COMPUTE })),
  });
  const pipeline = device.createComputePipeline({
    label: name,
    layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
    compute: { module: device.createShaderModule({ label: name, code }), entryPoint: "main" },
  });

  const tables = resources.filter((resource) => resource instanceof Table);
  const uniforms = resources.filter((resource) => resource instanceof Uniforms);
  const groups = new Map<number, GPUBindGroup>();
  let boundGeneration = 0;
  return {
    name,
    uniforms,
    dispatch(pass, count) {
      const sides = tables.reduce((bits, table) => table.sides * bits + table.side, 0);
      const generation = tables.reduce((sum, table) => sum + table.generation, 0);
      if (generation !== boundGeneration) groups.clear();
      boundGeneration = generation;
      if (!groups.has(sides)) {
        const entries = bindings.map(({ resolve }, binding) => ({ binding, resource: resolve() }));
        groups.set(sides, device.createBindGroup({ label: name, layout, entries }));
      }
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, groups.get(sides)!, uniforms.map(({ offset }) => offset));
      pass.dispatchWorkgroups(Math.ceil(count / WORKGROUP));
      for (const table of written) table.side = (table.side + 1) % table.sides;
    },
  };
}
