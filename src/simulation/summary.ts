// The figures of a finished run, and its warnings.
import type { CrowdSettings } from "../crowd/settings.ts";
import { describeProblem } from "../errors.ts";
import { secondsAt, tidy } from "../math/rounding.ts";
import { whyUnreachable } from "../navigation/reach.ts";
import { LIMIT_NAMES, type Summary } from "../recording/summary.ts";
import { AgentState, type RecordingHeader } from "../recording/types.ts";
import type { Scenario } from "../scenario/types.ts";
import type { Report } from "../systems/system.ts";
import { formatNumber, listWords, quote, rounded } from "../wording.ts";
import type { World } from "../world/world.ts";
import type { Ending } from "./loop.ts";
import type { Simulation } from "./simulation.ts";

const LIMIT_WARNINGS: Record<typeof LIMIT_NAMES[number], (count: string) => string> = {
  cappedCharts: (count) =>
    `${count} charts were cut off for holding too many triangles, so agents there see less far than their \`view\`.`,
  fullBins: (count) => `${count} times a triangle held more agents than can be searched, so some went unseen.`,
  cappedWalks: (count) => `${count} moves were cut short because they crossed too many triangles. Lower \`step\`.`,
  cappedSolves: (count) => `${count} times an agent took a velocity before the search for the best one had ended.`,
  fullCells: (count) => `${count} times a cell of space held more agents than can be searched, so they went unseen.`,
  invalidVelocities: (count) => `${count} times \`steer\` gave a velocity that was not finite, so the agent stood.`,
  deferredSpawns: (count) => `${count} agents found no room when they were due to appear, and had to wait for it.`,
};

const OUTRUN_WARNING =
  "Agents move so far in one step that they can overlap before they see each other. Lower `step`, or raise `view`.";

/** A share of overlaps above which a long step is named as the cause, and how far that step has to go, in radii. */
const MANY_OVERLAPS = 0.005, LONG_STRIDE = 0.5;

function stepWarning(
  { step, topSpeed, smallestRadius, avoidance, outrunsView }: CrowdSettings,
  overlapShare: number,
): string[] {
  if (outrunsView) return [OUTRUN_WARNING];
  const safeStep = LONG_STRIDE * smallestRadius / topSpeed;
  if (avoidance.method === "none" || overlapShare <= MANY_OVERLAPS || step <= safeStep) return [];
  const percent = rounded(100 * overlapShare, 2), advice = `Lower \`step\` to about ${rounded(safeStep, 1)} s.`;
  return [
    `Agents overlapped for ${percent}% of the time, as they go too far in one step to avoid each other. ${advice}`,
  ];
}

const share = (part: number, whole: number): number => whole > 0 ? tidy(part / whole) : 0;

/** The figures that do not depend on the clock. `reports` are those of the systems. */
export function summarise(
  world: World,
  { header, scene, agents: { crowd, pool: { statistics } } }: Simulation,
  ending: Ending,
  reports: Report[],
): Omit<Summary, "timing" | "adapter" | "digest"> {
  const { step } = header, agents = header.agents.group.length, { arrived } = statistics;
  const charts = scene.tables.charts.stats, { repairs } = world.model;
  // A crowd that has left was done at its last arrival, however long it was until the next frame.
  const steps = ending.present === 0 && !crowd.scene.hasJourneys ? statistics.lastArrivalStep : ending.steps;
  const limits: Summary["limits"] = Object.assign(
    { cappedCharts: scene.tables.charts.capped, ...statistics.limits },
    ...reports.map(({ limits }) => limits),
  );
  return {
    agents,
    arrived,
    arrivedShare: arrived / (agents || 1),
    unreachable: ending.unreachable,
    ...Object.assign({}, ...reports.map(({ figures }) => figures).reverse()) as Report["figures"],
    steps,
    simulatedSeconds: secondsAt(steps, step),
    travelTime: { mean: share(statistics.travelSteps * step, arrived), max: secondsAt(statistics.longestTravel, step) },
    travelDistance: { mean: share(statistics.travelSpeed * step, arrived) },
    speedRatio: share(statistics.speed, statistics.steps),
    deviationDegrees: share(statistics.deviation, statistics.steps),
    overlapShare: share(statistics.overlaps, statistics.steps),
    meanNeighbours: share(statistics.neighbours, statistics.steps),
    charts: {
      ...charts,
      meanTriangles: tidy(charts.meanTriangles),
      stretch: { mean: tidy(charts.stretch.mean), p99: tidy(charts.stretch.p99) },
      flippedShare: tidy(charts.flippedShare),
    },
    ...repairs && { repairs },
    limits,
    warnings: [
      ...world.findings.warnings.map(describeProblem),
      ...unreachableWarning(world, header, ending),
      ...stepWarning(crowd.settings, share(statistics.overlaps, statistics.steps)),
      ...Object.entries(limits).filter(([, count]) => count > 0).map(([key, count]) =>
        LIMIT_WARNINGS[key as keyof typeof LIMIT_WARNINGS](formatNumber(count))
      ),
    ],
  };
}

function unreachableWarning(world: World, header: RecordingHeader, { frame, unreachable }: Ending): string[] {
  if (unreachable === 0) return [];
  const stuck = new Set(
    Array.from(
      frame.state,
      (state, index) => state === AgentState.unreachable ? header.agents.group[frame.id[index]] : -1,
    ),
  );
  const groups = header.groups.filter((_, group) => stuck.has(group));
  const who = unreachable === 1 ? "1 agent" : `${formatNumber(unreachable)} agents`;
  const names = listWords(groups.map(({ name }) => quote(name)), "and");
  const first = frame.state.indexOf(AgentState.unreachable), id = frame.id[first], { group, radius } = header.agents;
  const why = whyUnreachable(
    world,
    world.population.groups[group[id]],
    radius[id],
    frame.face[first],
    frame.goal[first],
  );
  return [`The goal is unreachable for ${who} of ${names}. ${why}`];
}

/** All of the scenario's `measure`, in its order. `observed` has the lines and the regions. */
export function measuresOf(
  { measure, goals }: Scenario,
  observed: Summary["measure"],
  reports: Report[],
): Summary["measure"] {
  const waits = new Map(reports.flatMap(({ waits }) => [...waits ?? []]));
  const nobody = { served: 0, wait: { mean: null, max: null }, longestLine: 0 };
  const entries = Object.entries(measure).map(([name, settings]) => [
    name,
    "queue" in settings
      ? waits.get(goals.findIndex((goal) => goal.name === settings.queue)) ?? nobody
      : observed![name],
  ]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export async function summariseDeformation(
  { deformation, navigation, header: { step } }: Simulation,
): Promise<Pick<Summary, "refreshed">> {
  if (!deformation) return {};
  const { moving: { charts }, lag } = deformation, unfolded = await charts.countUnfolded();
  const chartAge = { mean: tidy(lag.sum / (lag.samples || 1) * step), max: secondsAt(lag.most, step) };
  return { refreshed: { charts: unfolded, chartsRechosen: charts.rechosen, chartAge, routes: navigation.refreshed } };
}
