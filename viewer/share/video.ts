// Renders a video frame by frame, so that it is as smooth from a slow machine as from a fast one.
import type { Context } from "../context.ts";
import { FRAME_ROUNDING } from "../data/timeline.ts";
import type { Encoder } from "./encoder.ts";
import { save, warn } from "./save.ts";

const NO_WEBCODECS = "This browser offers no WebCodecs here, which a video needs. " +
  "Use a recent Chrome or Firefox, and open the viewer from localhost, a file or an https address.";

/** The time in the recording of the video's first frame, the seconds from one frame to the next, and their number. */
export function planVideo({ store, recording: { duration } }: Context): { start: number; step: number; count: number } {
  const { time, rate, videoFrameRate } = store.get(), start = time < duration ? time : 0, step = rate / videoFrameRate;
  return { start, step, count: Math.floor((duration - start) / step + FRAME_ROUNDING) + 1 };
}

/** Lets the page answer the user. A timer would do so only once a second in a hidden tab. */
function yieldToPage(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(undefined);
  return new Promise((done) => port1.onmessage = done).finally(() => port1.close());
}

/** Resolves when the worker has sent all that `time` needs: its frames, and such things as a trail and a chart. */
async function showTime({ store, recording, signal }: Context, time: number): Promise<void> {
  while (!signal.aborted) {
    // The user may have moved the time during the wait.
    store.set({ time, playing: false });
    const idle = recording.untilIdle();
    if (!idle && !store.get().waiting) return;
    await idle;
    await yieldToPage();
  }
}

/** Gives the number of frames. Damage in the recording ends the video there, and playback reports it. */
async function renderFrames(context: Context, encoder: Encoder, size: [number, number]): Promise<number> {
  const { stage, store, recording, signal } = context, { start, step, count } = planVideo(context);
  const { time } = store.get(), view = stage.view();
  let frame = 0;
  try {
    stage.fixSize(size);
    for (; frame < count; frame++) {
      await showTime(context, Math.min(start + frame * step, recording.duration));
      if (signal.aborted || !store.get().filming || !store.get().span) break;
      stage.draw();
      await encoder.addFrame();
      store.set({ videoProgress: (frame + 1) / count });
      await yieldToPage();
    }
    return frame;
  } finally {
    stage.fixSize(undefined);
    await showTime(context, time);
    if (!signal.aborted) view ? stage.setView(view) : stage.reframe();
  }
}

async function makeVideo(context: Context): Promise<void> {
  const { stage: { canvas }, store } = context, { videoSize, videoFrameRate } = store.get();
  // Many players and converters need even sides.
  const even = (side: number) => side + side % 2, size = videoSize ?? [even(canvas.width), even(canvas.height)];
  store.set({ playing: false, videoProgress: 0 });
  const encoder = await (await import("./encoder.ts")).createEncoder(canvas, size, videoFrameRate);
  try {
    if (await renderFrames(context, encoder, size) > 0) save(context, await encoder.finish(), ".webm");
    else warn(context, "The video ended before its first frame, so nothing was saved.");
  } finally {
    await encoder.close();
  }
}

export function filmOnRequest(context: Context): void {
  const { store, signal } = context;
  let isBusy = false;
  store.watch(["filming"], async ({ filming }) => {
    if (!filming || isBusy) return;
    isBusy = true;
    if (!("VideoEncoder" in globalThis)) warn(context, NO_WEBCODECS);
    else await makeVideo(context).catch((error) => warn(context, `The video could not be made: ${error.message}`));
    isBusy = false;
    if (!signal.aborted) store.set({ filming: false });
  }, signal);
}
