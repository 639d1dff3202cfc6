// The card that holds the flat chart. It is on the page only while there is something to show.
import type { Context } from "../../context.ts";
import { element } from "../../ui/dom.ts";
import { formatCount } from "../../ui/format.ts";
import { formatFigure } from "../scale-bar.ts";
import { drawChart, type Sight } from "./drawing.ts";

const TITLES = { unfold: "Unfolded chart", project: "Projected chart" };

function describe({ chart: { faces, isCapped }, company: { seen, heeded, view } }: Sight): string {
  const triangles = `${formatCount(faces.length)} triangle${faces.length === 1 ? "" : "s"}`;
  const company = `Heeds ${heeded} of ${formatCount(seen)} within ${formatFigure(view)} m`;
  return `${company}\n${triangles}${isCapped ? ", cut off" : ""}`;
}

/** The result shows a chart, or why there is none, or takes the card away. */
export function createInset({ root, stage, signal }: Context): (content?: Sight | Error) => void {
  const title = element("summary"), note = element("p", { class: "note" });
  const canvas = element("canvas", { role: "img", "aria-label": "The selected agent's chart, laid flat" });
  const card = element("details", { class: "card inset", open: "" }, title, canvas, note);
  const write = (node: HTMLElement, text: string) => node.textContent !== text && (node.textContent = text);
  card.addEventListener("toggle", stage.redraw);
  signal.addEventListener("abort", () => card.remove());
  return (content) => {
    if (!content) return card.remove();
    if (!card.isConnected) root.append(card);
    canvas.hidden = content instanceof Error;
    write(title, content instanceof Error ? "No chart" : TITLES[content.chart.method]);
    if (content instanceof Error) return void write(note, content.message);
    write(note, describe(content));
    if (card.open) drawChart(canvas, content);
  };
}
