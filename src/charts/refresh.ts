// Keeps the charts true to a surface that deforms, within a budget for each step.
import layOut from "../../kernels/charts/lay-out.wgsl" with { type: "text" };
import project from "../../kernels/charts/project.wgsl" with { type: "text" };
import refresh from "../../kernels/charts/refresh.wgsl" with { type: "text" };
import unfold from "../../kernels/charts/unfold.wgsl" with { type: "text" };
import placement from "../../kernels/common/placement.wgsl" with { type: "text" };
import plane from "../../kernels/common/plane.wgsl" with { type: "text" };
import world from "../../kernels/common/world.wgsl" with { type: "text" };
import type { Commands } from "../gpu/commands.ts";
import { createKernel, type Kernel } from "../gpu/kernel.ts";
import { Word } from "../gpu/layout.ts";
import { Store } from "../gpu/store.ts";
import type { SurfaceTables } from "../gpu/surface.ts";
import { Table } from "../gpu/table.ts";
import { Uniforms } from "../gpu/uniforms.ts";
import type { Charts } from "./charts.ts";
import { Ages, Chart, Hinge, Movable, Point, Pose, Round } from "./layouts.ts";
import type { MovingCharts } from "./moving.ts";
import { SPAN_ROOM } from "./pack.ts";
import { MAX_MEMBERS, type Selection } from "./select.ts";

/**
 * Members unfolded in a step: one for each agent, which takes about as long as its step. Where charts are large that
 * would not keep up with the agents who walk into stale ones, so every fourth gets a chart, up to a limit.
 */
const AGENTS_PER_CHART = 4, MOST_FOR_LARGE_CHARTS = 100_000;
/** No more are unfolded than would renew all in this many steps. */
const SHORTEST_ROUND = 24;
/** A small crowd leaves time to spare, so members and agents together come to at least this many. */
const LEAST_WORK = 20_000;
/** Records of scratch space. */
const ROOM = 2 ** 21;

export interface RefreshStats {
  unfolded: number;
  rechosen: number;
  /** In steps: how long the stale charts with agents on them had been stale. */
  meanAge: number;
  oldest: number;
}

export class ChartRefresher {
  #hinges: Table;
  /** As the host chose them. The kernel reads these, and writes the charts with the spans that they have now. */
  #plans: Table;
  #movables: Table;
  #rechosen: Table;
  #ages: Store;
  #round: Uniforms;
  #refresh: Kernel;
  #unfoldAll: () => Kernel;
  #budget: number;
  #largest: number;
  #rechosenCount = 0;
  /** No chart is stale after this step. */
  #freshAt = -1;

  /** `bins` tells which faces have agents. */
  constructor(
    device: GPUDevice,
    surface: SurfaceTables,
    readonly charts: Charts,
    readonly moving: MovingCharts,
    bins: Table,
    agents: number,
  ) {
    const hinges = this.#hinges = new Table(device, Hinge, charts.tables.members.length), count = moving.faces.length;
    charts.batches.splice(0).reduce(
      (first, batch) => (hinges.upload(batch.hinges, first), first + batch.members.length),
      0,
    );
    const plans = this.#plans = Table.from(device, Chart, charts.records);
    const round = this.#round = new Uniforms(device, Round, 256);
    this.#movables = Table.from(device, Movable, this.#pack(moving.faces));
    this.#rechosen = new Table(device, Movable, 0);
    const forEntries = Math.min(MOST_FOR_LARGE_CHARTS, agents / AGENTS_PER_CHART * moving.memberCount / count);
    const members = Math.min(Math.max(agents, forEntries), moving.memberCount / SHORTEST_ROUND);
    this.#budget = Math.min(count, Math.ceil(Math.max(LEAST_WORK - agents, members) * count / moving.memberCount));
    this.#largest = charts.largest;

    const ages = this.#ages = new Store(device, Ages, this.#budget), staleSince = new Store(device, Word, count);
    const poses = new Store(device, Pose, ROOM), points = new Store(device, Point, ROOM), { tables } = charts;
    const { shapes, corners, vertices, quantum } = surface, isProjected = charts.source.method === "project";
    const create = (name: string, movables: Table): Kernel =>
      createKernel(device, {
        name,
        sources: [plane, placement, world, isProjected ? project : unfold, layOut, refresh],
        constants: { SPAN_ROOM, PROJECTED: isProjected, QUANTUM: quantum, UNFOLDS_ALL: movables === this.#rechosen },
        reads: { hinges, members: tables.members, movables, bins, plans, round, shapes, corners, vertices },
        writes: {
          placements: tables.placements,
          walls: tables.walls,
          charts: tables.charts,
          poses,
          points,
          ages,
          staleSince,
        },
      });
    let unfoldAll: Kernel | undefined;
    this.#refresh = create("charts: refresh", this.#movables);
    this.#unfoldAll = () => unfoldAll ??= create("charts: rechoose", this.#rechosen);
  }

  /** Call once for each step from 1 on, with the bits of the deformers that have changed since the last. */
  refresh(commands: Commands, step: number, changing: number): void {
    const count = this.moving.faces.length, stride = this.#largest + 2;
    const invocations = Math.min(this.#budget, Math.floor(ROOM / stride));
    if (changing !== 0) this.#freshAt = step + Math.ceil(count / invocations);
    if (step > this.#freshAt) return;
    this.#round.set({ step, changing, count, invocations, stride });
    commands.run(this.#refresh, invocations);
  }

  /**
   * Looks at the next few charts, and gives new members to those that no longer cover the view on `selection`'s
   * surface. That spoils the links to neighbours, so a sort has to follow. Submits the commands if there are any.
   */
  rechoose(commands: Commands, selection: Selection, isShrunk: Uint8Array, steps: number): void {
    const { members, placements, walls } = this.charts.tables, faces: number[] = [];
    const most = Math.min(this.#budget * steps, Math.floor(ROOM / (MAX_MEMBERS + 2)));
    for (const chart of this.moving.audit(selection, isShrunk, this.#budget * steps)) {
      if (faces.length === 0) commands.submit();
      members.upload(chart.members, chart.firstMember);
      this.#hinges.upload(chart.hinges, chart.firstMember);
      this.#plans.upload(chart.record, chart.face);
      this.#movables.upload(this.#pack([chart.face]), chart.index);
      this.#largest = Math.max(this.#largest, chart.members.length);
      placements.grow(members.length);
      walls.grow(this.moving.wallCount);
      if (faces.push(chart.face) === most) break;
    }
    if (faces.length === 0) return;
    this.#rechosenCount += faces.length;
    this.#rechosen.upload(this.#pack(faces));
    this.#round.set({ step: 0, changing: 0, count: faces.length, invocations: faces.length, stride: MAX_MEMBERS + 2 });
    commands.run(this.#unfoldAll(), faces.length);
    commands.submit();
  }

  async stats(): Promise<RefreshStats> {
    const words = await this.#ages.download();
    const all = Array.from({ length: this.#ages.length }, (_, i) => Ages.read(words, i));
    const total = (key: keyof typeof all[0]): number => all.reduce((sum, ages) => sum + ages[key], 0);
    const oldest = all.reduce((most, { oldest }) => Math.max(most, oldest), 0);
    return {
      unfolded: total("unfolded"),
      rechosen: this.#rechosenCount,
      meanAge: total("sum") / (total("samples") || 1),
      oldest,
    };
  }

  #pack(faces: ArrayLike<number>): Uint32Array {
    const words = new Uint32Array(faces.length * Movable.stride);
    for (let i = 0; i < faces.length; i++) {
      Movable.write(words, i, { face: faces[i], movers: this.moving.movers[faces[i]] });
    }
    return words;
  }
}
