// The work that the explaining parts have done off the page's thread. `../data/jobs.ts` adds it to its own.
import type { Recording } from "../../src/recording/reader.ts";

export function insightJobs(_getReader: () => Recording) {
  return {};
}
