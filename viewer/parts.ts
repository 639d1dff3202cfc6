// Everything that is set up for an open recording, in order. A new part is a file and a line here.
import { previewOf } from "../src/recording/preview.ts";
import { cutAway, cutawayPanel } from "./building/cutaway.ts";
import { isWorthCutting } from "./building/heights.ts";
import { hasWalkable, walkableButton, walkableLayer } from "./building/walkable.ts";
import { wallsLayer } from "./building/walls.ts";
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
import { aboveButton, reframeButton } from "./ui/reframe.ts";
import { shareMenu } from "./ui/share-menu.ts";
import { obeyKeys } from "./ui/shortcuts.ts";
import { backButton, clock, forwardButton, loopButton, playButton, rateChooser, scrubber } from "./ui/transport.ts";

export const behaviours: Behaviour[] = [
  keepMoment,
  runPlayback,
  cutAway,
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
  wallsLayer,
  walkableLayer,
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
  walkableButton,
  aboveButton,
  reframeButton,
  shareMenu,
  helpButton,
];

/** A preview has no run to play or to explain. */
export function chromeFor(recording: OpenedRecording): { panels: Panel[]; controls: Control[] } {
  const { header, looks } = recording, preview = previewOf(header);
  const cutaway = isWorthCutting(recording) ? [cutawayPanel] : [];
  const needed = new Map([
    [linksButton, !!header.links?.length],
    [clayButton, !!looks.model],
    [walkableButton, hasWalkable(recording)],
  ]);
  const isOfUse = (control: Control) => needed.get(control) ?? true;
  if (!preview) return { panels: panels.toSpliced(1, 0, ...cutaway), controls: controls.filter(isOfUse) };
  if (preview.routes) {
    return { panels: [routesPanel, ...cutaway], controls: [flightControls, aboveButton, reframeButton, helpButton] };
  }
  return {
    panels: [
      ...header.groups.length > 0 ? [legendPanel] : [],
      ...cutaway,
      ...preview.of === "scenario" ? [scenarioPanel] : [],
    ],
    controls: [previewHint, clayButton, walkableButton, aboveButton, reframeButton, helpButton].filter(isOfUse),
  };
}
