// The charts of a run on the GPU. They are made all at once, or for a sparse crowd as its agents come near.
import { Table } from "../gpu/table.ts";
import { WorkerPool } from "../host/workers.ts";
import { release } from "../math/arrays.ts";
import { squaredDistanceToFace } from "../math/polygons.ts";
import { sharedRecord } from "../math/shared.ts";
import type { Vec3 } from "../math/vector.ts";
import { BORDER, faceCount, faceOf } from "../mesh/surface.ts";
import { createTally, type Distortion, distortionOf } from "./distortion.ts";
import { Anchorage, Chart, Member, packSimilarity, Placement, Wall } from "./layouts.ts";
import { type ChartBatch, ChartPacker, type ChartSource } from "./pack.ts";
import { MAX_MEMBERS } from "./select.ts";

/** Charts in one job: some tens of milliseconds. */
const CHARTS_PER_JOB = 1024;
/** Factors on the members so far: the room beyond those that are foreseen, and the most that are foreseen at once. */
const SPARE_ROOM = 1.1, FARTHEST_GUESS = 8;

export interface ChartStats extends Distortion {
  count: number;
  meanTriangles: number;
  bytes: number;
}

export class Charts {
  readonly tables: Record<"charts" | "members" | "placements" | "walls", Table>;
  /** If any face shares the chart of another. */
  readonly anchorages?: Table;
  /** The faces that have a chart, or will get one. */
  readonly anchors: Uint32Array;
  /** The host's copy of `tables.charts`. */
  readonly records: Uint32Array;
  /** If the surface deforms: all that was made, in order. */
  readonly batches: ChartBatch[] = [];
  /** Charts that lack some of the faces in range. */
  capped = 0;
  #count = 0;
  #faces = 0;
  #largest = 0;
  #distortion = createTally();
  #packer: ChartPacker;
  /** By face: whether its chart is there or on its way, and the last face from which it was found to be near. */
  #isMade: Uint8Array;
  #nearTo: Int32Array;
  #isCovered: Uint8Array;

  constructor(readonly device: GPUDevice, readonly source: ChartSource) {
    const faces = faceCount(source.surface), { anchor, pose, mirrored } = source.anchors;
    this.anchors = anchor.filter((own, face) => own === face);
    this.records = new Uint32Array(faces * Chart.stride);
    this.tables = {
      charts: new Table(device, Chart, faces),
      members: new Table(device, Member, 0),
      placements: new Table(device, Placement, 0),
      walls: new Table(device, Wall, 0),
    };
    this.#packer = new ChartPacker(source);
    this.#isMade = new Uint8Array(faces);
    this.#isCovered = new Uint8Array(faces);
    this.#nearTo = new Int32Array(faces).fill(-1);
    if (this.anchors.length === faces) return;
    const words = new Uint32Array(faces * Anchorage.stride), floats = new Float32Array(words.buffer);
    for (let face = 0, at = 0; face < faces; face++, at += 4) {
      [words[at], words[at + 1]] = [anchor[face], packSimilarity(pose[at + 2], pose[at + 3], mirrored[face])];
      [floats[at + 2], floats[at + 3]] = [pose[at], pose[at + 1]];
    }
    this.anchorages = Table.from(device, Anchorage, words);
  }

  get isComplete(): boolean {
    return this.#count === this.anchors.length;
  }

  /** The most members that a chart has, or may come to have. */
  get largest(): number {
    return this.isComplete ? this.#largest : MAX_MEMBERS;
  }

  get stats(): ChartStats {
    const { members, placements, walls } = this.tables, count = this.#count;
    const words = [members, placements, walls].reduce(
      (sum, { layout, length }) => sum + layout.stride * length,
      count * Chart.stride,
    );
    return { count, meanTriangles: this.#faces / (count || 1), bytes: 4 * words, ...distortionOf(this.#distortion) };
  }

  /** Here and on some more threads. `pause` is called now and then, with the share that is done. */
  async makeAll(pause?: (share: number) => Promise<void>, threads?: number): Promise<void> {
    const { source, anchors } = this, { positions, triangles, twins, shapes } = source.surface;
    const shared = (): ChartSource => ({
      ...source,
      surface: sharedRecord({ positions, triangles, twins, shapes }),
      anchors: sharedRecord(source.anchors),
    });
    using workers = new WorkerPool(
      new URL("./worker.ts", import.meta.url),
      shared,
      (some: Uint32Array) => this.#packer.pack(some),
      threads,
    );
    const jobs = Array.from(
      { length: Math.ceil(anchors.length / CHARTS_PER_JOB) },
      (_, job) => anchors.slice(job * CHARTS_PER_JOB, (job + 1) * CHARTS_PER_JOB),
    );
    for await (const [some, batch] of workers.map(jobs, (some) => some)) {
      this.#reserveFor(some.length, batch.members.length);
      this.#add(some, batch);
      // An upload waits in a buffer of its own until something is submitted.
      this.device.queue.submit([]);
      await pause?.(this.#count / anchors.length);
    }
    this.tables.charts.upload(this.records);
  }

  /**
   * Makes the charts that agents on these faces can come to within `metres`, which has to be the same in every call.
   * Not while commands wait to be submitted.
   */
  cover(faces: Iterable<number>, metres: number): void {
    if (this.isComplete) return;
    const { surface: { positions, triangles, twins }, anchors: { anchor, balls } } = this.source, wanted: number[] = [];
    for (const start of faces) {
      if (this.#isCovered[start]) continue;
      this.#isCovered[start] = 1;
      const near = [this.#nearTo[start] = start],
        [x, y, z, radius] = balls.subarray(4 * start, 4 * start + 4),
        middle: Vec3 = [x, y, z];
      for (const face of near) {
        if (!this.#isMade[anchor[face]]) this.#isMade[wanted[wanted.push(anchor[face]) - 1]] = 1;
        for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
          const other = faceOf(twins[edge]);
          if (twins[edge] === BORDER || this.#nearTo[other] === start) continue;
          this.#nearTo[other] = start;
          if (squaredDistanceToFace(positions, triangles, other, middle) <= (radius + metres) ** 2) near.push(other);
        }
      }
    }
    if (wanted.length === 0) return;
    const anchors = Uint32Array.from(wanted).sort();
    this.#add(anchors, this.#packer.pack(anchors));
    this.tables.charts.upload(
      this.records.subarray(anchors[0] * Chart.stride, (anchors.at(-1)! + 1) * Chart.stride),
      anchors[0],
    );
  }

  #add(anchors: Uint32Array, batch: ChartBatch): void {
    const { members, placements, walls } = this.tables, firstMember = members.length, firstWall = walls.length;
    anchors.forEach((anchor, i) => {
      const chart = Chart.read(batch.charts, i);
      Chart.write(this.records, anchor, {
        ...chart,
        firstMember: chart.firstMember + firstMember,
        firstWall: chart.firstWall + firstWall,
      });
      this.#largest = Math.max(this.#largest, chart.memberCount);
    });
    members.upload(batch.members, firstMember);
    placements.upload(batch.placements, firstMember);
    walls.upload(batch.walls, firstWall);
    batch.distortion.forEach((count, bin) => this.#distortion[bin] += count);
    this.#count += anchors.length;
    this.#faces += batch.faces;
    this.capped += batch.capped;
    if (this.source.moving) this.batches.push(batch);
    else release(batch.members, batch.placements);
  }

  /** If a batch does not fit, makes room for all the charts, by the mean size of those so far. */
  #reserveFor(charts: number, members: number): void {
    for (const table of [this.tables.members, this.tables.placements]) {
      const length = table.length + members, foreseen = length * this.anchors.length / (this.#count + charts);
      if (length > table.capacity) table.reserve(Math.ceil(SPARE_ROOM * Math.min(foreseen, FARTHEST_GUESS * length)));
    }
  }
}
