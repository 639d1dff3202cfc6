// Makes charts, in the form that the kernels read. It takes no GPU, so any thread can do it.
import { withRoom } from "../math/arrays.ts";
import { faceCount, type Surface } from "../mesh/surface.ts";
import type { Anchors } from "./anchors.ts";
import { createTally, tallyDistortion } from "./distortion.ts";
import { type ChartMethod, flatten, roomForFaces } from "./flatten.ts";
import { Chart, Hinge, LEVELS_PER_RANGE, Member, packFraction, packSimilarity, Placement, Wall } from "./layouts.ts";
import { type ChartRange, MAX_MEMBERS, MOST_FACES, Selection } from "./select.ts";

/** A deformation moves faces, so a chart's span leaves this much room beyond them. */
export const SPAN_ROOM = 1.25;

const LEVEL = Member.slots.level;

/** All that charts are made from. */
export interface ChartSource {
  surface: Surface & { shapes: Float64Array };
  anchors: Anchors;
  method: ChartMethod;
  range: ChartRange;
  /** For a surface that deforms: a wider range for the faces with `movers`. The charts then come with their hinges. */
  moving?: { movers: Uint32Array; range: ChartRange };
}

/** Records, whose offsets count from the start of these arrays. */
export interface ChartBatch {
  charts: Uint32Array;
  members: Uint32Array;
  placements: Uint32Array;
  walls: Uint32Array;
  hinges: Uint32Array;
  distortion: Float64Array;
  /** In all the charts together. */
  faces: number;
  /** Charts that lack some of the faces in range. */
  capped: number;
}

export class ChartPacker {
  #selection: Selection;
  #flat = roomForFaces();
  /** By anchor: the last chart that it is a member of. */
  #memberOf: Int32Array;
  #members = new Uint32Array(0);
  #placements = new Uint32Array(0);
  #hinges = new Uint32Array(0);
  #walls = new Float32Array(0);
  #memberCount = 0;
  #wallCount = 0;

  constructor(readonly source: ChartSource) {
    this.#selection = new Selection(
      source.surface,
      source.range,
      source.anchors.overhang.some(Boolean) ? MOST_FACES : MAX_MEMBERS,
    );
    this.#memberOf = new Int32Array(faceCount(source.surface)).fill(-1);
  }

  /** No anchor may be given twice. */
  pack(anchors: Uint32Array): ChartBatch {
    const { anchors: { overhang }, method, range, moving } = this.source;
    const charts = new Uint32Array(anchors.length * Chart.stride), distortion = createTally();
    let faces = 0, capped = 0;
    this.#memberCount = this.#wallCount = 0;
    anchors.forEach((anchor, i) => {
      const { view, walls } = moving?.movers[anchor] ? moving.range : range;
      const chart = this.#selection.select(anchor, { view: view + overhang[anchor], walls: walls + overhang[anchor] });
      const record = chartRecord(chart, this.#memberCount, this.#wallCount);
      tallyDistortion(chart, flatten(chart, method, this.#flat).joined, distortion);
      if (moving) {
        packHinges(
          chart,
          this.#hinges = withRoom(this.#hinges, (this.#memberCount + chart.count) * Hinge.stride),
          this.#memberCount,
        );
      }
      this.#addMembers(chart, record.span += this.#farthestAnchor(chart));
      this.#addWalls(chart);
      Chart.write(charts, i, { ...record, memberCount: this.#memberCount - record.firstMember });
      faces += chart.count;
      capped += +(chart.isCapped || this.#memberCount - record.firstMember === MAX_MEMBERS);
    });
    return {
      charts,
      members: this.#members.slice(0, this.#memberCount),
      placements: this.#placements.slice(0, this.#memberCount * Placement.stride),
      walls: new Uint32Array(this.#walls.slice(0, this.#wallCount * Wall.stride).buffer),
      hinges: this.#hinges.slice(0, this.#memberCount * Hinge.stride),
      distortion,
      faces,
      capped,
    };
  }

  /** Metres by which an anchor can lie beyond the faces of the chart. */
  #farthestAnchor({ face, count }: Selection): number {
    const { pose } = this.source.anchors;
    let most = 0;
    for (let i = 0; i < count; i++) most = Math.max(most, pose[4 * face[i]] ** 2 + pose[4 * face[i] + 1] ** 2);
    return Math.sqrt(most);
  }

  /** An anchor is placed by the nearest of the faces that share its chart. */
  #addMembers(chart: Selection, span: number): void {
    const { surface: { shapes }, anchors: { anchor, pose, mirrored }, method } = this.source, { apart } = this.#flat;
    const members = this.#members = withRoom(this.#members, this.#memberCount + chart.count);
    const placements = this.#placements = withRoom(
      this.#placements,
      (this.#memberCount + chart.count) * Placement.stride,
    );
    for (let i = 0, end = this.#memberCount + MAX_MEMBERS; i < chart.count && this.#memberCount < end; i++) {
      const face = chart.face[i], at = 6 * i, own = 4 * face;
      if (this.#memberOf[anchor[face]] === chart.face[0]) continue;
      this.#memberOf[anchor[face]] = chart.face[0];
      // The images of the face's axes.
      const base = shapes[9 * face],
        ux = (apart[at + 2] - apart[at]) / base,
        uy = (apart[at + 3] - apart[at + 1]) / base;
      let x = (apart[at] + apart[at + 2] + apart[at + 4]) / 3,
        y = (apart[at + 1] + apart[at + 3] + apart[at + 5]) / 3,
        linear;
      if (method === "project") {
        const along = shapes[9 * face + 1], height = shapes[9 * face + 2];
        const vx = (apart[at + 4] - apart[at] - along * ux) / height,
          vy = (apart[at + 5] - apart[at + 1] - along * uy) / height;
        linear = packFraction(ux, 8) | packFraction(uy, 8) << 8 | packFraction(vx, 8) << 16 | packFraction(vy, 8) << 24;
      } else {
        const isMirrored = chart.mirrored[i] ^ mirrored[face], sense = isMirrored ? -1 : 1;
        const cos = ux * pose[own + 2] + sense * uy * pose[own + 3],
          sin = uy * pose[own + 2] - sense * ux * pose[own + 3];
        x -= cos * pose[own] - sense * sin * pose[own + 1];
        y -= sin * pose[own] + sense * cos * pose[own + 1];
        linear = packSimilarity(cos, sin, isMirrored);
      }
      placements[2 * this.#memberCount] = packFraction(x / span, 16) | packFraction(y / span, 16) << 16;
      placements[2 * this.#memberCount + 1] = linear;
      members[this.#memberCount++] = packMember(chart, i, anchor[face]);
    }
  }

  #addWalls({ count, walls: sides, mirrored, wallCount }: Selection): void {
    const walls = this.#walls = withRoom(this.#walls, (this.#wallCount + wallCount) * Wall.stride),
      { joined } = this.#flat;
    for (let member = 0; member < count && wallCount > 0; member++) {
      for (let side = 0; sides[member] >> side; side++) {
        if (!(sides[member] >> side & 1)) continue;
        const start = 6 * member + 2 * ((side + mirrored[member]) % 3),
          end = 6 * member + 2 * ((side + 1 - mirrored[member]) % 3);
        walls.set([joined[start], joined[start + 1], joined[end], joined[end + 1]], Wall.stride * this.#wallCount++);
      }
    }
  }
}

export function chartRecord(chart: Selection, firstMember: number, firstWall: number): ReturnType<typeof Chart.read> {
  const { count: memberCount, wallCount } = chart;
  const span = SPAN_ROOM * Math.max(chart.extent, chart.distance[memberCount - 1]);
  return { firstMember, firstWall, span, memberCount, wallCount, isFlat: +chart.isFlat };
}

function packMember({ distance, range }: Selection, member: number, anchor: number): number {
  return anchor | Math.min(LEVEL.mask, distance[member] * LEVELS_PER_RANGE / range.view) << LEVEL.shift;
}

export function packHinges(chart: Selection, hinges: Uint32Array, start: number): void {
  const { second, walls, mirrored, addsVertex, side, parentSide, parent } = Hinge.slots;
  for (let i = 0; i < chart.count; i++) {
    hinges[2 * (start + i)] = chart.corners[3 * i] | chart.corners[3 * i + 1] << second.shift |
      chart.walls[i] << walls.shift | chart.mirrored[i] << mirrored.shift | chart.addsVertex[i] << addsVertex.shift |
      chart.side[i] << side.shift | chart.parentSide[i] << parentSide.shift;
    hinges[2 * (start + i) + 1] = chart.corners[3 * i + 2] | chart.parent[i] << parent.shift;
  }
}
