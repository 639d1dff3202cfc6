// Lays the planned charts flat on the GPU, and measures how much that distorts them.
import build from "../../kernels/charts/build.wgsl" with { type: "text" };
import { runKernel } from "../gpu/commands.ts";
import type { Gpu } from "../gpu/device.ts";
import { Counters, Store } from "../gpu/store.ts";
import type { SurfaceTables } from "../gpu/surface.ts";
import { Table } from "../gpu/table.ts";
import { Uniforms } from "../gpu/uniforms.ts";
import { largest } from "../math/arrays.ts";
import type { Scenario } from "../scenario/types.ts";
import { chartKernel } from "./kernel.ts";
import { Batch, Chart, Distortion, Hinge, Member, Placement, Point, Pose, Wall } from "./layouts.ts";
import type { ChartPlan } from "./plan.ts";
import type { ChartRange } from "./select.ts";

/** Stretch is counted in bins of 0.27%, from 1 up to 1024. */
const BINS_PER_DOUBLING = 256, STRETCH_BINS = 10 * BINS_PER_DOUBLING;

export interface Charts {
  tables: Record<"charts" | "members" | "placements" | "walls", Table>;
  range: ChartRange;
  isProjected: boolean;
  largest: number;
  hasWalls: boolean;
  stats: ChartStats;
}

export interface ChartStats {
  count: number;
  meanTriangles: number;
  bytes: number;
  stretch: { mean: number; p99: number };
  flippedShare: number;
}

export async function buildCharts(
  gpu: Gpu,
  surface: SurfaceTables,
  plan: ChartPlan,
  method: Scenario["charts"]["method"],
  pause: (share: number) => Promise<void> | void = () => {},
): Promise<Charts> {
  const { device } = gpu, isProjected = method === "project", charts = Table.from(device, Chart, plan.charts);
  const members = new Table(device, Member, plan.memberCount);
  const placements = new Table(device, Placement, plan.memberCount);
  const walls = new Table(device, Wall, plan.wallCount), batch = new Uniforms(device, Batch, 1);
  const room = largest(plan.batches.map(({ members, chartCount }) => members.length + 2 * chartCount));
  const hinges = new Table(device, Hinge, room);
  const poses = new Store(device, Pose, room);
  const points = new Store(device, Point, room);
  const distortions = new Store(device, Distortion, charts.length), histogram = new Counters(device, STRETCH_BINS);
  const kernel = chartKernel(device, surface, isProjected, {
    name: method,
    sources: [build],
    constants: { IS_FIRST: true, BINS_PER_DOUBLING, STRETCH_BINS },
    reads: { hinges, members, charts, batch },
    writes: { placements, walls, poses, points, distortions, histogram },
  });
  for (const part of plan.batches) {
    members.upload(part.members, part.firstMember);
    hinges.upload(part.hinges);
    batch.set(part);
    runKernel(device, kernel, part.chartCount);
    await device.queue.onSubmittedWorkDone();
    await pause((part.firstChart + part.chartCount) / charts.length);
  }
  await gpu.check();
  const tables = { charts, members, placements, walls };
  const stats: ChartStats = {
    count: charts.length,
    meanTriangles: plan.memberCount / charts.length,
    bytes: Object.values(tables).reduce((sum, table) => sum + 4 * table.layout.stride * table.length, 0),
    ...summarise(...await Promise.all([distortions.download(), histogram.download()]), plan.memberCount),
  };
  for (const scratch of [hinges, poses, points, distortions, histogram]) scratch.destroy();
  return { tables, range: plan.range, isProjected, largest: plan.largest, hasWalls: plan.wallCount > 0, stats };
}

function summarise(
  distortions: Uint32Array,
  histogram: Uint32Array,
  members: number,
): Pick<ChartStats, "stretch" | "flippedShare"> {
  let sum = 0, flipped = 0;
  for (let chart = 0; chart < distortions.length / Distortion.stride; chart++) {
    const distortion = Distortion.read(distortions, chart);
    sum += distortion.stretchSum;
    flipped += distortion.flipped;
  }
  let bin = STRETCH_BINS - 1;
  for (let above = histogram[bin]; bin > 0 && above <= 0.01 * (members - flipped);) above += histogram[--bin];
  return {
    stretch: { mean: sum / (members - flipped), p99: 2 ** (bin / BINS_PER_DOUBLING) },
    flippedShare: flipped / members,
  };
}
