import { agentIndexOf } from "../../../src/recording/positions.ts";
import { AgentState } from "../../../src/recording/types.ts";
import type { Context, Panel } from "../../context.ts";
import { element } from "../../ui/dom.ts";
import { scaleBar } from "../scale-bar.ts";
import { createPainter } from "./paint.ts";
import { densityPainting, type Explained, fieldPainting } from "./paintings.ts";
import { createRefreshing } from "./refreshing.ts";

/** A choice's value is one of these words, or the number of a named goal. */
function createMenu({ recording }: Context): HTMLSelectElement {
  const option = (value: string, label: string) => element("option", { value }, label);
  const distances = element("optgroup", { label: "Distance to a goal" });
  recording.header.goals.forEach(({ name }, goal) => distances.append(option(String(goal), `Distance to ${name}`)));
  distances.append(option("own", "The selected agent's goal"));
  const choices = [option("plain", "Plain"), option("density", "Density over the run")];
  if (recording.poses) choices.push(option("refreshing", "Charts being refreshed"));
  return element("select", { "aria-label": "Show on the surface" }, ...choices, distances);
}

/** Fields differ with an agent's size and group, so a named goal's is that of somebody who is going there. */
function agentBoundFor({ store }: Context, goal: number): number | undefined {
  const frame = store.get().span?.from;
  return frame?.id.find((_, agentIndex) =>
    frame.goal[agentIndex] === goal && frame.state[agentIndex] !== AgentState.absent
  );
}

function createSurfacePanel(context: Context): HTMLElement {
  const { store, recording, signal } = context, paint = createPainter(context), menu = createMenu(context);
  const key = element("div"), say = (text: string) => element("p", { class: "note" }, text);
  const showRefreshing = createRefreshing(context);
  let shown: string | undefined, attempt: AbortController | undefined;

  /** Unless `name` is on show already: drops what is, and shows a painting or says why there is none. */
  async function show(name: string, source: string | ((bar: HTMLProgressElement) => Promise<Explained>)) {
    if (name === shown) return;
    shown = name;
    attempt?.abort();
    const { signal } = attempt = new AbortController(), bar = element("progress", { "aria-label": "Working" });
    paint();
    key.replaceChildren(typeof source === "string" ? say(source) : bar);
    if (typeof source === "string") return;
    const result = await source(bar).catch((error: Error) => error);
    if (signal.aborted) return;
    if (result instanceof Error) return key.replaceChildren(say(result.message));
    paint(result);
    key.replaceChildren(scaleBar(result.scale), say(result.note));
  }

  function showOwnGoal(): void {
    const { selected, span } = store.get();
    if (selected === undefined) return void show("nobody", "Click an agent to see the way to its goal.");
    const goal = span?.from.goal[agentIndexOf(span.from, selected) ?? -1];
    if (goal === undefined) show("absent", "The selected agent is not here at this time.");
    else if (goal < 0) show("aimless", "The selected agent has no goal.");
    else show(`${goal} for ${selected}`, () => fieldPainting(recording, goal, selected));
  }

  /** By goal, once somebody has been seen going there. A stream may start with nobody. */
  const boundFor: (number | undefined)[] = [];
  function showNamedGoal(goal: number): void {
    const agent = (boundFor[goal] ??= agentBoundFor(context, goal)) ?? 0;
    show(`${goal} for ${agent}`, () => fieldPainting(recording, goal, agent));
  }

  function update(): void {
    const choice = menu.value, goal = Number(choice), refreshed = showRefreshing(choice === "refreshing");
    if (choice === "own") showOwnGoal();
    else if (choice === "refreshing") show(refreshed, refreshed);
    else if (choice === "plain") show(choice, "");
    else if (choice !== "density") showNamedGoal(goal);
    else show(choice, (bar) => densityPainting(recording, (share) => bar.value = share, attempt!.signal));
  }
  menu.addEventListener("change", update);
  store.watch(["selected", "span"], update, signal);
  return element("div", { class: "surface" }, menu, key);
}

export const surfacePanel: Panel = { title: "Surface", open: false, create: createSurfacePanel };
