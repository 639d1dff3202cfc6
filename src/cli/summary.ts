// A run's summary, for people.
import type { Summary } from "../recording/summary.ts";
import { measureRows } from "./measures.ts";
import { byteSize, counted, figure, percent, type Row } from "./print.ts";
import { repairRows } from "./repairs.ts";

export function isWhole(summary: Summary): boolean {
  try {
    return summaryRows(summary).length > 0;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

export function summaryRows(summary: Summary): Row[] {
  const { agents, arrived, unreachable, travelTime, charts, timing } = summary, rows = repairRows(summary.repairs);
  const add = (label: string, ...parts: (string | false)[]): unknown =>
    rows.push([label, parts.filter(Boolean).join(", ")]);
  const walking = agents - arrived - unreachable - (summary.notSpawned ?? 0) - (summary.lost ?? 0);
  add(
    "Arrived",
    `${figure(arrived)} of ${counted(agents, "agent")} (${percent(summary.arrivedShare)}) in ${
      figure(summary.simulatedSeconds)
    } s`,
    walking > 0 && `${figure(walking)} still on the way`,
    unreachable > 0 && `${figure(unreachable)} with no way there`,
    !!summary.notSpawned && `${figure(summary.notSpawned)} yet to appear`,
  );
  if (arrived > 0) {
    add(
      "Journeys",
      `${figure(summary.travelDistance.mean)} m and ${figure(travelTime.mean)} s on average`,
      `${figure(travelTime.max)} s at most`,
    );
  }
  if (summary.jumps !== undefined) {
    add("Jumps", figure(summary.jumps), `${figure(summary.falls!)} missed`, `${figure(summary.lost!)} lost`);
  }
  add(
    "Crowd",
    `${percent(summary.speedRatio)} of preferred speed`,
    `${figure(summary.deviationDegrees)}° off route`,
    `${figure(summary.meanNeighbours)} neighbours`,
    `${percent(summary.overlapShare)} overlapping`,
  );
  rows.push(...measureRows(summary));
  add(
    "Charts",
    `${figure(charts.count)} with ${figure(charts.meanTriangles)} triangles each (${byteSize(charts.bytes)})`,
    `stretch ${charts.stretch.mean.toFixed(3)}`,
    `${percent(charts.flippedShare)} flipped`,
  );
  if (summary.refreshed) {
    const { charts, chartAge, routes } = summary.refreshed;
    add(
      "Refreshed",
      counted(charts, "chart"),
      counted(routes, "route"),
      `charts in use ${figure(chartAge.mean)} s old on average, ${figure(chartAge.max)} s at most`,
    );
  }
  add(
    "Time",
    `${figure(timing.wallMs / 1000)} s in all`,
    `${figure(timing.setupMs / 1000)} s to set up`,
    `${counted(summary.steps, "step")} at ${figure(timing.stepMs)} ms`,
  );
  for (const [name, ms] of Object.entries(timing.passes ?? {})) add(`  ${name}`, `${figure(ms)} ms a step`);
  add("Adapter", summary.adapter);
  add("Digest", summary.digest);
  return rows;
}
