// Figures of the crowd, and of its lines and regions, over time. A line marks the time on show, and pressing on a plot
// moves it.
import type uPlot from "uplot";
import { roundScale } from "../../colourings/scale.ts";
import type { Context, Panel } from "../../context.ts";
import { element } from "../../ui/dom.ts";
import { formatTime } from "../../ui/format.ts";
import { formatFigure } from "../scale-bar.ts";
import { crowdCurves, measuredCurves } from "./curves.ts";

const HEIGHT = 62, TIME_AXIS_HEIGHT = 20;
const AXIS: uPlot.Axis = {
  stroke: "#9aa5b4",
  font: "11px system-ui, sans-serif",
  gap: 4,
  ticks: { show: false },
  grid: { stroke: "#ffffff14", width: 1 },
};
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

function optionsFor(colour: string, duration: number, hasTimes: boolean): uPlot.Options {
  const timeLabel = (time: number) => hasTimes ? formatTime(time).replace(/\.0$/, "") : "";
  return {
    width: 200,
    height: HEIGHT + (hasTimes ? TIME_AXIS_HEIGHT : 0),
    padding: [7, 12, hasTimes ? 0 : 7, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: [0, duration || 1] }, y: { range: (_, _low, high) => [0, roundScale(high)] } },
    series: [{}, { stroke: colour, fill: `${colour}22`, width: 1.5, points: { show: false } }],
    axes: [{
      ...AXIS,
      size: hasTimes ? TIME_AXIS_HEIGHT : 0,
      space: 44,
      incrs: [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400],
      values: (_, times) => times.map(timeLabel),
    }, {
      ...AXIS,
      size: 34,
      splits: (_, _axis, _low, high) => [0, high / 2, high],
      values: (_, levels) => levels.map(compact.format),
    }],
  };
}

function linkToTimeline({ store, recording: { duration }, signal }: Context, area: HTMLElement): void {
  const playhead = area.appendChild(element("i", { class: "playhead" }));
  store.watch(["time"], ({ time }) => playhead.style.left = `${100 * time / (duration || 1)}%`, signal);
  const seek = ({ clientX, pointerId }: PointerEvent) => {
    if (!area.hasPointerCapture(pointerId)) return;
    const { left, width } = area.getBoundingClientRect();
    store.set({ time: duration * Math.min(Math.max((clientX - left) / width, 0), 1) });
  };
  area.addEventListener("pointerdown", (event) => {
    if (event.button === 0) area.setPointerCapture(event.pointerId);
    // A finger may only be starting to scroll the card.
    if (event.pointerType !== "touch") seek(event);
  });
  area.addEventListener("pointermove", (event) => Math.abs(event.movementX) > Math.abs(event.movementY) && seek(event));
  area.addEventListener("pointerup", seek);
}

async function fillPlots(context: Context, panel: HTMLElement): Promise<void> {
  const { store, recording, signal } = context;
  const [{ default: Plot }, series] = await Promise.all([import("uplot"), recording.ask("readSeries")]);
  const curves = [...measuredCurves(recording.summary), ...crowdCurves(series, recording.frameSeconds)];
  panel.replaceChildren();
  for (const curve of curves) {
    const { title, unit, colour, every, values, isOfSpans } = curve, reading = element("b");
    const figure = panel.appendChild(element("figure", {}, element("figcaption", {}, title, reading)));
    const options = optionsFor(colour, recording.duration, curve === curves.at(-1));
    // A last point closes the last span.
    const drawn = isOfSpans ? [...values, values.at(-1) ?? null] : values;
    if (isOfSpans) options.series[1].paths = Plot.paths.stepped!({ align: 1 });
    const plot = new Plot(options, [drawn.map((_, i) => i * every), drawn], figure);
    store.watch(["span"], ({ span }) => {
      const value = span && values[Math.floor(span.from.index * recording.frameSeconds / every + 1e-6)];
      reading.textContent = typeof value === "number" ? formatFigure(value) + unit : "–";
    }, signal);
    linkToTimeline(context, plot.over);
    const observer = new ResizeObserver(() => {
      if (figure.clientWidth > 0) plot.setSize({ width: figure.clientWidth, height: plot.height });
    });
    observer.observe(figure);
    signal.addEventListener("abort", () => {
      observer.disconnect();
      plot.destroy();
    });
  }
}

export const plotsPanel: Panel = {
  title: "Over time",
  open: false,
  create(context) {
    const panel = element("div", { class: "plots" }, element("progress", { "aria-label": "Reading" }));
    fillPlots(context, panel).catch(({ message }) => panel.replaceChildren(element("p", { class: "note" }, message)));
    return panel;
  },
};
