// The figures of a finished run, and its warnings.
import { MAX_MEMBERS } from "../charts/select.ts";
import type { Outcome } from "../crowd/statistics.ts";
import { describeProblem } from "../errors.ts";
import { WHY_UNREACHABLE } from "../navigation/reach.ts";
import type { Summary } from "../recording/summary.ts";
import { AgentState, type RecordingHeader } from "../recording/types.ts";
import { formatNumber, listWords, quote } from "../wording.ts";
import type { World } from "../world/world.ts";
import { secondsAt } from "./frames.ts";
import type { Ending } from "./loop.ts";
import type { Launch } from "./simulation.ts";

const LIMIT_WARNINGS: Record<string, (count: string) => string> = {
  cappedCharts: (count) =>
    `${count} charts were cut off at ${MAX_MEMBERS} triangles, so agents there see less far than their \`view\`.`,
  fullBins: (count) => `${count} times a triangle held more agents than can be searched, so some went unseen.`,
  cappedWalks: (count) => `${count} moves were cut short because they crossed too many triangles. Lower \`step\`.`,
  cappedSolves: (count) => `${count} times an agent took a velocity before the search for the best one had ended.`,
  fullCells: (count) => `${count} times a cell of space held more agents than can be searched, so they went unseen.`,
  invalidVelocities: (count) => `${count} times \`steer\` gave a velocity that was not finite, so the agent stood.`,
  deferredSpawns: (count) => `${count} agents found no room when they were due to appear, and had to wait for it.`,
};

export const LIMIT_NAMES = Object.keys(LIMIT_WARNINGS);

const OUTRUN_WARNING =
  "Agents move so far in one step that they can overlap before they see each other. Lower `step`, or raise `view`.";

export const tidy = (value: number): number => Number(value.toPrecision(6));
const share = (part: number, whole: number): number => whole > 0 ? tidy(part / whole) : 0;

export function summarise(
  world: World,
  launch: Launch,
  ending: Ending,
  outcome: Outcome,
): Omit<Summary, "timing" | "adapter" | "digest"> {
  const { step } = world.scenario, agents = launch.header.agents.group.length, { arrived } = outcome;
  const { charts, streams } = launch;
  // A crowd that has left was done at its last arrival, however long it was until the next frame.
  const steps = ending.present === 0 && !launch.crowd.state.plans ? outcome.lastArrivalStep : ending.steps;
  const limits = {
    cappedCharts: launch.cappedCharts,
    ...outcome.limits,
    ...streams && { deferredSpawns: streams.deferred },
  };
  return {
    agents,
    arrived,
    arrivedShare: arrived / (agents || 1),
    unreachable: ending.unreachable,
    ...streams && { notSpawned: streams.notSpawned },
    ...launch.platforms?.figures,
    steps,
    simulatedSeconds: secondsAt(steps, step),
    travelTime: { mean: share(outcome.travelSteps * step, arrived), max: secondsAt(outcome.longestTravel, step) },
    travelDistance: { mean: share(outcome.travelSpeed * step, arrived) },
    speedRatio: share(outcome.speed, outcome.steps),
    deviationDegrees: share(outcome.deviation, outcome.steps),
    overlapShare: share(outcome.overlaps, outcome.steps),
    meanNeighbours: share(outcome.neighbours, outcome.steps),
    charts: {
      ...charts,
      meanTriangles: tidy(charts.meanTriangles),
      stretch: { mean: tidy(charts.stretch.mean), p99: tidy(charts.stretch.p99) },
      flippedShare: tidy(charts.flippedShare),
    },
    ...world.repairs && { repairs: world.repairs },
    limits,
    warnings: [
      ...world.findings.warnings.map(describeProblem),
      ...unreachableWarning(launch.header, ending),
      ...launch.crowd.settings.outrunsView ? [OUTRUN_WARNING] : [],
      ...Object.entries(limits).filter(([, count]) => count > 0).map(([key, count]) =>
        LIMIT_WARNINGS[key](formatNumber(count))
      ),
    ],
  };
}

function unreachableWarning(header: RecordingHeader, { frame, unreachable }: Ending): string[] {
  if (unreachable === 0) return [];
  const stuck = new Set(
    Array.from(
      frame.state,
      (state, seat) => state === AgentState.unreachable ? header.agents.group[frame.id[seat]] : -1,
    ),
  );
  const groups = header.groups.filter((_, group) => stuck.has(group));
  const who = unreachable === 1 ? "1 agent" : `${formatNumber(unreachable)} agents`;
  const names = listWords(groups.map(({ name }) => quote(name)), "and");
  return [`The goal is unreachable for ${who} of ${names}. ${WHY_UNREACHABLE}`];
}

export async function summariseDeformation(
  { deformation, header: { step } }: Launch,
): Promise<Pick<Summary, "refreshed">> {
  if (!deformation) return {};
  const { charts, routes } = deformation.moving, { unfolded, rechosen, meanAge, oldest } = await charts.stats();
  const chartAge = { mean: tidy(meanAge * step), max: secondsAt(oldest, step) };
  return { refreshed: { charts: unfolded, chartsRechosen: rechosen, chartAge, routes: routes.count } };
}
