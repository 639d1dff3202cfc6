// Sets up an empty viewer in a page.
import type { Viewer } from "./context.ts";
import { createStage } from "./scene/stage.ts";
import { initialState } from "./state.ts";
import { createStore } from "./store.ts";
import { createNotices } from "./ui/notices.ts";

/** In a browser without WebGL 2 it shows an error, which calls the page by `name`, and gives nothing. */
export function createViewer(root: HTMLElement, name: string): Viewer | undefined {
  const store = createStore(initialState);
  root.append(createNotices(store));
  const stage = createStage(root);
  if (stage) return { store, stage, root };
  const text = `This browser offers no WebGL 2, which the ${name} needs. Turn it on, or use another browser.`;
  store.set({ notices: [{ kind: "error", text }] });
}
