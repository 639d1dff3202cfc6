// Cuts away all that is above a height, so that the storeys under it show.
import { Plane } from "three";
import type { Behaviour, Panel } from "../context.ts";
import { element } from "../ui/dom.ts";
import { heightRange, isWorthCutting, upAxis } from "./heights.ts";
import { cutUnderRoof } from "./roof.ts";
import { drawSection } from "./section.ts";

/** In metres. A cut lies this far above the height that is asked for, so a floor at just that height stays whole. */
const CLEARANCE = 0.02;

export const cutAway: Behaviour = (context) => {
  const { store, stage, ground, recording, signal } = context;
  if (!isWorthCutting(recording)) return;
  const planes: Plane[] = [];
  let section = new AbortController();
  stage.beforeRender((renderer) => renderer.clippingPlanes = planes, signal);
  // The renderer keeps the list after the recording is closed.
  signal.addEventListener("abort", () => planes.length = 0);
  store.watch(["cut"], ({ cut }) => {
    ground.cut = cut + CLEARANCE;
    planes.length = 0;
    if (cut < Infinity) planes.push(new Plane(ground.up.clone().negate(), ground.cut));
    section.abort();
    section = new AbortController();
    const shown = AbortSignal.any([signal, section.signal]);
    if (cut < Infinity) stage.add(drawSection({ ...context, signal: shown }, ground.cut), shown);
    stage.redraw();
  }, signal);
  let isFirst = true;
  store.watch(["span"], ({ span }) => {
    if (!span || !isFirst) return;
    isFirst = false;
    store.set({ cut: cutUnderRoof(context, span.from) });
  }, signal);
};

export const cutawayPanel: Panel = {
  title: "Cutaway",
  open: false,
  create({ store, recording, signal }) {
    const { low, high } = heightRange(recording), base = recording.header.origin[upAxis(recording)];
    // The slider is in the scenario's coordinates, in whole tenths of a metre. At its top nothing is cut.
    const min = Math.ceil(10 * (low + base)) / 10, max = Math.ceil(10 * (high + base) + 1) / 10;
    const range = { min: `${min}`, max: `${max}`, step: "0.1" };
    const slider = element("input", { type: "range", ...range, "aria-label": "Cut away above" });
    const text = element("span");
    slider.addEventListener("input", () => {
      store.set({ cut: slider.valueAsNumber < max ? slider.valueAsNumber - base : Infinity });
    });
    store.watch(["cut"], ({ cut }) => {
      slider.valueAsNumber = Math.min(cut + base, max);
      text.textContent = slider.ariaValueText = cut < Infinity ? `Above ${(cut + base).toFixed(1)} m` : "Nothing cut";
    }, signal);
    return element("div", { class: "cutaway" }, slider, text);
  },
};
