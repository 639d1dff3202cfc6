// Shows how a run is going, on standard error: a bar in a terminal, and a line now and then in a log.
import type { Progress } from "../progress.ts";
import { figure, overwriteLine, printNote } from "./print.ts";

const STAGES: Record<Progress["stage"], string> = {
  surface: "Preparing the surface",
  spawning: "Placing agents",
  routes: "Finding routes",
  charts: "Choosing charts",
  unfolding: "Unfolding charts",
  stepping: "Walking",
};
const BAR_WIDTH = 20;
const MS_BETWEEN_UPDATES = { terminal: 100, log: 10_000 };

export interface ProgressBar extends Disposable {
  show(progress: Progress): void;
  /** Prints a line above the bar. */
  note(text: string): void;
}

export function createProgressBar(): ProgressBar {
  const isTerminal = Deno.stderr.isTerminal();
  let shownAt = performance.now(), stage = "", stageStart = { at: 0, steps: 0 };
  return {
    show(progress) {
      const now = performance.now(), isNewStage = progress.stage !== stage;
      if (isNewStage) [stage, stageStart] = [progress.stage, { at: now, steps: progress.steps?.done ?? 0 }];
      if (now - shownAt < MS_BETWEEN_UPDATES[isTerminal ? "terminal" : "log"] && !(isTerminal && isNewStage)) return;
      shownAt = now;
      const stepsPerSecond = ((progress.steps?.done ?? 0) - stageStart.steps) / (now - stageStart.at) * 1000;
      const line = describeProgress(progress, stepsPerSecond);
      if (isTerminal) overwriteLine(line.slice(0, (Deno.consoleSize().columns || 80) - 1));
      else printNote(line);
    },
    note(text) {
      if (isTerminal) overwriteLine("");
      printNote(text);
    },
    [Symbol.dispose]: () => void (isTerminal && overwriteLine("")),
  };
}

export function describeProgress({ stage, share, steps }: Progress, stepsPerSecond: number): string {
  const filled = Math.round(BAR_WIDTH * share), bar = "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled);
  const start = `${bar} ${`${Math.floor(100 * share)}%`.padStart(4)}  `;
  if (!steps || !(stepsPerSecond > 0)) return start + STAGES[stage];
  // The run ends sooner if everyone arrives.
  const seconds = Math.ceil((steps.total - steps.done) / stepsPerSecond);
  const left = seconds < 90 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
  return `${start}${figure(stepsPerSecond)} steps/s, up to ${left} left, ${figure(steps.walking)} walking`;
}
