// The parts that explain a run. `../parts.ts` adds them to its own.
// To paint the surface, a layer draws an overlay mesh of its own, lifted with a polygon offset as the goals are.
import type { Behaviour, Control, Layer, Panel } from "../context.ts";

export const behaviours: Behaviour[] = [];
export const layers: Layer[] = [];
export const panels: Panel[] = [];
export const controls: Control[] = [];
