// The work that the explaining parts have done off the page's thread. `../data/jobs.ts` adds it to its own.
import { once } from "../../src/math/arrays.ts";
import type { Recording } from "../../src/recording/reader.ts";
import { createChartFinder } from "./work/chart.ts";
import { createDensityTally } from "./work/density.ts";
import { createFieldFinder } from "./work/field.ts";
import { seriesOf } from "./work/series.ts";
import { createSite } from "./work/site.ts";

export function insightJobs(getReader: () => Recording) {
  const site = once(() => createSite(getReader().header));
  const fields = once(() => createFieldFinder(site())), charts = once(() => createChartFinder(site()));
  const density = once(() => createDensityTally(site().surface, getReader()));
  return {
    findField: (goal: number, agent: number) => fields()(goal, agent),
    findChart: (face: number) => charts()(face),
    /** One chunk at a time, so that playback's own questions are answered in between. */
    tallyDensity: () => density().addChunk(),
    mapDensity: () => density().map(),
    readSeries: async () => seriesOf(await getReader().readStats()),
  };
}
