// The viewer's parts as the playground has them.
import { cutawayPanel } from "../viewer/building/cutaway.ts";
import type { OpenedRecording } from "../viewer/data/client.ts";
import { keepMoment } from "../viewer/moment.ts";
import { legendPanel } from "../viewer/panels/legend.ts";
import { behaviours, chromeFor, layers } from "../viewer/parts.ts";
import { followTime, runPlayback } from "../viewer/playback.ts";
import type { ViewerParts } from "../viewer/present.ts";
import { saveMenu, shareMenu } from "../viewer/ui/share-menu.ts";
import { backButton, forwardButton, loopButton } from "../viewer/ui/transport.ts";
import { runLiveClock } from "./live/clock.ts";
import { clickChooser, sentGoalsLayer } from "./live/goals.ts";
import type { PlaygroundStore } from "./state.ts";

export function partsFor(recording: OpenedRecording, page: PlaygroundStore): ViewerParts {
  const { panels, controls } = chromeFor(recording), isLive = recording === page.get().live;
  // The address holds the scenario, and so cannot hold the moment.
  const common = {
    behaviours: behaviours.filter((one) => one !== keepMoment),
    layers: [...layers, sentGoalsLayer(isLive)],
  };
  if (!isLive) return { ...common, panels, controls: controls.map((one) => one === shareMenu ? saveMenu : one) };
  // What is left out needs the whole run.
  return {
    ...common,
    behaviours: common.behaviours.flatMap((one) => one === runPlayback ? [followTime, runLiveClock] : one),
    panels: panels.filter((one) => one === legendPanel || one === cutawayPanel),
    controls: controls.filter((one) => ![backButton, forwardButton, shareMenu].includes(one))
      .map((one) => one === loopButton ? clickChooser(page) : one),
  };
}
