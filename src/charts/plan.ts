// Selects the charts of all faces, and packs them in batches for the unfolding kernel.
import { faceCount, type Surface } from "../mesh/surface.ts";
import { Chart, Hinge, LEVELS_PER_RANGE, Member } from "./layouts.ts";
import { type ChartRange, MAX_MEMBERS, Selection } from "./select.ts";

/** Members in a batch. It bounds the kernel's scratch buffers and the length of one dispatch. */
export const BATCH_MEMBERS = 2 ** 20;
/** The relaxation moves vertices, so a chart's span leaves this much room beyond its hinged layout. */
export const SPAN_ROOM = 1.25;

export interface PlannedBatch {
  firstChart: number;
  chartCount: number;
  firstMember: number;
  members: Uint32Array;
  hinges: Uint32Array;
}

export interface ChartPlan {
  range: ChartRange;
  charts: Uint32Array;
  batches: PlannedBatch[];
  memberCount: number;
  wallCount: number;
  /** Members in the largest chart. */
  largest: number;
  /** Charts that lack some of the faces in range. */
  capped: number;
}

/** `pause` is called between batches, with the share that is done. `rangeOf` can widen some charts. */
export async function planCharts(
  surface: Surface & { shapes: Float64Array },
  range: ChartRange,
  pause: (share: number) => Promise<void> | void = () => {},
  rangeOf: (face: number) => ChartRange = () => range,
): Promise<ChartPlan> {
  const faces = faceCount(surface);
  const selection = new Selection(surface, range);
  const charts = new Uint32Array(faces * Chart.stride);
  const plan: ChartPlan = { range, charts, batches: [], memberCount: 0, wallCount: 0, largest: 0, capped: 0 };
  const members = new Uint32Array(BATCH_MEMBERS), hinges = new Uint32Array(BATCH_MEMBERS * Hinge.stride);
  for (let face = 0; face < faces;) {
    const firstChart = face, firstMember = plan.memberCount;
    for (; face < faces && plan.memberCount - firstMember + MAX_MEMBERS <= BATCH_MEMBERS; face++) {
      const { count, wallCount, isCapped } = selection.select(face, rangeOf(face));
      Chart.write(charts, face, chartRecord(selection, plan.memberCount, plan.wallCount));
      packMembers(selection, members, hinges, plan.memberCount - firstMember);
      plan.memberCount += count;
      plan.wallCount += wallCount;
      plan.largest = Math.max(plan.largest, count);
      plan.capped += +isCapped;
    }
    const size = plan.memberCount - firstMember;
    plan.batches.push({
      firstChart,
      chartCount: face - firstChart,
      firstMember,
      members: members.slice(0, size),
      hinges: hinges.slice(0, size * Hinge.stride),
    });
    await pause(face / faces);
  }
  return plan;
}

export function chartRecord(chart: Selection, firstMember: number, firstWall: number): ReturnType<typeof Chart.read> {
  const { count: memberCount, wallCount } = chart;
  const span = SPAN_ROOM * Math.max(chart.extent, chart.distance[memberCount - 1]);
  return { firstMember, firstWall, span, memberCount, wallCount, isFlat: +chart.isFlat };
}

export function packMembers(chart: Selection, members: Uint32Array, hinges: Uint32Array, start: number): void {
  const { second, walls, mirrored, addsVertex, side, parentSide, parent } = Hinge.slots, { level } = Member.slots;
  const levelsPerMetre = LEVELS_PER_RANGE / chart.range.view;
  for (let i = 0; i < chart.count; i++) {
    members[start + i] = chart.face[i] | Math.min(level.mask, chart.distance[i] * levelsPerMetre) << level.shift;
    hinges[2 * (start + i)] = chart.corners[3 * i] | chart.corners[3 * i + 1] << second.shift |
      chart.walls[i] << walls.shift | chart.mirrored[i] << mirrored.shift | chart.addsVertex[i] << addsVertex.shift |
      chart.side[i] << side.shift | chart.parentSide[i] << parentSide.shift;
    hinges[2 * (start + i) + 1] = chart.corners[3 * i + 2] | chart.parent[i] << parent.shift;
  }
}
