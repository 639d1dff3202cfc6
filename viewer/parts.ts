// Everything that is set up for an open recording, in order. A new part is a file and a line here.
import type { Behaviour, Control, Layer, Panel } from "./context.ts";
import * as insight from "./insight/parts.ts";
import { agentsLayer } from "./layers/agents.ts";
import { goalsLayer } from "./layers/goals.ts";
import { surfaceLayer } from "./layers/surface.ts";
import { legendPanel } from "./panels/legend.ts";
import { runPlayback } from "./playback.ts";
import { reframeButton } from "./ui/reframe.ts";
import { clock, playButton, scrubber } from "./ui/transport.ts";

export const behaviours: Behaviour[] = [
  runPlayback,
  ...insight.behaviours,
];

export const layers: Layer[] = [
  surfaceLayer,
  goalsLayer,
  agentsLayer,
  ...insight.layers,
];

export const panels: Panel[] = [
  legendPanel,
  ...insight.panels,
];

export const controls: Control[] = [
  playButton,
  scrubber,
  clock,
  ...insight.controls,
  reframeButton,
];
