// Keeps the charts that agents use true to a surface that deforms. Those that nobody uses are left as they are.
import layOut from "../../kernels/charts/lay-out.wgsl?raw" with { type: "text" };
import list from "../../kernels/charts/list.wgsl?raw" with { type: "text" };
import project from "../../kernels/charts/project.wgsl?raw" with { type: "text" };
import refresh from "../../kernels/charts/refresh.wgsl?raw" with { type: "text" };
import unfold from "../../kernels/charts/unfold.wgsl?raw" with { type: "text" };
import placement from "../../kernels/common/placement.wgsl?raw" with { type: "text" };
import plane from "../../kernels/common/plane.wgsl?raw" with { type: "text" };
import world from "../../kernels/common/world.wgsl?raw" with { type: "text" };
import { Commands } from "../gpu/commands.ts";
import { createKernel, type Kernel } from "../gpu/kernel.ts";
import { Word } from "../gpu/layout.ts";
import { Counters, Store } from "../gpu/store.ts";
import type { SurfaceTables } from "../gpu/surface.ts";
import { Table } from "../gpu/table.ts";
import { Uniforms } from "../gpu/uniforms.ts";
import { BORDER } from "../mesh/surface.ts";
import type { Charts } from "./charts.ts";
import { Batch, Chart, Hinge, Point, Pose, Round } from "./layouts.ts";
import type { MovingCharts } from "./moving.ts";
import { SPAN_ROOM } from "./pack.ts";
import { MAX_MEMBERS, type Selection } from "./select.ts";

/** The most records of scratch space. */
const ROOM = 2 ** 20;
/** The places of two counts of charts: in the list, and in all lists so far. */
const Counts = { LISTED: 0, EVER_LISTED: 1 };
/** The round of a chart that cannot move, which is later than any. And that of one that has just got new members. */
const NEVER_STALE = 0xffffffff, STALE = 0;
/** Dispatches that may wait to be submitted. */
const MOST_UNSENT = 256;

/** What tells which charts have agents. See crowd/layouts.ts. */
export interface ChartUsers {
  bins: Table;
  traits: Table;
  agentCounts: Counters;
}

export class ChartRefresher {
  /** Charts that got new members. */
  rechosen = 0;
  #hinges: Table;
  /** As the host chose them. The kernel reads these, and writes the charts with the spans that they have now. */
  #plans: Table;
  /** By face: the round in which its chart was last unfolded. */
  #unfoldedIn: Store;
  #counts: Counters;
  #round: Uniforms;
  #batch: Uniforms;
  #list: Kernel;
  #refresh: Kernel;
  #room: number;
  #largest: number;
  #roundNumber = STALE + 1;

  constructor(
    device: GPUDevice,
    surface: SurfaceTables,
    readonly charts: Charts,
    readonly moving: MovingCharts,
    { bins, traits, agentCounts }: ChartUsers,
  ) {
    const { tables, source } = charts, hinges = this.#hinges = new Table(device, Hinge, tables.members.length);
    charts.batches.splice(0).reduce(
      (first, batch) => (hinges.upload(batch.hinges, first), first + batch.members.length),
      0,
    );
    const plans = this.#plans = Table.from(device, Chart, charts.records);
    const unfoldedIn = this.#unfoldedIn = new Store(device, Word, moving.movers.length);
    unfoldedIn.upload(moving.movers.map((bits) => bits ? this.#roundNumber : NEVER_STALE));
    const most = Math.min(traits.length, moving.faces.length), listed = new Table(device, Word, most);
    const listCounts = this.#counts = new Counters(device, Object.keys(Counts).length);
    const round = this.#round = new Uniforms(device, Round, MOST_UNSENT);
    this.#list = createKernel(device, {
      name: "charts: list",
      sources: [list],
      constants: Counts,
      reads: { traits, bins, agentCounts, round },
      writes: { unfoldedIn, listed, listCounts },
    });

    this.#largest = charts.largest;
    this.#room = Math.min(ROOM, most * (MAX_MEMBERS + 2));
    const batch = this.#batch = new Uniforms(device, Batch, MOST_UNSENT);
    const poses = new Store(device, Pose, this.#room), points = new Store(device, Point, this.#room);
    const { shapes, corners, vertices, quantum } = surface, isProjected = source.method === "project";
    const hasWalls = source.surface.twins.includes(BORDER);
    this.#refresh = createKernel(device, {
      name: "charts: refresh",
      sources: [plane, placement, world, isProjected ? project : unfold, layOut, refresh],
      constants: { ...Counts, SPAN_ROOM, PROJECTED: isProjected, QUANTUM: quantum, WALLS: hasWalls },
      reads: { hinges, members: tables.members, shapes, vertices, corners, plans, listed, listCounts, batch },
      writes: { placements: tables.placements, walls: tables.walls, charts: tables.charts, poses, points },
    });
    // Drivers finish compiling a kernel when it first runs, which belongs to the set-up. Nothing is stale yet.
    this.#unfoldStale(new Commands(device), 0, 1).submit();
  }

  /** Makes every chart that can move stale. */
  beginRound(): void {
    this.#roundNumber++;
  }

  /** Unfolds the stale charts of a crowd that has just been sorted, for the `sorts`th time. It may submit the commands. */
  refresh(commands: Commands, sorts: number, agents: number): void {
    if (this.#roundNumber > STALE + 1 || this.rechosen > 0) this.#unfoldStale(commands, sorts, agents);
  }

  #unfoldStale(commands: Commands, sorts: number, agents: number): Commands {
    commands.encoder().clearBuffer(this.#counts.buffer, 4 * Counts.LISTED, 4);
    this.#round.set({ number: this.#roundNumber, sorts });
    commands.run(this.#list, agents);
    const stride = this.#largest + 2, most = Math.min(agents, this.moving.faces.length);
    const batchSize = Math.floor(this.#room / stride);
    for (let first = 0; first < most; first += batchSize) {
      const count = Math.min(batchSize, most - first);
      if (this.#batch.isFull) commands.submit();
      this.#batch.set({ first, count, stride });
      commands.run(this.#refresh, count);
    }
    return commands;
  }

  /**
   * Looks at the next `count` charts, and gives new members to those that no longer cover the view on `selection`'s
   * surface. That spoils the links to neighbours, so a sort has to follow. Submits the commands if there are any.
   */
  rechoose(commands: Commands, selection: Selection, hasShrunk: Uint8Array, count: number): void {
    const { members, placements, walls } = this.charts.tables, before = this.rechosen;
    for (const chart of this.moving.audit(selection, hasShrunk, count)) {
      if (this.rechosen++ === before) commands.submit();
      members.upload(chart.members, chart.firstMember);
      this.#hinges.upload(chart.hinges, chart.firstMember);
      this.#plans.upload(chart.record, chart.face);
      this.#unfoldedIn.upload(Uint32Array.of(STALE), chart.face);
      this.#largest = Math.max(this.#largest, chart.members.length);
      placements.grow(members.length);
      walls.grow(this.moving.wallCount);
    }
  }

  async countUnfolded(): Promise<number> {
    return (await this.#counts.download())[Counts.EVER_LISTED];
  }
}
