// The controls that play, pause and scrub.
import type { Control } from "../context.ts";
import { RATES, stepFrames, togglePlaying } from "../playback.ts";
import { element, icon, iconButton } from "./dom.ts";
import { formatTime } from "./format.ts";

const PLAY = "M9 6.5v11l9-5.5z", PAUSE = "M8 7h1.5v10H8zM14.5 7H16v10h-1.5z";
const BACK = "M7.5 7v10M16.5 7.5v9L10 12z", FORWARD = "M16.5 7v10M7.5 7.5v9L14 12z";
const LOOP = "M5 12v-1a3 3 0 0 1 3-3h11l-3-3M19 12v1a3 3 0 0 1-3 3H5l3 3";

export const playButton: Control = (context) => {
  const button = iconButton("Play", PLAY, () => togglePlaying(context));
  button.classList.add("primary");
  context.store.watch(["playing"], ({ playing }) => {
    button.title = button.ariaLabel = playing ? "Pause" : "Play";
    button.replaceChildren(icon(playing ? PAUSE : PLAY));
  }, context.signal);
  return button;
};

export const backButton: Control = (context) => iconButton("Previous frame", BACK, () => stepFrames(context, -1));

export const forwardButton: Control = (context) => iconButton("Next frame", FORWARD, () => stepFrames(context, 1));

export const rateChooser: Control = ({ store, signal }) => {
  const options = RATES.map((rate) => element("option", { value: `${rate}` }, `${rate}×`));
  const chooser = element(
    "select",
    { class: "rate", title: "Playback rate", "aria-label": "Playback rate" },
    ...options,
  );
  chooser.addEventListener("change", () => store.set({ rate: Number(chooser.value) }));
  store.watch(["rate"], ({ rate }) => chooser.value = `${rate}`, signal);
  return chooser;
};

export const loopButton: Control = ({ store, signal }) => {
  const button = iconButton("Loop", LOOP, () => store.set({ looping: !store.get().looping }));
  store.watch(["looping"], ({ looping }) => button.ariaPressed = String(looping), signal);
  return button;
};

export const scrubber: Control = ({ store, recording: { duration }, signal }) => {
  const slider = element("input", { type: "range", min: "0", max: `${duration}`, step: "any", "aria-label": "Time" });
  slider.addEventListener("input", () => store.set({ time: slider.valueAsNumber }));
  // The clock would pull the handle from under the pointer, so it rests for the length of a drag.
  slider.addEventListener("pointerdown", () => {
    const { playing } = store.get(), drag = new AbortController();
    store.set({ playing: false });
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, () => {
        drag.abort();
        store.set({ playing });
      }, { signal: AbortSignal.any([signal, drag.signal]) });
    }
  });
  store.watch(["time", "waiting"], ({ time, waiting }) => {
    slider.valueAsNumber = time;
    slider.ariaValueText = formatTime(time);
    slider.ariaBusy = String(waiting);
    slider.style.setProperty("--played", String(duration > 0 ? time / duration : 0));
  }, signal);
  return slider;
};

export const clock: Control = ({ store, recording, signal }) => {
  const now = element("span");
  store.watch(["time"], ({ time }) => now.textContent = formatTime(time), signal);
  return element("div", { class: "clock" }, now, element("small", {}, ` / ${formatTime(recording.duration)}`));
};
