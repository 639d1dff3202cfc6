// Everything that is set up for an open recording, in order. A new part is a file and a line here.
import { previewOf } from "../src/recording/preview.ts";
import type { Behaviour, Control, Layer, Panel } from "./context.ts";
import type { OpenedRecording } from "./data/client.ts";
import { chartLayer } from "./insight/chart/layer.ts";
import { plotsPanel } from "./insight/run/plots.ts";
import { scenarioPanel } from "./insight/run/scenario.ts";
import { summaryPanel } from "./insight/run/summary.ts";
import { surfacePanel } from "./insight/surface/panel.ts";
import { agentsLayer } from "./layers/agents.ts";
import { goalsLayer } from "./layers/goals.ts";
import { linksButton, linksLayer } from "./layers/links.ts";
import { measuresLayer } from "./layers/measures.ts";
import { clayButton, modelLayer } from "./layers/model.ts";
import { objectsLayer } from "./layers/objects.ts";
import { obstaclesLayer } from "./layers/obstacles.ts";
import { sceneryLayer } from "./layers/scenery.ts";
import { surfaceLayer } from "./layers/surface.ts";
import { trailLayer } from "./layers/trail.ts";
import { waysLayer } from "./layers/ways.ts";
import { zonesLayer } from "./layers/zones.ts";
import { keepMoment } from "./moment.ts";
import { legendPanel } from "./panels/legend.ts";
import { runPlayback } from "./playback.ts";
import { flightControls } from "./routes/controls.ts";
import { flyOnRequest } from "./routes/flight.ts";
import { routesLayer } from "./routes/layer.ts";
import { routesPanel } from "./routes/panel.ts";
import { followSelected } from "./selection/follow.ts";
import { markSelection } from "./selection/marks.ts";
import { pickAgents } from "./selection/pick.ts";
import { copyPoints } from "./selection/point.ts";
import { filmOnRequest } from "./share/video.ts";
import { helpButton } from "./ui/help.ts";
import { previewHint } from "./ui/preview-hint.ts";
import { reframeButton } from "./ui/reframe.ts";
import { shareMenu } from "./ui/share-menu.ts";
import { obeyKeys } from "./ui/shortcuts.ts";
import { backButton, clock, forwardButton, loopButton, playButton, rateChooser, scrubber } from "./ui/transport.ts";

export const behaviours: Behaviour[] = [
  keepMoment,
  runPlayback,
  pickAgents,
  copyPoints,
  markSelection,
  followSelected,
  flyOnRequest,
  obeyKeys,
  filmOnRequest,
];

export const layers: Layer[] = [
  surfaceLayer,
  sceneryLayer,
  modelLayer,
  obstaclesLayer,
  objectsLayer,
  linksLayer,
  zonesLayer,
  waysLayer,
  goalsLayer,
  measuresLayer,
  agentsLayer,
  trailLayer,
  routesLayer,
  chartLayer,
];

const panels: Panel[] = [
  legendPanel,
  surfacePanel,
  plotsPanel,
  summaryPanel,
  scenarioPanel,
];

const controls: Control[] = [
  playButton,
  backButton,
  forwardButton,
  scrubber,
  clock,
  rateChooser,
  loopButton,
  linksButton,
  clayButton,
  reframeButton,
  shareMenu,
  helpButton,
];

/** A preview has no run to play or to explain. */
export function chromeFor({ header, looks }: OpenedRecording): { panels: Panel[]; controls: Control[] } {
  const preview = previewOf(header);
  const isOfUse = (control: Control) =>
    control === linksButton ? header.links?.length : control !== clayButton || looks.model;
  if (!preview) return { panels, controls: controls.filter(isOfUse) };
  if (preview.routes) return { panels: [routesPanel], controls: [flightControls, reframeButton, helpButton] };
  return {
    panels: [...header.groups.length > 0 ? [legendPanel] : [], ...preview.of === "scenario" ? [scenarioPanel] : []],
    controls: [previewHint, clayButton, reframeButton, helpButton].filter(isOfUse),
  };
}
