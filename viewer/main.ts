import { requestedRecording } from "./address.ts";
import { openEmbedded } from "./embedded.ts";
import { forgetMoment } from "./moment.ts";
import { createOpener } from "./open.ts";
import { behaviours, chromeFor, layers } from "./parts.ts";
import { present } from "./present.ts";
import { followReruns } from "./reload.ts";
import { createStage } from "./scene/stage.ts";
import { initialState } from "./state.ts";
import { createStore } from "./store.ts";
import { acceptDrops } from "./ui/files.ts";
import { createNotices } from "./ui/notices.ts";
import { createWelcome } from "./ui/welcome.ts";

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
  store.watch(["recording"], ({ recording }) => {
    if (recording) {
      present({ store, stage, root }, recording, { behaviours, layers, ...chromeFor(recording) }, openFile);
    }
  });

  const requested = requestedRecording();
  if (requested instanceof Error) store.set({ notices: [{ kind: "error", text: requested.message }] });
  else if (requested) open(requested);
  else openEmbedded({ store, stage, root }, open);
  followReruns({ store, stage, root }, open);
}

start(document.querySelector("main")!);
