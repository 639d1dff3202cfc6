// The parts that explain a run. `../parts.ts` adds them to its own.
import type { Behaviour, Control, Layer, Panel } from "../context.ts";
import { chartLayer } from "./chart/layer.ts";
import { plotsPanel } from "./run/plots.ts";
import { scenarioPanel } from "./run/scenario.ts";
import { summaryPanel } from "./run/summary.ts";
import { surfacePanel } from "./surface/panel.ts";

export const behaviours: Behaviour[] = [];
export const layers: Layer[] = [chartLayer];
export const panels: Panel[] = [surfacePanel, plotsPanel, summaryPanel, scenarioPanel];
export const controls: Control[] = [];
