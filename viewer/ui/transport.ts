// The controls that play, pause and scrub.
import type { Control } from "../context.ts";
import { togglePlaying } from "../playback.ts";
import { element, icon, iconButton } from "./dom.ts";
import { formatTime } from "./format.ts";

const PLAY = "M9 6.5v11l9-5.5z", PAUSE = "M8 7h1.5v10H8zM14.5 7H16v10h-1.5z";

export const playButton: Control = (context) => {
  const button = iconButton("Play", PLAY, () => togglePlaying(context));
  button.classList.add("primary");
  context.store.watch(["playing"], ({ playing }) => {
    button.title = button.ariaLabel = playing ? "Pause" : "Play";
    button.replaceChildren(icon(playing ? PAUSE : PLAY));
  }, context.signal);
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
