// A scenario's `expect`: limits on the fields of its summary.
import { InputError, type Problem } from "../errors.ts";
import { type Expectation, LIMIT_NAMES, type Summary } from "../recording/summary.ts";
import { isMap } from "../scenario/finding.ts";
import type { Scenario } from "../scenario/types.ts";
import { didYouMean, listWords, quote } from "../wording.ts";

/** In an outline: the fields below this one are known only once the run has ended. */
const LATER = Symbol();

const zeros = (...keys: string[]): Record<string, number> => Object.fromEntries(keys.map((key) => [key, 0]));
const LINE = zeros("length", "count", "forward", "backward", "flow", "specificFlow", "first", "last");
const QUEUE = { ...zeros("served", "longestLine"), wait: zeros("mean", "max") };
const AREA = { area: 0, density: zeros("mean", "max"), speed: zeros("mean") };

/** The numbers that the summary of a scenario may have. */
function outlineOf({ measure, deform, mesh }: Scenario): Record<keyof Summary, unknown> {
  const measurements = Object.entries(measure).map((
    [name, measurement],
  ) => [name, "line" in measurement ? LINE : "queue" in measurement ? QUEUE : AREA]);
  const refreshed = { ...zeros("charts", "chartsRechosen", "routes"), chartAge: zeros("mean", "max") };
  return {
    agents: 0,
    arrived: 0,
    arrivedShare: 0,
    unreachable: 0,
    notSpawned: 0,
    removed: 0,
    steps: 0,
    simulatedSeconds: 0,
    speedRatio: 0,
    deviationDegrees: 0,
    overlapShare: 0,
    meanNeighbours: 0,
    jumps: 0,
    falls: 0,
    lost: 0,
    travelTime: zeros("mean", "max"),
    travelDistance: zeros("mean"),
    charts: { ...zeros("count", "meanTriangles", "bytes", "flippedShare"), stretch: zeros("mean", "p99") },
    refreshed: deform.length > 0 ? refreshed : undefined,
    repairs: "file" in mesh ? LATER : undefined,
    limits: zeros(...LIMIT_NAMES),
    timing: { ...zeros("setupMs", "stepMs", "wallMs"), passes: LATER, platforms: LATER },
    measure: Object.fromEntries(measurements),
    expect: undefined,
    adapter: undefined,
    digest: undefined,
    warnings: undefined,
  };
}

/** By dotted path, which spares taking apart a path whose names hold dots. Null is a number that has no value. */
function fieldsOf(value: unknown, path = ""): [string, number | null | typeof LATER][] {
  if (typeof value === "number" || value === null || value === LATER) return [[path, value]];
  if (!isMap(value)) return [];
  return Object.entries(value).flatMap(([key, part]) => fieldsOf(part, path ? `${path}.${key}` : key));
}

function noSuchField({ source }: Scenario, field: string, known: string[]): Problem {
  const below = known.filter((other) => other.startsWith(`${field}.`));
  const parent = field.slice(0, field.lastIndexOf(".") + 1);
  const beside = parent ? known.filter((other) => other.startsWith(parent)) : [];
  const use = (fields: string[]): string | undefined =>
    fields.length > 0 ? `Use ${listWords(fields.map(quote), "or")}.` : undefined;
  const guess = beside.length > 0
    ? didYouMean(field.slice(parent.length), beside.map((other) => other.slice(parent.length))) ?? use(beside)
    : didYouMean(field, known);
  return {
    message: `the summary of this scenario has no number ${quote(field)}`,
    place: source.placeOf(["expect", field], true),
    hint: use(below) ?? guess ?? "`sim --json` prints every field.",
  };
}

/** What can be known to be wrong before the run. */
export function checkExpectations(scenario: Scenario): Problem[] {
  const fields = fieldsOf(outlineOf(scenario)), known = fields.filter(([, kind]) => kind !== LATER).map(([at]) => at);
  return Object.entries(scenario.expect).flatMap(([field, { min, max }]): Problem[] => {
    const place = scenario.source.placeOf(["expect", field]);
    if (!fields.some(([path, kind]) => kind === LATER ? field.startsWith(`${path}.`) : field === path)) {
      return [noSuchField(scenario, field, known)];
    }
    if (min === undefined && max === undefined) {
      return [{ message: `${quote(field)} has no limit`, place, hint: "Give it `min`, `max` or both." }];
    }
    return min! > max! ? [{ message: `\`min\` is ${min}, which is above the \`max\` of ${max}`, place }] : [];
  });
}

/** The summary with its `expect`, if the scenario has one. */
export function judged(scenario: Scenario, summary: Summary): Summary {
  const fields = numbersOf(summary);
  const expect = Object.entries(scenario.expect).map(([field, limits]): Expectation => {
    const value = fields.get(field) ?? null, { min = -Infinity, max = Infinity } = limits;
    const place = scenario.source.placeOf(["expect", field], true);
    return { field, ...limits, value, passed: value !== null && value >= min && value <= max, place };
  });
  return expect.length > 0 ? { ...summary, expect } : summary;
}

/** Throws an InputError for the paths that have turned out to name nothing. */
export function refuseUnknownFields(scenario: Scenario, summary: Summary): void {
  const fields = numbersOf(summary), unknown = Object.keys(scenario.expect).filter((field) => !fields.has(field));
  if (unknown.length > 0) {
    throw new InputError(unknown.map((field) => noSuchField(scenario, field, [...fields.keys()])));
  }
}

/** A count that is left out because nothing could add to it is 0. */
function numbersOf(summary: Summary): Map<string, number | null> {
  const whole = {
    ...zeros("notSpawned", "jumps", "falls", "lost"),
    ...summary,
    limits: { ...zeros(...LIMIT_NAMES), ...summary.limits },
  };
  return new Map(fieldsOf(whole) as [string, number | null][]);
}
