// The host's account of the charts that a deformation can touch: which they are, and whether they still reach far
// enough.
import { withRoom } from "../math/arrays.ts";
import type { Charts } from "./charts.ts";
import { Chart, Hinge, Member } from "./layouts.ts";
import { chartRecord, packHinges } from "./pack.ts";
import type { ChartRange, Selection } from "./select.ts";

/** Charts that can move are chosen this much wider than the view, so that a little shrinking needs no new choice. */
export const SLACK = 1.1;
/** And this much wider when they are chosen again, since the shrinking is likely to go on. */
const SLACK_AGAIN = 1.25;

export const widened = ({ view, walls }: ChartRange, factor: number): ChartRange => ({
  view: view * factor,
  walls: walls * factor,
});

export interface Rechosen {
  face: number;
  firstMember: number;
  record: Uint32Array;
  members: Uint32Array;
  hinges: Uint32Array;
}

export class MovingCharts {
  /** The charts that have a member that can move. */
  readonly faces: Uint32Array;
  /** By chart: the bits of the deformers that move its members. */
  readonly movers: Uint32Array;
  /** Of the charts that can move, at the start. */
  readonly memberCount: number;
  wallCount: number;
  #records: Uint32Array;
  #members: Uint32Array;
  #used: number;
  #marks: Int32Array;
  #rooms = new Map<number, { members: number; walls: number }>();
  #next = 0;
  #serial = 0;

  /**
   * `faceMovers` is by face. Changes the charts: what they say of the surface at rest does not hold where it moves.
   */
  constructor({ records, tables, batches }: Charts, readonly faceMovers: Uint32Array, readonly range: ChartRange) {
    this.#records = records;
    this.#members = new Uint32Array(this.#used = tables.members.length);
    this.#marks = new Int32Array(faceMovers.length);
    this.wallCount = tables.walls.length;
    batches.reduce((first, { members }) => (this.#members.set(members, first), first + members.length), 0);
    this.movers = faceMovers.map((_, face) => this.#moversOf(face));
    this.faces = Uint32Array.from(faceMovers.keys()).filter((face) => this.movers[face] !== 0);
    this.memberCount = this.faces.reduce((sum, face) => sum + this.#forgetRest(face), 0);
    tables.members.upload(this.#members);
    tables.charts.upload(records);
  }

  /** Goes on through `count` charts, and yields new members for each that lacks a face within range. */
  *audit(selection: Selection, hasShrunk: Uint8Array, count: number): Generator<Rechosen> {
    const { mask } = Member.slots.face;
    for (let left = Math.min(count, this.faces.length); left > 0; left--) {
      const face = this.faces[this.#next], members = this.#membersOf(face), serial = ++this.#serial;
      this.#next = (this.#next + 1) % this.faces.length;
      let isInDoubt = 0;
      for (const member of members) isInDoubt |= hasShrunk[member & mask];
      if (!isInDoubt) continue;
      for (const member of members) this.#marks[member & mask] = serial;
      const needed = selection.select(face, this.range);
      // A full chart cannot hold more, and would be chosen again and again.
      if (needed.isCapped && members.length === needed.count) continue;
      if (needed.face.subarray(0, needed.count).every((other) => this.#marks[other] === serial)) continue;
      yield this.#append(selection.select(face, widened(this.range, SLACK_AGAIN)));
    }
  }

  #append(selection: Selection): Rechosen {
    const { count } = selection, [face] = selection.face, old = Chart.read(this.#records, face);
    // A chart keeps the room that it has, and takes half as much again when it needs more. So a loop ends its growth.
    const room = this.#rooms.get(face) ?? { members: old.memberCount, walls: old.wallCount };
    let { firstMember, firstWall } = old;
    if (count > room.members) {
      firstMember = this.#used;
      this.#used += room.members = Math.ceil(1.5 * count);
    }
    if (selection.wallCount > room.walls) {
      firstWall = this.wallCount;
      this.wallCount += room.walls = Math.ceil(1.5 * selection.wallCount);
    }
    this.#rooms.set(face, room);
    const hinges = new Uint32Array(count * Hinge.stride);
    this.#members = withRoom(this.#members, this.#used);
    Chart.write(this.#records, face, chartRecord(selection, firstMember, firstWall));
    this.#membersOf(face).set(selection.face.subarray(0, count));
    packHinges(selection, hinges, 0);
    this.#forgetRest(face);
    this.movers[face] = this.#moversOf(face);
    const record = this.#records.subarray(face * Chart.stride, (face + 1) * Chart.stride);
    return { face, firstMember, record, members: this.#membersOf(face), hinges };
  }

  #membersOf(face: number): Uint32Array {
    const { firstMember, memberCount } = Chart.read(this.#records, face);
    return this.#members.subarray(firstMember, firstMember + memberCount);
  }

  #moversOf(face: number): number {
    let bits = 0;
    for (const member of this.#membersOf(face)) bits |= this.faceMovers[member & Member.slots.face.mask];
    return bits;
  }

  /** Clears a chart's flatness and its members' levels. Returns how many members it has. */
  #forgetRest(face: number): number {
    const members = this.#membersOf(face), { word, shift } = Chart.slots.isFlat;
    this.#records[face * Chart.stride + word] &= ~(1 << shift);
    for (let i = 0; i < members.length; i++) members[i] &= Member.slots.face.mask;
    return members.length;
  }
}
