import type { ViewerState } from "../state.ts";
import type { StateStore } from "../store.ts";
import { CROSS, element, iconButton } from "./dom.ts";

export function createNotices(store: StateStore<ViewerState>): HTMLElement {
  const list = element("div", { class: "notices" });
  store.watch(["notices", "opening"], ({ notices, opening }) => {
    list.replaceChildren(...notices.map((notice) => {
      const dismiss = () => store.set({ notices: notices.filter((other) => other !== notice) });
      const text = element("p", { role: "alert" }, notice.text);
      if (notice.code) text.append(" ", element("code", {}, notice.code));
      return element("div", { class: `card ${notice.kind}` }, text, iconButton("Dismiss", CROSS, dismiss));
    }));
    if (opening === undefined) return;
    list.append(element("div", { class: "card" }, element("p", { role: "status" }, `Opening ${opening}…`)));
  });
  return list;
}
