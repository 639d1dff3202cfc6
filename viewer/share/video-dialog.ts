import type { Context } from "../context.ts";
import { CROSS, element, iconButton } from "../ui/dom.ts";
import { planVideo } from "./video.ts";

const SIZES: ([number, number] | undefined)[] = [undefined, [1280, 720], [1920, 1080], [3840, 2160], [1080, 1080]];
const FRAME_RATES = [24, 25, 30, 60];

function chooser<Value>(values: Value[], chosen: Value, name: (value: Value) => string, pick: (value: Value) => void) {
  const select = element("select", {}, ...values.map((value) => element("option", {}, name(value))));
  select.selectedIndex = values.indexOf(chosen);
  select.addEventListener("change", () => pick(values[select.selectedIndex]));
  return select;
}

/** Asks for a video's size and frame rate, and starts it. */
export function askForVideo(context: Context): void {
  const { store, root, signal } = context, { videoSize, videoFrameRate } = store.get(), closed = new AbortController();
  const nameSize = (size?: number[]) => size?.join(" × ") ?? "The window's";
  const sizes = chooser(SIZES, videoSize, nameSize, (videoSize) => store.set({ videoSize }));
  const frameRates = chooser(FRAME_RATES, videoFrameRate, String, (videoFrameRate) => store.set({ videoFrameRate }));
  const length = element("small"),
    start = element("button", { type: "button", class: "primary", autofocus: "" }, "Start");
  const dialog = element(
    "dialog",
    { class: "card help video", closedby: "any", "aria-label": "Save a video" },
    element("header", {}, element("h2", {}, "Save a video"), iconButton("Close", CROSS, () => dialog.close())),
    element("label", {}, "Size", sizes),
    element("label", {}, "Frames a second", frameRates),
    element("footer", {}, length, start),
  );
  store.set({ playing: false });
  store.watch(["videoFrameRate"], ({ videoFrameRate, rate }) => {
    length.textContent = `${(planVideo(context).count / videoFrameRate).toFixed(1)} s of video, at ${rate}×`;
  }, closed.signal);
  start.addEventListener("click", () => {
    dialog.close();
    store.set({ filming: true });
  });
  signal.addEventListener("abort", () => dialog.close(), { signal: closed.signal });
  dialog.addEventListener("close", () => {
    closed.abort();
    dialog.remove();
  });
  root.appendChild(dialog).showModal();
}
