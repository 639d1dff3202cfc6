import { previewOf } from "../../src/recording/preview.ts";
import { AgentState, type Frame, type RecordingHeader } from "../../src/recording/types.ts";
import type { Context, Panel } from "../context.ts";
import { createAgentCard } from "./agent-card.ts";
import { element, iconButton } from "./dom.ts";
import { chooseFile } from "./files.ts";
import { formatCount } from "./format.ts";

const FOLDER = "M4 6h5.5l2 2.5H20V18H4z";

function createSection(context: Context, panel: Panel): HTMLElement {
  const section = element("details", {}, element("summary", {}, panel.title));
  // On a phone an unfolded panel would cover the model.
  section.open = panel.open && matchMedia("(min-width: 641px) and (min-height: 481px)").matches;
  section.addEventListener("toggle", () => section.append(panel.create(context)), { once: true });
  return section;
}

function countsText(header: RecordingHeader, { state, stats }: Frame): string {
  const counts = new Uint32Array(Object.keys(AgentState).length);
  for (let agentIndex = 0; agentIndex < state.length; agentIndex++) counts[state[agentIndex]]++;
  const waiting = counts[AgentState.waiting], others = counts[AgentState.airborne] + counts[AgentState.crouching];
  // Those who jump or crouch are on their way too.
  const walking = others > 0 ? counts[AgentState.walking] + others : stats.walking, { arrived } = stats;
  if (!previewOf(header)) {
    const waits = waiting > 0 ? `${formatCount(waiting)} waiting · ` : "";
    const cutOff = counts[AgentState.unreachable], stuck = cutOff > 0 ? `${formatCount(cutOff)} with no way · ` : "";
    return `${formatCount(walking)} walking · ${waits}${stuck}${formatCount(arrived)} arrived`;
  }
  if (walking + waiting > 0) return `${formatCount(walking + waiting)} at the start · not run`;
  return `${formatCount(header.surface.triangles.length / 3)} triangles`;
}

/** The recording's name, the count of the crowd that is drawn, and the panels. */
export function createSideCard(context: Context, panels: Panel[], open: (file: File) => void): HTMLElement {
  const { store, recording: { header }, signal } = context, { name } = header;
  const counts = element("p", { class: "counts" });
  store.watch(["span"], ({ span }) => {
    counts.textContent = span ? countsText(header, span.from) : "";
  }, signal);
  const heading = element(
    "header",
    {},
    element("div", {}, element("h1", { title: name }, name), counts),
    iconButton("Open another recording", FOLDER, () => chooseFile(open)),
  );
  return element(
    "aside",
    { class: "card side" },
    heading,
    createAgentCard(context),
    ...panels.map((panel) => createSection(context, panel)),
  );
}
