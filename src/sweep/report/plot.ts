// One field against the first axis, as SVG: each run, the means, and their intervals.
import type { Estimate } from "../statistics.ts";
import { isNumeral } from "../table.ts";
import type { SweepAxis } from "../vary.ts";
import { type Markup, markup, reportFigure } from "./markup.ts";

const WIDTH = 380, HEIGHT = 240, LEFT = 62, RIGHT = 372, TOP = 10, BOTTOM = 198;
/** Pixels: the room inside the ends of the x axis, the width of a character, and the most between two series. */
const INSET = 34, CHARACTER = 6.5, DODGE = 7;
/** Of the runs behind one mean. */
const MOST_DOTS = 30;
/** An axis is logarithmic if its values span this factor, and lie more evenly that way. */
const LOGARITHMIC_FROM = 20;
const COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

export const colorOf = (series: number): string => COLORS[series] ?? `hsl(${Math.round(series * 137.5) % 360} 60% 45%)`;

export const describeEstimate = ({ mean, margin }: Estimate): string =>
  reportFigure(mean) + (margin === undefined ? "" : ` ± ${reportFigure(margin, 2)}`);

const pixel = (value: number): number => Math.round(10 * value) / 10;
const shortened = (text: string, most: number): string => text.length > most ? `${text.slice(0, most - 1)}…` : text;

/** Round numbers that span the estimates. */
function ticksFor(estimates: Estimate[]): number[] {
  let low = Infinity, high = -Infinity;
  for (const { samples, mean, margin = 0 } of estimates) {
    for (const value of [mean - margin, mean + margin, ...samples]) {
      [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  if (low === high) [low, high] = [low - (Math.abs(low) || 1) / 10, high + (Math.abs(high) || 1) / 10];
  const least = (high - low) / 5, power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10), first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

function widestGap(places: number[]): number {
  const sorted = places.toSorted((a, b) => a - b);
  return Math.max(...sorted.slice(1).map((place, i) => place - sorted[i])) / (sorted.at(-1)! - sorted[0]);
}

function suitsLogarithms(numbers: number[]): boolean {
  const least = Math.min(...numbers);
  return least > 0 && Math.max(...numbers) >= LOGARITHMIC_FROM * least &&
    widestGap(numbers.map(Math.log)) < widestGap(numbers);
}

/** `series` has an estimate, or none, for each value of the axis. Numbers lie to scale, and are joined by lines. */
export function plot(field: string, { path, values }: SweepAxis, series: (Estimate | undefined)[][]): Markup {
  const isScale = values.every(isNumeral), numbers = values.map((value, i) => isScale ? Number(value) : i);
  const isLogarithmic = suitsLogarithms(numbers), places = isLogarithmic ? numbers.map(Math.log) : numbers;
  const caption = shortened(path, 40) + (isLogarithmic ? " (log scale)" : "");
  const order = [...places.keys()].sort((a, b) => places[a] - places[b]);
  const start = places[order[0]], span = places[order.at(-1)!] - start, room = RIGHT - LEFT - 2 * INSET;
  const xs = places.map((place) => pixel(LEFT + INSET + room * (span > 0 ? (place - start) / span : 0.5)));
  const ticks = ticksFor(series.flat().filter((one) => one !== undefined));
  const yOf = (value: number): number =>
    pixel(BOTTOM - (BOTTOM - TOP) * (value - ticks[0]) / (ticks.at(-1)! - ticks[0]));

  const grid = ticks.map((tick) =>
    markup`<path class="grid" d="M${LEFT} ${yOf(tick)}H${RIGHT}"/>
      <text x="${LEFT - 6}" y="${yOf(tick) + 4}" text-anchor="end">${reportFigure(tick, 7)}</text>`
  );
  let taken = -Infinity;
  const labels = order.map((i) => {
    const text = shortened(values[i], Math.max(6, Math.min(13, Math.floor(room / (values.length - 1) / CHARACTER))));
    const half = CHARACTER * text.length / 2;
    if (xs[i] - half < taken) return undefined;
    taken = xs[i] + half;
    return markup`<text x="${xs[i]}" y="${BOTTOM + 17}" text-anchor="middle">${text}<title>${values[i]}</title></text>`;
  });
  const marks = series.map((estimates, index) => {
    const shift = (index - (series.length - 1) / 2) * Math.min(DODGE, INSET / series.length);
    const points = order.flatMap((i) => estimates[i] ? { ...estimates[i], x: pixel(xs[i] + shift), i } : []);
    const line = points.map(({ x, mean }) => `${x},${yOf(mean)}`).join(" ");
    const drawn = points.map(({ x, i, ...point }) => {
      const { samples, mean, margin } = point;
      const dots = samples.slice(0, MOST_DOTS).map((sample) => `M${x} ${yOf(sample)}h0`).join("");
      const bar = margin ? `M${x - 4} ${yOf(mean - margin)}h8m-4 0V${yOf(mean + margin)}m-4 0h8` : "";
      return markup`<path class="runs" d="${dots}"/><path d="${bar}"/>
        <circle cx="${x}" cy="${yOf(mean)}" r="3"><title>${values[i]}: ${describeEstimate(point)}</title></circle>`;
    });
    return markup`<g color="${colorOf(index)}">${isScale && markup`<polyline points="${line}"/>`}${drawn}</g>`;
  });
  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${field}">${grid}${labels}${marks}
    <text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 5}" text-anchor="middle">${caption}</text></svg>`;
}
