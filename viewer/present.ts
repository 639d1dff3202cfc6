import type { Behaviour, Context, Control, Layer, Panel, Viewer } from "./context.ts";
import type { OpenedRecording } from "./data/client.ts";
import { clearArea } from "./scene/framing.ts";
import { createGround } from "./scene/ground.ts";
import { element } from "./ui/dom.ts";
import { createSideCard } from "./ui/side-card.ts";

export interface ViewerParts {
  behaviours: Behaviour[];
  layers: Layer[];
  panels: Panel[];
  controls: Control[];
}

/** Sets up every part for `recording`, until it is closed. */
export function present(
  viewer: Viewer,
  recording: OpenedRecording,
  parts: ViewerParts,
  open: (file: File) => void,
): void {
  const { stage, root } = viewer, { signal, header } = recording, { behaviours, layers, panels, controls } = parts;
  const context: Context = { ...viewer, recording, signal, ground: createGround(recording) };
  document.title = `${header.name} · Crowdfold`;
  const bar = element("div", { class: "card bar" }, ...controls.map((control) => control(context)));
  const side = createSideCard(context, panels, open), chrome = element("div", { class: "chrome" }, side, bar);
  root.append(chrome);
  stage.frame(context.ground, () => clearArea(root, side, bar), signal);
  for (const layer of layers) stage.add(layer(context), signal);
  signal.addEventListener("abort", () => chrome.remove());
  for (const behaviour of behaviours) behaviour(context);
}
