// The card beside the scene: where a scenario is chosen, edited and run.
import { element } from "../../viewer/ui/dom.ts";
import { formatCount } from "../../viewer/ui/format.ts";
import { exampleFiles } from "../examples.ts";
import type { PlaygroundStore } from "../state.ts";
import { createEditor } from "./editor.ts";

export interface PanelActions {
  pickExample(name: string): void;
  addFiles(files: File[], floors?: boolean): void;
  run(): void;
  save(): void;
  copyLink(): void;
}

const RUN_LABELS = { idle: "Run", reading: "Run", starting: "Stop", running: "Stop", stopping: "Stop" };
const DOING = { idle: "", reading: "Reading the files…", starting: "Setting up…", running: "", stopping: "Stopping…" };

const NO_WEBGPU =
  "This browser offers no WebGPU here, so it cannot run a scenario. That takes a recent browser, and a page from https or localhost. You can still edit a scenario, and drop a recording to play it.";

function button(label: string, act: () => void, attributes = {}): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", () => act());
  return made;
}

function createPicker(page: PlaygroundStore, pick: (name: string) => void): HTMLElement {
  const folders = Map.groupBy(
    exampleFiles.filter((name) => name.endsWith(".yaml")),
    (name) => name.replace(/\/?[^/]*$/, ""),
  );
  const groups = [...folders].sort(([a], [b]) => a < b ? -1 : 1).map(([folder, names]) =>
    element(
      "optgroup",
      { label: folder || "examples" },
      ...names.map((value) => element("option", { value }, value.replace(/^.*\/|\.yaml$/g, ""))),
    )
  );
  // The first option names the draft, so that choosing the same example again brings it back as it was.
  const own = element("option", { hidden: "" }),
    picker = element("select", { "aria-label": "Example" }, own, ...groups);
  picker.addEventListener("change", () => {
    pick(picker.value);
    own.selected = true;
  });
  page.watch(["draft"], ({ draft }) => own.textContent = draft.name);
  return picker;
}

function createFiles(page: PlaygroundStore, { addFiles }: PanelActions): HTMLElement {
  const names = element("span"),
    floors = button("Walk on its floors only", () => addFiles(page.get().modelFiles!, true), {
      title: "Writes the scenario again, for a building",
    });
  const row = element("p", { class: "files" }, names, floors);
  page.watch(["draft", "modelFiles"], ({ draft: { files, overrides = [] }, modelFiles }) => {
    const parts = [...files.keys(), ...overrides.map((override) => `--set ${override}`)];
    names.title = names.textContent = `With ${parts.join(", ")}`;
    row.hidden = parts.length === 0;
    floors.hidden = !modelFiles;
  });
  return row;
}

function createReadings(page: PlaygroundStore): HTMLElement {
  const adapterCell = element("dd"), speedTerm = element("dt"), speedCell = element("dd");
  const readings = element("dl", {}, element("dt", {}, "Adapter"), adapterCell, speedTerm, speedCell);
  page.watch(["adapter", "phase", "steps", "stepsPerSecond"], ({ adapter, phase, steps = 0, stepsPerSecond: rate }) => {
    adapterCell.textContent = adapter === null ? "None" : adapter ?? "";
    const speed = rate &&
      `${formatCount(Number(rate.toPrecision(3)))} steps a second, over ${formatCount(steps)} steps`;
    speedTerm.textContent = DOING[phase] ? "Status" : "Speed";
    speedCell.textContent = DOING[phase] || speed || "Not measured yet";
  });
  return readings;
}

export function createPanel(page: PlaygroundStore, actions: PanelActions): HTMLElement {
  const chooser = element("input", { type: "file", multiple: "", hidden: "" });
  chooser.addEventListener("change", () => {
    actions.addFiles([...chooser.files!]);
    chooser.value = "";
  });
  const run = button("Run", () => page.get().phase === "idle" ? actions.run() : page.set({ phase: "stopping" }), {
    class: "primary",
    title: "Ctrl+Enter",
  });
  const save = button("Save the recording", actions.save), note = element("p", { class: "caution" });
  const lines = element("pre", { role: "log", "aria-label": "The script's log" });
  page.watch(["phase", "adapter", "recorded", "isFromLink"], ({ phase, adapter, recorded, isFromLink }) => {
    run.textContent = RUN_LABELS[phase];
    run.disabled = !adapter || phase === "reading" || phase === "stopping";
    save.disabled = !recorded;
    note.textContent = adapter === null
      ? NO_WEBGPU
      : isFromLink
      ? "This scenario came in a link. It runs only when you press Run."
      : "";
  });
  page.watch(["log"], ({ log }) => {
    lines.textContent = log.join("\n");
    lines.scrollTop = lines.scrollHeight;
  });
  const panel = element(
    "section",
    { class: "card playground", "aria-label": "Playground" },
    element(
      "header",
      {},
      element("h1", {}, "Playground"),
      createPicker(page, actions.pickExample),
      button("Open files", () => chooser.click()),
      chooser,
    ),
    createFiles(page, actions),
    ...createEditor(page),
    lines,
    note,
    element("footer", {}, element("div", {}, run, save, button("Copy a link", actions.copyLink)), createReadings(page)),
  );
  panel.addEventListener("keydown", (event) => {
    // What is typed here is not for the viewer's shortcuts.
    event.stopPropagation();
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    run.click();
  });
  return panel;
}
