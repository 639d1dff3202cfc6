// What acts on an agent besides its route and its neighbours: the zones that it stands in, and the host's systems.
import plane from "../../kernels/common/plane.wgsl?raw" with { type: "text" };
import world from "../../kernels/common/world.wgsl?raw" with { type: "text" };
import source from "../../kernels/influences.wgsl?raw" with { type: "text" };
import { createKernel, type Kernel } from "../gpu/kernel.ts";
import { layout } from "../gpu/layout.ts";
import { Table } from "../gpu/table.ts";
import type { Constants } from "../gpu/template.ts";
import type { Vec3 } from "../math/vector.ts";
import type { SceneTables } from "./scene.ts";
import type { CrowdState } from "./state.ts";

/** What a system wants of an agent. Velocities are in space, and in top speeds. */
export type Override =
  /** In place of its route. One who `isDirected` by an order also leaves its goal alone, and heeds no other system. */
  | { velocity: Vec3; isDirected?: boolean }
  /** Added to its route where there is room. The sum is then cut by `restraint`, from 0 to 1. */
  | { drift: Vec3; restraint: number };

/** By index. With all zeros an agent just follows its route. */
const VelocityOverride = layout("VelocityOverride", {
  x: "f32",
  y: "f32",
  z: "f32",
  restraint: 8,
  isSteered: 1,
  isDirected: 1,
});
const isDirectedIn = VelocityOverride.reader("isDirected");
export const FULL_RESTRAINT = VelocityOverride.slots.restraint.mask;

/** By sorted index, in the anchor's frame. Vectors are two 16-bit floats, but `ascent` two 8-bit fractions. */
const Influence = layout("Influence", {
  steering: "u32",
  carry: "u32",
  up: "f16",
  down: "f16",
  ascent: 16,
  restraint: 8,
  isSteered: 1,
  isDirected: 1,
});

export interface InfluencePass {
  kernel: Kernel;
  influences: Table;
  /** By index, for the first `count` indices. They hold until the next call. */
  override(overrides: Iterable<[number, Override]>, count: number): void;
}

export function createInfluencePass(
  device: GPUDevice,
  { surface: { corners, vertices }, grounds }: SceneTables,
  { location, traits, agentCounts, clock }: CrowdState,
  constants: Constants,
): InfluencePass {
  const influences = new Table(device, Influence, location.length);
  const table = new Table(device, VelocityOverride, constants.OVERRIDES ? location.length : 0);
  const kernel = createKernel(device, {
    name: "influences",
    sources: [plane, world, source],
    constants: { ...constants, FACES: corners.length },
    reads: {
      location,
      traits,
      ...grounds && { grounds: grounds.table },
      overrides: table,
      vertices,
      corners,
      agentCounts,
      clock,
    },
    writes: { influences },
  });
  return {
    kernel,
    influences,
    override(overrides, count) {
      const words = new Uint32Array(count * VelocityOverride.stride);
      for (const [index, order] of overrides) {
        if (isDirectedIn(words, index)) continue;
        const isSteered = "velocity" in order, [x, y, z] = isSteered ? order.velocity : order.drift;
        const restraint = isSteered ? 0 : Math.round(order.restraint * FULL_RESTRAINT);
        VelocityOverride.write(words, index, {
          x,
          y,
          z,
          restraint,
          isSteered: +isSteered,
          isDirected: +(isSteered && !!order.isDirected),
        });
      }
      table.upload(words);
    },
  };
}
