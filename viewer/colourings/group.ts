import { AgentState } from "../../src/recording/types.ts";
import type { Colouring } from "../context.ts";
import { formatCount } from "../ui/format.ts";

/** A recording may come from anywhere, so its colours are read as numbers and never used as CSS. */
function colourOf({ color }: { color: string }): number {
  return /^#[0-9a-f]{6}$/i.test(color) ? parseInt(color.slice(1), 16) : 0x808080;
}

export const byGroup: Colouring = {
  name: "group",
  legend: ({ header: { groups } }) => groups.map((group) => ({ colour: colourOf(group), label: group.name })),
  details({ header }) {
    const { groups } = header, totals = groups.map(() => 0);
    let counted = 0;
    return (span) => {
      // Agents join the header while a run is computed.
      const { agents } = header;
      while (counted < agents.group.length) totals[agents.group[counted++]]++;
      if (!span) return totals.map(formatCount);
      const { state, id } = span.from, present = groups.map(() => 0);
      for (let agentIndex = 0; agentIndex < state.length; agentIndex++) {
        if (state[agentIndex] !== AgentState.absent) present[agents.group[id[agentIndex]]]++;
      }
      return totals.map((total, i) =>
        (present[i] === total ? "" : `${formatCount(present[i])} of `) + formatCount(total)
      );
    };
  },
  painter({ header: { groups, agents } }, { from }) {
    const colours = groups.map(colourOf);
    return (agentIndex) => colours[agents.group[from.id[agentIndex]]];
  },
};
