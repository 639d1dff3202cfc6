import type { Control } from "../context.ts";
import { iconButton } from "./dom.ts";

const HOUSE = "M4 11.5L12 5l8 6.5M6.5 10v9h11v-9";

export const reframeButton: Control = ({ stage }) => iconButton("Show the whole surface", HOUSE, stage.reframe);
