import { previewOf } from "../src/recording/preview.ts";
import { type OpenedRecording, openInWorker } from "./data/client.ts";
import type { RecordingLocation } from "./data/sources.ts";
import { loadDetail } from "./detail.ts";
import type { Stage } from "./scene/stage.ts";
import { type Notice, unplayed, type ViewerState } from "./state.ts";
import type { StateStore } from "./store.ts";

/** More would bury the surface. The terminal has them all. */
const MOST_PROBLEMS = 3;

/** A recording that is in no file, such as that of a run which goes on. It is closed when `signal` aborts. */
interface Openable {
  name: string;
  open(signal: AbortSignal): OpenedRecording;
}

/** With `keepView`, the camera and the time stay as they are, where a recording is already on show. */
export type Open = (location: RecordingLocation | Openable, options?: { keepView?: boolean }) => Promise<void>;

/** Gives the function that opens a recording. The one on show stays until another has opened well. */
export function createOpener(store: StateStore<ViewerState>, stage: Stage): Open {
  let shown: AbortController | undefined, pending: AbortController | undefined;
  return async (location, { keepView = false } = {}) => {
    pending?.abort();
    const attempt = pending = new AbortController();
    store.set({ opening: location.name, notices: [] });
    try {
      const recording = "open" in location
        ? location.open(attempt.signal)
        : await openInWorker(location, attempt.signal);
      const unloaded = await loadDetail(recording);
      attempt.signal.throwIfAborted();
      const before = store.get(), old = keepView ? before.recording : undefined, view = old && stage.view();
      shown?.abort();
      [shown, pending] = [attempt, undefined];
      const warnings = previewOf(recording.header)?.problems.slice(0, MOST_PROBLEMS) ?? recording.warnings;
      const notices = [...warnings, ...unloaded].map((text): Notice => ({ kind: "warning", text }));
      const playing = old ? before.playing : !matchMedia("(prefers-reduced-motion: reduce)").matches;
      const time = old ? Math.min(before.time, recording.duration) : 0;
      store.set({ ...unplayed, recording, opening: undefined, notices, playing, time });
      if (view) stage.setView(view);
    } catch (error) {
      if (attempt.signal.aborted) return;
      attempt.abort();
      store.set({
        recording: shown === attempt ? undefined : store.get().recording,
        opening: undefined,
        notices: [{ kind: "error", text: (error as Error).message }],
      });
    }
  };
}
