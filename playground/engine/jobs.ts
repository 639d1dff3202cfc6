// What the page can ask of the engine. A worker serves one run at most.
import { InputError, type Problem } from "../../src/errors.ts";
import { jobs as viewerJobs } from "../../viewer/data/jobs.ts";
import type { Draft } from "../draft.ts";
import { type GoalOrder, LiveRun } from "./live-run.ts";
import { parseDraft, withFiles } from "./scenarios.ts";

const run = new LiveRun();

/** An error would lose its places between threads, so they are a part of the answer. */
async function attempt<Value>(work: () => Promise<Value>): Promise<{ value?: Value; problems: Problem[] }> {
  try {
    return { value: await work(), problems: [] };
  } catch (error) {
    return { problems: error instanceof InputError ? error.problems : [{ message: (error as Error).message }] };
  }
}

const withNews = async <Value>(work: () => Promise<Value>) => ({ ...await attempt(work), news: run.takeNews() });

export const engineJobs = {
  ...viewerJobs,
  check: async (draft: Draft) => (await attempt(() => parseDraft(draft))).problems,
  addFiles: (draft: Draft, files: File[], floors: boolean) => attempt(() => withFiles(draft, files, floors)),
  start: (draft: Draft) => withNews(async () => run.start(await parseDraft(draft))),
  advance: (until: number, orders: GoalOrder[]) => withNews(() => run.advance(until, orders)),
  finish: () => withNews(() => run.finish()),
};

export type EngineJobs = typeof engineJobs;
export type RunNews = ReturnType<LiveRun["takeNews"]>;
