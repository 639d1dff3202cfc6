// Films the canvas while the recording plays, so a video has the camera's moves and the chosen rate in it.
import type { Context } from "../context.ts";
import { togglePlaying } from "../playback.ts";
import { save, warn } from "./save.ts";

/** VP8 comes first, since VP9 drops frames on a slow processor. */
const TYPES = ["video/webm;codecs=vp8", "video/webm"];

/** For each second. A crowd is all fine detail in motion, which the browsers' default turns to mush. */
const BITS_A_PIXEL = 8;

function startFilm(context: Context, mimeType: string): MediaRecorder {
  const { stage, store } = context, { canvas } = stage, stream = canvas.captureStream(), parts: Blob[] = [];
  const videoBitsPerSecond = BITS_A_PIXEL * canvas.width * canvas.height;
  const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond });
  recorder.ondataavailable = ({ data }) => parts.push(data);
  recorder.onerror = () => store.set({ filming: false });
  recorder.onstop = () => {
    for (const track of stream.getTracks()) track.stop();
    const video = new Blob(parts, { type: "video/webm" });
    if (video.size > 0) save(context, video, ".webm");
    else warn(context, "The video ended before its first frame, so nothing was saved.");
  };
  recorder.start();
  stage.redraw();
  return recorder;
}

export function filmOnRequest(context: Context): void {
  const { store, recording, signal } = context;
  let recorder: MediaRecorder | undefined;
  store.watch(["filming"], ({ filming, playing }) => {
    recorder?.stop();
    recorder = undefined;
    if (!filming) return;
    const mimeType = TYPES.find((type) => globalThis.MediaRecorder?.isTypeSupported(type));
    if (!mimeType) {
      warn(context, "This browser cannot make WebM videos.");
      return store.set({ filming: false });
    }
    if (!playing) togglePlaying(context);
    recorder = startFilm(context, mimeType);
  }, signal);
  store.watch(["playing"], ({ playing, time }) => {
    if (!playing && time >= recording.duration) store.set({ filming: false });
  }, signal);
  signal.addEventListener("abort", () => recorder?.stop());
}
