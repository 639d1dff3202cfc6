import type { ChunkCache } from "./chunk-cache.ts";
import type { OpenedRecording } from "./client.ts";
import type { HeadedFrame } from "./headings.ts";

/** Two frames in a row. Where no frame follows, both are the same. */
export interface FrameSpan {
  from: HeadedFrame;
  to: HeadedFrame;
}

export interface Timeline {
  /** The frames around `time`, or why they cannot be read, or nothing while they are being decoded. */
  momentAt(time: number): (FrameSpan & { blend: number }) | Error | undefined;
  /** When the chunk after the one at `time` starts, if there is one. */
  nextChunkAt(time: number): number | undefined;
}

/** In frames. Without it 0.3 s would fall a hair short of the frame at 3 × 0.1 s. */
export const FRAME_ROUNDING = 1e-6;

export function createTimeline(
  recording: Pick<OpenedRecording, "chunks" | "frameCount" | "frameSeconds">,
  cache: ChunkCache,
): Timeline {
  // The chunks and the count of frames grow while a run is computed.
  const { chunks, frameSeconds } = recording;
  function locate(time: number) {
    const position = Math.min(Math.max(time / frameSeconds, 0), recording.frameCount - 1);
    const frame = Math.floor(position + FRAME_ROUNDING);
    return { position, frame, chunk: chunks.findLastIndex(({ firstFrame }) => firstFrame <= frame) };
  }
  return {
    nextChunkAt(time) {
      const next = chunks[locate(time).chunk + 1];
      return next && next.firstFrame * frameSeconds;
    },
    momentAt(time) {
      const { position, frame, chunk } = locate(time);
      const hasNext = chunk + 1 < chunks.length;
      cache.want(hasNext ? [chunk, chunk + 1] : [chunk]);

      const frames = cache.get(chunk);
      if (!Array.isArray(frames)) return frames;
      const offset = frame - chunks[chunk].firstFrame, from = frames[offset], blend = Math.max(position - frame, 0);
      if (offset + 1 < frames.length) return { from, to: frames[offset + 1], blend };
      const following = hasNext ? cache.get(chunk + 1) : [from];
      return following && { from, to: following instanceof Error ? from : following[0], blend };
    },
  };
}
