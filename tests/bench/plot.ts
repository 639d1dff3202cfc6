// A grid of small line plots, as SVG.

export interface Series {
  colour: string;
  isDashed: boolean;
  points: [x: number, y: number][];
}

export interface Plot {
  title: string;
  xLabel: string;
  series: Series[];
}

const WIDTH = 300, HEIGHT = 190, LEFT = 46, RIGHT = 20, TOP = 28, BOTTOM = 38, LEGEND = 30;

const text = (x: number, y: number, words: string | number, style = 'text-anchor="middle"'): string =>
  `<text x="${x.toFixed(0)}" y="${y.toFixed(0)}" ${style}>${words}</text>`;
const stroke = ({ colour, isDashed }: Omit<Series, "points">): string =>
  `fill="none" stroke="${colour}" stroke-width="1.6"${isDashed ? ' stroke-dasharray="5 3"' : ""}`;

/** Round values that enclose the given ones. */
function ticks(values: number[]): number[] {
  const low = Math.min(...values), high = Math.max(...values), rough = (high - low || Math.abs(high) / 10 || 1) / 4;
  const unit = 10 ** Math.floor(Math.log10(rough)),
    gap = unit * [1, 2, 5, 10].find((factor) => factor * unit >= rough)!;
  const first = Math.floor(low / gap), count = Math.max(2, Math.ceil(high / gap) - first + 1);
  return Array.from({ length: count }, (_, i) => Number(((first + i) * gap).toPrecision(8)));
}

function drawPlot({ title, xLabel, series }: Plot): string {
  const [xs, ys] = [0, 1].map((axis) => ticks(series.flatMap(({ points }) => points.map((point) => point[axis]))));
  const x = (value: number): number => LEFT + (WIDTH - LEFT - RIGHT) * (value - xs[0]) / (xs.at(-1)! - xs[0]);
  const y = (value: number): number =>
    HEIGHT - BOTTOM - (HEIGHT - TOP - BOTTOM) * (value - ys[0]) / (ys.at(-1)! - ys[0]);
  return [
    text(LEFT, 18, title, 'font-weight="bold"'),
    text((LEFT + WIDTH - RIGHT) / 2, HEIGHT - 8, xLabel),
    ...xs.map((tick) => text(x(tick), HEIGHT - BOTTOM + 15, tick)),
    ...ys.map((tick) =>
      `<path d="M${LEFT} ${y(tick).toFixed(1)}H${WIDTH - RIGHT}" stroke="#ddd"/>${
        text(LEFT - 5, y(tick) + 4, tick, 'text-anchor="end"')
      }`
    ),
    ...series.map((line) =>
      `<polyline points="${line.points.map(([a, b]) => `${x(a).toFixed(1)},${y(b).toFixed(1)}`).join(" ")}" ${
        stroke(line)
      }/>`
    ),
  ].join("");
}

export function drawPlots(plots: Plot[], columns: number, legend: Record<string, Omit<Series, "points">>): string {
  const width = columns * WIDTH, height = LEGEND + Math.ceil(plots.length / columns) * HEIGHT;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="11">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...Object.entries(legend).map(([name, line], i) =>
      `<path d="M${LEFT + 110 * i} 15h24" ${stroke(line)}/>${text(LEFT + 110 * i + 30, 19, name, "")}`
    ),
    ...plots.map((plot, i) =>
      `<g transform="translate(${i % columns * WIDTH} ${LEGEND + Math.floor(i / columns) * HEIGHT})">${
        drawPlot(plot)
      }</g>`
    ),
    "</svg>\n",
  ].join("\n");
}
