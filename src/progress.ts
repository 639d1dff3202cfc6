// Lets long work report how far it is, and be stopped.

/** How far a run has come. */
export interface Progress {
  stage: "surface" | "spawning" | "routes" | "charts" | "unfolding" | "stepping";
  /** Of this stage, from 0 to 1. */
  share: number;
  /** While stepping: the steps done and planned, and the agents still on their way. */
  steps?: { done: number; total: number; walking: number };
}

/** Reports progress and gives other tasks a turn. Throws the signal's reason once it has aborted. */
export type Pause = (progress: Progress) => Promise<void>;

const MS_BETWEEN_TURNS = 50;

export function createPause(signal?: AbortSignal, onProgress?: (progress: Progress) => void): Pause {
  let lastTurn = performance.now();
  return async (progress) => {
    onProgress?.(progress);
    if (performance.now() - lastTurn > MS_BETWEEN_TURNS) {
      await new Promise((resolve) => setTimeout(resolve));
      lastTurn = performance.now();
    }
    signal?.throwIfAborted();
  };
}
