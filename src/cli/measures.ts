// What a run measured, and whether that was as expected, for people.
import { describeProblem } from "../errors.ts";
import type { AreaMeasure, LineMeasure, QueueMeasure, Summary } from "../recording/summary.ts";
import { quote } from "../wording.ts";
import { counted, figure, type Row } from "./print.ts";

export function measureRows({ measure = {}, expect }: Summary): Row[] {
  const rows = Object.entries(measure).map(([name, result]): Row =>
    "count" in result
      ? ["Line", `${quote(name)}: ${lineText(result)}`]
      : "served" in result
      ? ["Queue", `${quote(name)}: ${queueText(result)}`]
      : ["Area", `${quote(name)}: ${areaText(result)}`]
  );
  if (expect) rows.push(["Expected", `${expect.filter(({ passed }) => passed).length} of ${expect.length} met`]);
  return rows;
}

function lineText({ count, forward, backward, flow, specificFlow, length }: LineMeasure): string {
  const ways = forward > 0 && backward > 0 ? ` (${figure(forward)} forward, ${figure(backward)} backward)` : "";
  const rates = `, ${figure(flow)} a second, ${figure(specificFlow)} for each of its ${figure(length)} m`;
  return counted(count, "crossing") + ways + (flow > 0 ? rates : "");
}

function queueText({ served, wait: { mean, max }, longestLine }: QueueMeasure): string {
  const waits = mean === null ? "" : ` after ${figure(mean)} s on average and ${figure(max!)} s at most`;
  return `${figure(served)} served${waits}, with up to ${figure(longestLine)} waiting`;
}

function areaText({ area, density, speed }: AreaMeasure): string {
  return `${figure(area)} m², ${figure(density.mean)} agents/m² on average, ${figure(density.max)} at most` +
    (speed.mean === null ? "" : `, ${figure(speed.mean)} m/s`);
}

/** A line for each expectation that was not met. */
export function failures({ expect = [] }: Summary): string[] {
  return expect.filter(({ passed }) => !passed).map(({ field, min, max, value, place }) => {
    const limits = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`].filter(Boolean);
    const found = value === null ? "it has no value" : `it is ${value}`;
    return describeProblem({ place, message: `expected ${quote(field)} to be ${limits.join(" and ")}, but ${found}` });
  });
}
