import type { ViewerState } from "../state.ts";
import type { StateStore } from "../store.ts";
import { element } from "./dom.ts";
import { chooseFile } from "./files.ts";

/** What the page says while nothing is open. */
export function createWelcome(store: StateStore<ViewerState>, open: (file: File) => void): HTMLElement {
  const button = element("button", { type: "button", class: "primary" }, "Choose a recording");
  button.addEventListener("click", () => chooseFile(open));
  const welcome = element(
    "section",
    { class: "card welcome" },
    element("h1", {}, "Crowdfold"),
    element("p", {}, "Drop a .crowd recording here to watch it. The file stays on your computer."),
    button,
    element("p", {}, "To make one, run a scenario:"),
    element("code", {}, "crowdfold sim SCENARIO.yaml"),
  );
  store.watch(["recording", "opening"], ({ recording, opening }) => {
    welcome.hidden = recording !== undefined || opening !== undefined;
  });
  return welcome;
}
