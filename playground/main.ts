// The playground's page: the viewer, with a card beside it that edits and runs a scenario.
import { host } from "../src/host/browser/host.ts";
import { createViewer } from "../viewer/create.ts";
import { createOpener } from "../viewer/open.ts";
import { present } from "../viewer/present.ts";
import { createStore } from "../viewer/store.ts";
import { element } from "../viewer/ui/dom.ts";
import { createActions } from "./actions.ts";
import { partsFor } from "./parts.ts";
import type { PlaygroundState } from "./state.ts";
import { createPanel } from "./ui/panel.ts";

/** Anywhere on the page, and before the editor, which would take a file for text to insert. */
function acceptFiles(root: HTMLElement, add: (files: File[]) => void): void {
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      root.classList.toggle("dropping", type === "dragover");
      if (type === "drop") add([...event.dataTransfer.files]);
    }, { capture: true });
  }
}

function start(root: HTMLElement): void {
  const viewer = createViewer(root, "playground");
  if (!viewer) return;
  const { store, stage } = viewer;
  const draft = { name: "", text: "", files: new Map() };
  const page = createStore<PlaygroundState>({
    draft,
    problems: [],
    isFromLink: false,
    phase: "idle",
    orders: [],
    log: [],
  });
  const actions = createActions(page, viewer, createOpener(store, stage));
  const welcome = element(
    "section",
    { class: "card welcome" },
    element("h1", {}, "Crowdfold"),
    element("p", {}, "Pick an example and press Run. The crowd is computed here, in your browser."),
    element("p", {}, "Or drop a model, a scenario, a pack or a recording. Your files stay on your computer."),
  );
  root.append(welcome);
  root.after(createPanel(page, actions));
  acceptFiles(root, actions.addFiles);
  store.watch(["recording"], ({ recording }) => {
    welcome.hidden = recording !== undefined;
    if (recording) present(viewer, recording, partsFor(recording, page), (file) => actions.addFiles([file]));
  });
  host.findAdapter().then(({ name, kind }) => `${name} (${kind})`, () => null).then((adapter) => page.set({ adapter }));
  addEventListener("hashchange", actions.followLink);
  actions.followLink();
}

start(document.querySelector("main")!);
