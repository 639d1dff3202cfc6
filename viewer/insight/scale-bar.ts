import { cssColour, type Scale } from "../colourings/scale.ts";
import { element } from "../ui/dom.ts";

/** To three significant digits, or to the unit if that is more. */
export function formatFigure(value: number): string {
  return value.toLocaleString("en", value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

export function scaleBar({ caption, stops, top, unit, isOpen }: Scale): HTMLElement {
  const bar = element("div"), last = `${formatFigure(top)}${isOpen ? "+" : ""} ${unit}`.trim();
  bar.style.background = `linear-gradient(to right, ${stops.map(cssColour).join()})`;
  const ticks = ["0", formatFigure(top / 2), last].map((text) => element("span", {}, text));
  return element("figure", { class: "scale" }, element("figcaption", {}, caption), bar, element("p", {}, ...ticks));
}
