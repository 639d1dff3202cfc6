// What the side card says of the selected agent.
import { AgentState } from "../../src/recording/types.ts";
import type { Context } from "../context.ts";
import { staysIn } from "../data/headings.ts";
import { strideBetween } from "../data/poses.ts";
import { findSelected } from "../selection/pose.ts";
import { CROSS, element, iconButton } from "./dom.ts";

const STATES: Record<number, string> = {
  [AgentState.walking]: "walking",
  [AgentState.waiting]: "waiting",
  [AgentState.airborne]: "airborne",
  [AgentState.crouching]: "crouching",
  [AgentState.arrived]: "arrived",
  [AgentState.unreachable]: "no route to its goal",
};

function describe(context: Context, id: number): Record<string, string> {
  const { header: { groups, goals, agents }, frameSeconds } = context.recording, found = findSelected(context);
  const group = groups[agents.group[id]]?.name ?? "";
  if (!found) return { Group: group, State: "not on the surface now" };
  const { span: { from, to }, agentIndex } = found,
    goal = from.goal[agentIndex],
    goesOn = to !== from && staysIn(from, to, agentIndex);
  const speed = goesOn ? (strideBetween(context.recording, from, to, agentIndex) / frameSeconds).toFixed(1) : "–";
  return {
    Group: group,
    Goal: goal < 0 ? "none" : goals[goal]?.name ?? "a random point",
    Speed: `${speed} m/s, prefers ${agents.speed[id].toFixed(1)}`,
    State: STATES[from.state[agentIndex]] ?? "unknown",
  };
}

export function createAgentCard(context: Context): HTMLElement {
  const { store, signal } = context, title = element("h2"), facts = element("dl");
  const follow = element("button", { type: "button" }, "Follow");
  follow.addEventListener("click", () => store.set({ following: !store.get().following }));
  const close = iconButton("Deselect", CROSS, () => store.set({ selected: undefined }));
  const card = element("section", { class: "agent" }, element("div", {}, title, follow, close), facts);
  store.watch(["following"], ({ following }) => follow.ariaPressed = String(following), signal);
  store.watch(["selected", "span"], ({ selected }) => {
    card.hidden = selected === undefined;
    if (selected === undefined) return;
    title.textContent = `Agent ${selected}`;
    const rows = Object.entries(describe(context, selected));
    facts.replaceChildren(...rows.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]));
  }, signal);
  return card;
}
