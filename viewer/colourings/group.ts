import type { Colouring } from "../context.ts";
import { formatCount } from "../ui/format.ts";

/** A recording may come from anywhere, so its colours are read as numbers and never used as CSS. */
function colourOf({ color }: { color: string }): number {
  return /^#[0-9a-f]{6}$/i.test(color) ? parseInt(color.slice(1), 16) : 0x808080;
}

export const byGroup: Colouring = {
  name: "group",
  legend({ header: { groups, agents } }) {
    const counts = new Uint32Array(groups.length);
    for (const group of agents.group) counts[group]++;
    return groups.map((group, i) => ({ colour: colourOf(group), label: group.name, detail: formatCount(counts[i]) }));
  },
  painter({ header: { groups, agents } }, { from }) {
    const colours = groups.map(colourOf);
    return (slot) => colours[agents.group[from.id[slot]]];
  },
};
