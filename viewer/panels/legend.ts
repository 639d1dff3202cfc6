import { colouringNamed } from "../colourings/colourings.ts";
import type { Panel } from "../context.ts";
import { element } from "../ui/dom.ts";

export const legendPanel: Panel = {
  title: "Agents",
  open: true,
  create({ store, recording, signal }) {
    const list = element("ul", { class: "legend" });
    store.watch(["colouring"], ({ colouring }) => {
      const rows = colouringNamed(colouring).legend(recording).map(({ colour, label, detail = "" }) => {
        const swatch = element("i");
        swatch.style.background = `#${colour.toString(16).padStart(6, "0")}`;
        return element("li", {}, swatch, element("span", { title: label }, label), element("small", {}, detail));
      });
      list.replaceChildren(...rows);
    }, signal);
    return list;
  },
};
