// What the plots show. The reader does not check a summary's fields, so whatever is no series is left out.
import type { AreaMeasure, LineMeasure, Summary } from "../../../src/recording/summary.ts";
import type { FrameSeries } from "../work/series.ts";

export interface Curve {
  title: string;
  unit: string;
  colour: string;
  /** Seconds between values. */
  every: number;
  values: (number | null)[];
  /** Whether a value stands for the span up to the next, rather than for a moment. */
  isOfSpans: boolean;
}

const OF_CROWD: { key: keyof FrameSeries; title: string; unit: string; colour: string }[] = [
  { key: "arrived", title: "Arrived", unit: "", colour: "#5fd4b3" },
  { key: "meanSpeed", title: "Mean speed", unit: " m/s", colour: "#74b3ff" },
  { key: "meanNeighbours", title: "Mean neighbours", unit: "", colour: "#ffb454" },
];

const MEASURED = [
  { key: "flow", title: "Flow at", unit: " /s", colour: "#c3a2ff" },
  { key: "density", title: "Density in", unit: " /m²", colour: "#ff9ad0" },
] as const;

const MOST_MEASURED = 48;

const numbers = (values: ArrayLike<unknown>): (number | null)[] =>
  Array.from(values, (value) => Number.isFinite(value) ? value as number : null);

export function crowdCurves(series: FrameSeries, every: number): Curve[] {
  return OF_CROWD.map(({ key, ...look }) => ({ ...look, every, values: numbers(series[key]), isOfSpans: false }));
}

export function measuredCurves(summary?: Partial<Summary>): Curve[] {
  return Object.entries(summary?.measure ?? {}).flatMap(([name, result]) => {
    const series: Partial<LineMeasure["series"] & AreaMeasure["series"]> = (result as Partial<LineMeasure>)?.series ??
      {};
    const { every } = series;
    return MEASURED.flatMap(({ key, title, ...look }): Curve[] => {
      const values = series[key];
      if (!Array.isArray(values) || typeof every !== "number" || !(every > 0)) return [];
      return [{ ...look, title: `${title} ${name}`, every, values: numbers(values), isOfSpans: true }];
    });
  }).slice(0, MOST_MEASURED);
}
