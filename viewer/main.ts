import { requestedRecording } from "./address.ts";
import type { Context, Viewer } from "./context.ts";
import type { OpenedRecording } from "./data/client.ts";
import { openEmbedded } from "./embedded.ts";
import { forgetMoment } from "./moment.ts";
import { createOpener } from "./open.ts";
import { behaviours, chromeFor, layers } from "./parts.ts";
import { followReruns } from "./reload.ts";
import { clearArea } from "./scene/framing.ts";
import { createGround } from "./scene/ground.ts";
import { createStage } from "./scene/stage.ts";
import { initialState } from "./state.ts";
import { createStore } from "./store.ts";
import { element } from "./ui/dom.ts";
import { acceptDrops } from "./ui/files.ts";
import { createNotices } from "./ui/notices.ts";
import { createSideCard } from "./ui/side-card.ts";
import { createWelcome } from "./ui/welcome.ts";

/** Sets up every part for `recording`, until it is closed. */
function present(viewer: Viewer, recording: OpenedRecording, open: (file: File) => void): void {
  const { stage, root } = viewer, { signal, header } = recording, { panels, controls } = chromeFor(recording);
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

function start(root: HTMLElement): void {
  const store = createStore(initialState);
  root.append(createNotices(store));
  const stage = createStage(root);
  if (!stage) {
    const text = "This browser offers no WebGL 2, which the viewer needs. Turn it on, or use another browser.";
    return store.set({ notices: [{ kind: "error", text }] });
  }
  const open = createOpener(store, stage);
  function openFile(file: File): Promise<void> {
    forgetMoment();
    return open(file);
  }
  root.append(createWelcome(store, openFile));
  acceptDrops(root, openFile);
  store.watch(["recording"], ({ recording }) => recording && present({ store, stage, root }, recording, openFile));

  const requested = requestedRecording();
  if (requested instanceof Error) store.set({ notices: [{ kind: "error", text: requested.message }] });
  else if (requested) open(requested);
  else openEmbedded({ store, stage, root }, open);
  followReruns({ store, stage, root }, open);
}

start(document.querySelector("main")!);
