// The run's summary. The reader does not check its fields, so a row is left out unless its figure is a number.
import type { AreaMeasure, LineMeasure, QueueMeasure, Summary } from "../../../src/recording/summary.ts";
import type { Panel } from "../../context.ts";
import { element } from "../../ui/dom.ts";
import { formatFigure } from "../scale-bar.ts";

function figure(value: unknown, unit = "", factor = 1): string | undefined {
  if (typeof value !== "number" || !Number.isFinite(value)) return undefined;
  const text = formatFigure(factor * value);
  // Never 100% for less than all.
  return (unit === "%" && text === "100" && value < 1 ? ">99.9" : text) + unit;
}

function measuredRows({ measure, expect }: Partial<Summary>): Record<string, unknown> {
  const rows: Record<string, unknown> = {};
  for (const [name, result] of Object.entries(measure ?? {})) {
    const { count, flow, density, wait }: Partial<Omit<LineMeasure & AreaMeasure & QueueMeasure, "series">> = result ??
      {};
    rows[`Crossed ${name}`] = figure(count);
    rows[`Flow at ${name}`] = figure(flow, " /s");
    rows[`Mean density in ${name}`] = figure(density?.mean, " /m²");
    rows[`Highest density in ${name}`] = figure(density?.max, " /m²");
    rows[`Mean wait at ${name}`] = figure(wait?.mean, " s");
    rows[`Longest wait at ${name}`] = figure(wait?.max, " s");
  }
  for (const entry of Array.isArray(expect) ? expect : []) {
    // Rounded, a value that just misses its limit would seem to meet it.
    const value = typeof entry?.value === "number" ? entry.value : "no value";
    rows[`Expected ${entry?.field}`] = entry?.passed ? "met" : `not met: ${value}`;
  }
  return rows;
}

function rowsOf(summary: Partial<Summary>): Record<string, unknown> {
  const { arrived, travelTime, travelDistance, charts, timing } = summary;
  return {
    "Agents": figure(summary.agents),
    "Arrived": figure(arrived),
    "Share arrived": figure(summary.arrivedShare, "%", 100),
    "With no way there": summary.unreachable && figure(summary.unreachable),
    "Jumps": figure(summary.jumps),
    "Jumps that missed": summary.falls && figure(summary.falls),
    "Lost": summary.lost && figure(summary.lost),
    "Simulated time": figure(summary.simulatedSeconds, " s"),
    "Mean travel time": arrived !== 0 && figure(travelTime?.mean, " s"),
    "Longest travel time": arrived !== 0 && figure(travelTime?.max, " s"),
    "Mean distance": arrived !== 0 && figure(travelDistance?.mean, " m"),
    "Of preferred speed": figure(summary.speedRatio, "%", 100),
    "Off route": figure(summary.deviationDegrees, "°"),
    "Mean neighbours": figure(summary.meanNeighbours),
    "Overlapping": figure(summary.overlapShare, "%", 100),
    ...measuredRows(summary),
    "Triangles in a chart": figure(charts?.meanTriangles),
    "Mean chart stretch": figure(charts?.stretch?.mean),
    "Time for a step": figure(timing?.stepMs, " ms"),
    "Adapter": summary.adapter,
  };
}

export const summaryPanel: Panel = {
  title: "Summary",
  open: false,
  create({ recording: { summary } }) {
    if (!summary) return element("p", { class: "note" }, "This recording ends before its summary.");
    const list = element("dl"), panel = element("div", { class: "figures" }, list);
    for (const [label, text] of Object.entries(rowsOf(summary))) {
      if (typeof text === "string") list.append(element("div", {}, element("dt", {}, label), element("dd", {}, text)));
    }
    for (const warning of Array.isArray(summary.warnings) ? summary.warnings : []) {
      if (typeof warning === "string") panel.append(element("p", { class: "note caution" }, warning));
    }
    return panel;
  },
};
