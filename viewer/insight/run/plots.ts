// Figures of the whole crowd over time. A line marks the time on show, and pressing on a plot moves it.
import type uPlot from "uplot";
import { roundUp } from "../../colourings/scale.ts";
import type { Context, Panel } from "../../context.ts";
import { element } from "../../ui/dom.ts";
import { formatTime } from "../../ui/format.ts";
import { formatFigure } from "../scale-bar.ts";
import type { Series } from "../work/series.ts";

const PLOTS: { key: keyof Series; title: string; unit: string; colour: string }[] = [
  { key: "arrived", title: "Arrived", unit: "", colour: "#5fd4b3" },
  { key: "meanSpeed", title: "Mean speed", unit: " m/s", colour: "#74b3ff" },
  { key: "meanNeighbours", title: "Mean neighbours", unit: "", colour: "#ffb454" },
];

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
    scales: { x: { time: false, range: [0, duration || 1] }, y: { range: (_, _low, high) => [0, roundUp(high)] } },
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
  const times = series.arrived.map((_, frame) => frame * recording.frameSeconds);
  panel.replaceChildren();
  for (const { key, title, unit, colour } of PLOTS) {
    const values = Array.from(series[key], (value) => Number.isNaN(value) ? null : value), reading = element("b");
    const figure = panel.appendChild(element("figure", {}, element("figcaption", {}, title, reading)));
    const plot = new Plot(optionsFor(colour, recording.duration, key === PLOTS.at(-1)!.key), [times, values], figure);
    store.watch(["span"], ({ span }) => {
      const value = span && values[span.from.index];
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
