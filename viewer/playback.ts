// Turns the time that is asked for into the frames that are drawn, and moves that time on while playing.
import { InputError } from "../src/errors.ts";
import type { Context } from "./context.ts";
import { createChunkCache } from "./data/chunk-cache.ts";
import { createTimeline, FRAME_ROUNDING } from "./data/timeline.ts";

/** Room for decoded frames: four chunks of a large crowd. */
const CACHE_BYTES = 320 * 2 ** 20;

/** The most that one tick moves the clock, so that a tab that was hidden goes on from where it was. */
const LONGEST_TICK_SECONDS = 1;

/** A recording with many damaged chunks must not bury the picture in messages. */
const MOST_NOTICES = 3;

export const RATES = [0.1, 0.25, 0.5, 1, 2, 4, 8, 16];

export function runPlayback(context: Context): void {
  followTime(context);
  runClock(context);
}

/** Pauses or plays. At the end, playing starts again from the beginning. */
export function togglePlaying({ store, recording }: Context): void {
  const { playing, time } = store.get();
  store.set({ playing: !playing, time: !playing && time >= recording.duration ? 0 : time });
}

/** Pauses on the recorded frame that is `count` after the one on show, or before it if `count` is negative. */
export function stepFrames({ store, recording: { frameSeconds, duration } }: Context, count: number): void {
  const position = store.get().time / frameSeconds;
  const frame = count > 0 ? Math.floor(position + FRAME_ROUNDING) : Math.ceil(position - FRAME_ROUNDING);
  store.set({ playing: false, time: Math.min(Math.max((frame + count) * frameSeconds, 0), duration) });
}

export function seekTo({ store, recording }: Context, time: number): void {
  store.set({ time: Math.min(Math.max(time, 0), recording.duration) });
}

export function followTime({ store, recording, signal }: Context): void {
  const cache = createChunkCache((index) => recording.ask("readChunk", index), CACHE_BYTES, update);
  const timeline = createTimeline(recording, cache);

  function update(): void {
    if (signal.aborted || recording.frameCount === 0) return;
    const { time, span } = store.get(), moment = timeline.momentAt(time);
    if (moment === undefined) return store.set({ waiting: true });
    if (moment instanceof Error) return meetFailure(moment);
    const { from, to, blend } = moment;
    store.set({ span: span?.from === from && span.to === to ? span : { from, to }, blend, waiting: false });
  }

  /** Play leaps over a damaged chunk, since later ones may be whole. Any other failure would meet those too. */
  function meetFailure(error: Error): void {
    const { time, playing, notices } = store.get();
    const onward = playing && error instanceof InputError ? timeline.nextChunkAt(time) : undefined;
    const isKnown = notices.some(({ text }) => text === error.message);
    if (!isKnown) store.set({ notices: [...notices.slice(1 - MOST_NOTICES), { kind: "error", text: error.message }] });
    store.set(onward === undefined ? { playing: false, waiting: false, span: undefined } : { time: onward });
  }
  store.watch(["time", "framesComputed"], update, signal);
}

function runClock({ store, recording, signal }: Context): void {
  let request = 0, last: number | undefined;
  function tick(now: number): void {
    request = requestAnimationFrame(tick);
    const seconds = Math.min((now - (last ?? now)) / 1000, LONGEST_TICK_SECONDS);
    last = now;
    const { time, waiting, rate, looping, filming } = store.get(), { duration } = recording;
    if (waiting || filming) return;
    const next = time + rate * seconds;
    if (looping && duration > 0) store.set({ time: next % duration });
    else store.set({ time: Math.min(next, duration), playing: next < duration });
  }
  store.watch(["playing"], ({ playing }) => {
    cancelAnimationFrame(request);
    last = undefined;
    if (playing) request = requestAnimationFrame(tick);
  }, signal);
  signal.addEventListener("abort", () => cancelAnimationFrame(request));
}

/** The time of the agents on show, which lags the one asked for while frames are decoded. */
export function shownTime({ store, recording }: Context): number {
  const { span, blend } = store.get();
  return span ? (span.from.index + blend * (span.to.index - span.from.index)) * recording.frameSeconds : 0;
}
