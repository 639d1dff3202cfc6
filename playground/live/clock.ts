// The clock of a run that goes on. The run keeps a little ahead of it, and it slows down for a run that cannot.
import type { Context } from "../../viewer/context.ts";

/** Seconds on the wall that the run is to be ahead by. More would make a click slow to act. */
export const LEAD_SECONDS = 0.4;

/** With fewer seconds of frames in hand the clock slows in proportion, which is smoother than stopping and starting. */
const EASING_SECONDS = 0.3;

export function runLiveClock({ store, recording, signal }: Context): void {
  let last: number | undefined;
  requestAnimationFrame(function tick(now) {
    if (signal.aborted) return;
    requestAnimationFrame(tick);
    const seconds = (now - (last ?? now)) / 1000, { time, playing, waiting, rate } = store.get();
    const inHand = (recording.frameCount - 1) * recording.frameSeconds - time;
    last = now;
    if (!playing || waiting || inHand <= 0) return;
    store.set({ time: time + Math.min(rate * seconds, inHand * Math.min(seconds / EASING_SECONDS, 1)) });
  });
}
