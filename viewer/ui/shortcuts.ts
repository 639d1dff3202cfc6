import type { Context } from "../context.ts";
import { RATES, seekTo, stepFrames, togglePlaying } from "../playback.ts";
import { savePicture } from "../share/save.ts";
import { showWhole } from "./reframe.ts";

interface Shortcut {
  /** As `KeyboardEvent.key` gives them, with letters in lower case. */
  keys: string[];
  does: string;
  /** `direction` is -1 for the first of the keys, and 1 for the second. */
  act(context: Context, direction: number): void;
}

const LEAP_SECONDS = 5;

const toggle =
  (name: "looping" | "following" | "filming" | "helping" | "showingLinks" | "showingClay" | "showingWalkable") =>
  ({ store }: Context) => store.set({ [name]: !store.get()[name] });

function changeRate({ store }: Context, direction: number): void {
  const { rate } = store.get();
  store.set({ rate: RATES[RATES.indexOf(rate) + direction] ?? rate });
}

export const shortcuts: Shortcut[] = [
  { keys: [" "], does: "Play or pause", act: togglePlaying },
  { keys: [",", "."], does: "One frame back or on", act: stepFrames },
  {
    keys: ["ArrowLeft", "ArrowRight"],
    does: `${LEAP_SECONDS} seconds back or on`,
    act: (context, direction) => seekTo(context, context.store.get().time + direction * LEAP_SECONDS),
  },
  { keys: ["Home", "End"], does: "To the start or the end", act: (context, way) => seekTo(context, way * Infinity) },
  { keys: ["[", "]"], does: "Slower or faster", act: changeRate },
  { keys: ["l"], does: "Loop", act: toggle("looping") },
  { keys: ["j"], does: "Show or hide the links for jumps", act: toggle("showingLinks") },
  { keys: ["c"], does: "Clay, or the model's own materials", act: toggle("showingClay") },
  { keys: ["f"], does: "Follow the selected agent", act: toggle("following") },
  { keys: ["Escape"], does: "Deselect", act: ({ store }) => store.set({ selected: undefined, flying: false }) },
  { keys: ["r"], does: "Show the whole surface", act: (context) => showWhole(context) },
  { keys: ["t"], does: "View from above", act: (context) => showWhole(context, true) },
  { keys: ["w"], does: "Show or hide a level's walkable surface", act: toggle("showingWalkable") },
  { keys: ["p"], does: "Save a picture", act: savePicture },
  { keys: ["v"], does: "Start or finish a video", act: toggle("filming") },
  { keys: ["?"], does: "Show this list", act: toggle("helping") },
];

/** Whether the key already means something where the focus is. */
function isTaken({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  // Some keyboards type brackets with AltGr, which counts as Ctrl and Alt together.
  if (metaKey || ctrlKey !== altKey || !(target instanceof Element)) return true;
  if (key !== "?" && document.querySelector("dialog[open], :popover-open")) return true;
  if (target.matches(".cutaway input") && /^(Arrow|Home|End)/.test(key)) return true;
  if (target.matches("select, input:not([type=range])")) return key.length > 1 || key === " ";
  return key === " " && target.matches(":is(button, summary):not(.clicked)");
}

export function obeyKeys(context: Context): void {
  const { root, signal } = context;
  // A button keeps the focus after a click, but Space should press it again only for those who came by keyboard.
  root.addEventListener("click", ({ target, detail }) => {
    const button = detail > 0 ? (target as Element).closest("button, summary") : null;
    button?.classList.add("clicked");
    button?.addEventListener("blur", () => button.classList.remove("clicked"), { once: true });
  }, { signal, capture: true });
  addEventListener("keydown", (event) => {
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const shortcut = shortcuts.find(({ keys }) => keys.includes(key));
    if (!shortcut || isTaken(event)) return;
    event.preventDefault();
    if (!event.repeat || shortcut.keys.length > 1) shortcut.act(context, key === shortcut.keys[0] ? -1 : 1);
  }, { signal });
}
