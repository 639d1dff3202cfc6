// Who stands in a chart, and where they are once it is flat.
import type { Carriers } from "../../../src/recording/carriers.ts";
import { AgentState, type Frame, QUANTUM, type RecordingHeader } from "../../../src/recording/types.ts";
import { staysIn } from "../../data/headings.ts";
import type { Poses } from "../../data/poses.ts";
import type { FrameSpan } from "../../data/timeline.ts";
import { findWeights } from "../weights.ts";
import type { FlatChart } from "../work/chart.ts";

export type PlanePoint = [x: number, y: number];

export interface PlacedChart extends FlatChart {
  /** By face of the surface; -1 for one that is not in the chart. */
  memberOf: Int16Array;
}

/** An agent in a chart, at both ends of a span. */
export interface Figure {
  agentIndex: number;
  radius: number;
  from: PlanePoint;
  to: PlanePoint;
}

export interface Company {
  own: Figure;
  view: number;
  /** Nearest first. */
  others: Figure[];
  /** How many of the first of `others` are in view, and how many of those are heeded. */
  seen: number;
  heeded: number;
}

const weights = new Float64Array(2);

/** The poses of a deforming surface, or x, y, z of each corner of a still one. */
type FacePoses = Pick<Poses, "spotOf"> | ArrayLike<number>;

/** `corners` are those at time 0. */
export function facePosesAmong(carriers: Carriers, corners: ArrayLike<number>): FacePoses {
  return {
    spotOf(frame, agentIndex) {
      const face = frame.face[agentIndex], feet = carriers.feetAt(frame, agentIndex, 0);
      const [u, v] = findWeights(corners, 3 * face, 3 * face + 1, 3 * face + 2, feet, weights);
      return [face, u, v];
    },
  };
}

function placeIn(chart: PlacedChart, ground: FacePoses, frame: Frame, agentIndex: number): PlanePoint | undefined {
  const face = frame.face[agentIndex], first = 6 * chart.memberOf[face], { corners } = chart;
  if (first < 0 || frame.state[agentIndex] === AgentState.airborne) return undefined;
  const feet = [QUANTUM * frame.x[agentIndex], QUANTUM * frame.y[agentIndex], QUANTUM * frame.z[agentIndex]];
  const [u, v] = "spotOf" in ground
    ? ground.spotOf(frame, agentIndex).slice(1)
    : findWeights(ground, 3 * face, 3 * face + 1, 3 * face + 2, feet, weights);
  const along = (at: number): number => (1 - u - v) * corners[at] + u * corners[at + 2] + v * corners[at + 4];
  return [along(first), along(first + 1)];
}

/** Nothing if the agent in `ownAgentIndex` is not in the chart. */
export function findCompany(
  chart: PlacedChart,
  ground: FacePoses,
  agents: RecordingHeader["agents"],
  { from, to }: FrameSpan,
  ownAgentIndex: number,
): Company | undefined {
  const figures: Figure[] = [];
  for (let agentIndex = 0; agentIndex < from.id.length; agentIndex++) {
    if (from.state[agentIndex] === AgentState.absent || chart.memberOf[from.face[agentIndex]] < 0) continue;
    const start = placeIn(chart, ground, from, agentIndex);
    if (!start) continue;
    const end = staysIn(from, to, agentIndex) ? placeIn(chart, ground, to, agentIndex) : undefined;
    figures.push({ agentIndex, radius: agents.radius[from.id[agentIndex]], from: start, to: end ?? start });
  }
  const own = figures.find(({ agentIndex }) => agentIndex === ownAgentIndex);
  if (!own) return undefined;
  const gap = ({ from }: Figure): number => Math.hypot(from[0] - own.from[0], from[1] - own.from[1]);
  const others = figures.filter((figure) => figure !== own).sort((a, b) => gap(a) - gap(b));
  const view = agents.view[from.id[ownAgentIndex]], seen = others.filter((other) => gap(other) <= view).length;
  return { own, view, others, seen, heeded: Math.min(seen, chart.mostHeeded) };
}

export function placeAt({ from, to }: Figure, blend: number): PlanePoint {
  return [from[0] + blend * (to[0] - from[0]), from[1] + blend * (to[1] - from[1])];
}
