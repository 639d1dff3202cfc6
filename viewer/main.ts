import { requestedRecording } from "./address.ts";
import { createViewer } from "./create.ts";
import { openEmbedded } from "./embedded.ts";
import { forgetMoment } from "./moment.ts";
import { createOpener } from "./open.ts";
import { behaviours, chromeFor, layers } from "./parts.ts";
import { present } from "./present.ts";
import { followReruns } from "./reload.ts";
import { acceptDrops } from "./ui/files.ts";
import { createWelcome } from "./ui/welcome.ts";

function start(root: HTMLElement): void {
  const viewer = createViewer(root, "viewer");
  if (!viewer) return;
  const { store, stage } = viewer;
  const open = createOpener(store, stage);
  function openFile(file: File): Promise<void> {
    forgetMoment();
    return open(file);
  }
  root.append(createWelcome(store, openFile));
  acceptDrops(root, openFile);
  store.watch(["recording"], ({ recording }) => {
    if (recording) {
      present(viewer, recording, { behaviours, layers, ...chromeFor(recording) }, openFile);
    }
  });

  const requested = requestedRecording();
  if (requested instanceof Error) store.set({ notices: [{ kind: "error", text: requested.message }] });
  else if (requested) open(requested);
  else openEmbedded(viewer, open);
  followReruns(viewer, open);
}

start(document.querySelector("main")!);
