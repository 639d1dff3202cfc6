// Who is near whom in space, whatever the surface does between them.
import placement from "../../../kernels/common/placement.wgsl?raw" with { type: "text" };
import plane from "../../../kernels/common/plane.wgsl?raw" with { type: "text" };
import random from "../../../kernels/common/random.wgsl?raw" with { type: "text" };
import motionSource from "../../../kernels/common/motion.wgsl?raw" with { type: "text" };
import linked from "../../../kernels/common/neighbour.wgsl?raw" with { type: "text" };
import cellsSource from "../../../kernels/steering/space/cells.wgsl?raw" with { type: "text" };
import frame from "../../../kernels/steering/space/frame.wgsl?raw" with { type: "text" };
import occupySource from "../../../kernels/steering/space/occupy.wgsl?raw" with { type: "text" };
import sampleSource from "../../../kernels/steering/space/sample.wgsl?raw" with { type: "text" };
import world from "../../../kernels/common/world.wgsl?raw" with { type: "text" };
import { createKernel } from "../../gpu/kernel.ts";
import { layout } from "../../gpu/layout.ts";
import { Counters } from "../../gpu/store.ts";
import { Vertex } from "../../gpu/surface.ts";
import { Table } from "../../gpu/table.ts";
import { INDEX_BITS, Limits, Link } from "../layouts.ts";
import type { Steering, SteeringContext } from "./steering.ts";

/** By sorted index: its velocity in space, and the next sorted index in its cell's list plus one, or 0. */
const Occupant = layout("Occupant", {
  vx: "f16",
  vy: "f16",
  vz: "f16",
  radius: "f16",
  next: INDEX_BITS + 1,
});
/**
 * Several to an agent, nearest first: another agent in the chart. They touch at `reach`, which is 0 if there is nobody.
 */
const Encounter = layout("Encounter", { offset: "vec2", vx: "f16", vy: "f16", reach: "f16" });

/** Eight lists of this length stay within the rounds that llvmpipe allows. */
const MOST_OCCUPANTS = 4096;
const FEWEST_BUCKETS = 1024;
/** Seconds over which an agent's approach to the plane of another's chart is foreseen. */
const FORESIGHT = 0.5;

export interface SpaceSearch {
  /** How many are found for each agent. */
  count: number;
  /** Metres between the two bodies. */
  gap: number;
  /** Leaves out those that the chart already has in their right places. */
  strangersOnly: boolean;
}

/** Gives the step `loadNearby`. */
export function createSpaceSearch(
  { device, scene, state, settings, constants }: SteeringContext,
  { count, gap, strangersOnly }: SpaceSearch,
): Required<Pick<Steering, "reads" | "searchSpace">> {
  const { location, motion, traits, links, agentCounts, clock, limits } = state, capacity = location.length;
  const { vertices, corners, quantum } = scene.surface, { charts, placements } = scene.charts.tables;
  const range = 2 * settings.largestRadius + gap;
  const buckets = Math.max(FEWEST_BUCKETS, 2 ** Math.ceil(Math.log2(2 * capacity)));
  const cells = new Counters(device, 2 * buckets), nearby = new Table(device, Encounter, capacity * count);
  const feet = new Table(device, Vertex, capacity), occupants = new Table(device, Occupant, capacity);
  const common = [plane, motionSource, random, world, frame, cellsSource];
  const shared = {
    ...constants,
    INDEX_BITS,
    MOST_OCCUPANTS,
    FORESIGHT,
    BUCKETS: buckets,
    NEARBY: count,
    SPACE_RANGE: range,
    CELL_QUANTA: 2 * Math.ceil(range / quantum + 1),
    STRANGERS_ONLY: strangersOnly,
  };
  const occupy = createKernel(device, {
    name: "grid: occupy",
    sources: [...common, occupySource],
    constants: shared,
    reads: { vertices, corners, location, motion, agentCounts, clock },
    writes: { feet, occupants, cells, limits },
  });
  const sample = createKernel(device, {
    name: "grid: sample",
    sources: [...common, ...strangersOnly ? [placement, linked] : [], sampleSource],
    constants: shared,
    reads: {
      feet,
      occupants,
      motion,
      vertices,
      corners,
      location,
      cells,
      agentCounts,
      clock,
      ...strangersOnly && { links, placements, charts, traits },
    },
    writes: { nearby },
    layouts: [Link],
  });
  state.methodLimits.fullCells = Limits.FULL_CELLS;
  return {
    reads: { nearby },
    searchSpace(commands, sortedCount) {
      commands.encoder().clearBuffer(cells.buffer);
      commands.run(occupy, sortedCount);
      commands.run(sample, sortedCount);
    },
  };
}
