import type { Context, Control } from "../context.ts";
import { iconButton } from "./dom.ts";

const HOUSE = "M4 11.5L12 5l8 6.5M6.5 10v9h11v-9";
const PLAN = "M5 5h14v14H5zM5 12h5M13 5v4M13 19v-6h6";

export function showWhole({ store, stage }: Context, fromAbove = false): void {
  store.set({ following: false, flying: false });
  stage.reframe(fromAbove);
}

export const aboveButton: Control = (context) => iconButton("View from above", PLAN, () => showWhole(context, true));

export const reframeButton: Control = (context) =>
  iconButton("Show the whole surface", HOUSE, () => showWhole(context));
