import type { Problem } from "../src/errors.ts";
import type { OpenedRecording } from "../viewer/data/client.ts";
import type { StateStore } from "../viewer/store.ts";
import type { Draft } from "./draft.ts";
import type { GoalOrder } from "./engine/live-run.ts";

export interface PlaygroundState {
  draft: Draft;
  problems: Problem[];
  /** The files that the draft was written for, if they hold a model. */
  modelFiles?: File[];
  /** Whether the draft is as it came in a link. Nothing is then read or run for it. */
  isFromLink: boolean;
  /** Undefined until the browser has answered, and null if it has no WebGPU. */
  adapter?: string | null;
  phase: "idle" | "reading" | "starting" | "running" | "stopping";
  /** The recording of the run that goes on. */
  live?: OpenedRecording;
  /** Those that the run has not been given yet. */
  orders: GoalOrder[];
  steps?: number;
  stepsPerSecond?: number;
  /** The script's last lines. */
  log: string[];
  /** The recording of the last run, while it is on show. */
  recorded?: File;
}

export type PlaygroundStore = StateStore<PlaygroundState>;
