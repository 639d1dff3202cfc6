// Writes a recording as the run goes. It only ever appends, so whatever has been written can be read.
import { host } from "../host/host.ts";
import type { Deflate } from "./format/bytes.ts";
import type { FrameTime } from "./format/contents.ts";
import { encodeDocument } from "./format/document.ts";
import { toHistory } from "./format/history.ts";
import { createLaneEncoder } from "./format/lane-encoder.ts";
import { MAX_CHUNK_FRAMES, MAX_CHUNK_SLOTS } from "./format/lanes.ts";
import { packLooks } from "./format/looks.ts";
import { encodeSection, encodeSignature, encodeTail, type Index, type Span, Tag } from "./format/sections.ts";
import type { Looks } from "./looks.ts";
import type { Summary } from "./summary.ts";
import type { Frame, FrameStats, RecordingHeader, RunEvent, StopReason } from "./types.ts";

export interface ByteSink {
  /** Is not called again before it has resolved, and may keep the bytes. */
  write(bytes: Uint8Array): Promise<void>;
}

export interface RecordingWriter {
  /** Frames come in order from index 0. Their arrays are consumed at once, so the caller may reuse them. */
  addFrame(frame: Frame): Promise<void>;
  /** Writes the frames that wait for their chunk to fill, so that a run which stops without a summary keeps them. */
  flush(): Promise<void>;
  /** `events` are those that came after the last frame. */
  finish(summary: Summary, events?: RunEvent[]): Promise<void>;
  /** In place of `finish`: ends the recording of a run that has no summary. */
  stop(reason: StopReason): Promise<void>;
}

/** A chunk ends once its frames have this many slots between them, which is about 60 MB when decoded. */
const CHUNK_SLOTS = 2 ** 21;
/** A chunk's first frame costs as much as four others, so shorter chunks would swell the file. */
const MIN_CHUNK_FRAMES = 16;
/** The list of all frames' statistics is one JSON string. Past this many, readers take them from the chunks. */
const MAX_LISTED_STATS = 1_000_000;
/** Events are repeated outside their chunks once this many have gathered, so an endless run does not hoard them. */
const HISTORY_EVENTS = 20_000;

const deflateData: Deflate = (bytes) => host.deflate(bytes, false);
/** Prediction errors are noise or runs of zeros: a search for other repeats takes twice the time and saves nothing. */
const deflateErrors: Deflate = (bytes) => host.deflate(bytes, true);

/** The header is stored as it is at this call. What changes in it afterwards has to come as the events of frames. */
export async function createRecordingWriter(
  sink: ByteSink,
  header: RecordingHeader,
  files: Map<string, Uint8Array>,
  looks?: Looks,
): Promise<RecordingWriter> {
  const index: Index = { chunks: [], sections: [] }, stats: FrameStats[] = [], lanes = createLaneEncoder();
  let waiting: FrameTime[] = [], waitingSlots = 0, size = 0, frameCount = 0, finished = false;
  // Those of the chunk that is filling, and those that no history section has yet.
  const chunkEvents: RunEvent[] = [], laterEvents: RunEvent[] = [];
  // Writes are chained, so they stay in order, and none follows one that failed.
  let written = Promise.resolve();

  function appendBytes(bytes: Uint8Array): Span {
    written = written.then(() => sink.write(bytes));
    size += bytes.length;
    return { offset: size - bytes.length, length: bytes.length };
  }

  function append(tag: string, payload: Uint8Array): Span {
    return appendBytes(encodeSection(tag, payload, host.crc32));
  }

  function appendIndexed(tag: string, content: unknown): void {
    index.sections.push({ tag, ...append(tag, encodeDocument(content, deflateData)) });
  }

  function endChunk(): void {
    if (waiting.length === 0) return;
    const { offset } = append(Tag.times, encodeDocument({ frames: waiting }, deflateData));
    if (chunkEvents.length > 0) append(Tag.events, encodeDocument(toHistory(chunkEvents.splice(0)), deflateData));
    append(Tag.lanes, encodeDocument(lanes.drain(), deflateData, deflateErrors));
    index.chunks.push({ offset, length: size - offset, frameCount: waiting.length });
    waiting = [];
    waitingSlots = 0;
    if (laterEvents.length >= HISTORY_EVENTS) appendHistory();
  }

  function appendHistory(): void {
    if (laterEvents.length > 0) appendIndexed(Tag.history, toHistory(laterEvents.splice(0)));
  }

  async function end(tag: string, content: unknown): Promise<void> {
    if (finished) throw new Error("The recording is already finished");
    finished = true;
    endChunk();
    appendHistory();
    appendIndexed(tag, content);
    if (frameCount <= MAX_LISTED_STATS) appendIndexed(Tag.stats, stats);
    const { offset } = append(Tag.index, encodeDocument(index, deflateData));
    appendBytes(encodeTail(offset));
    await written;
  }

  appendBytes(encodeSignature());
  appendIndexed(Tag.header, header);
  appendIndexed(Tag.files, files);
  if (looks?.model || looks?.characters.length) appendIndexed(Tag.looks, packLooks(looks, files));
  await written;

  return {
    async addFrame(frame) {
      if (finished) throw new Error("The recording is already finished");
      if (frame.index !== frameCount) throw new RangeError(`Frame ${frameCount} is due, not ${frame.index}`);
      if (waitingSlots + frame.state.length > MAX_CHUNK_SLOTS) endChunk();
      lanes.add(frame);
      for (const event of structuredClone(frame.events ?? [])) {
        chunkEvents.push(event);
        laterEvents.push(event);
      }
      const copy = structuredClone(frame.stats);
      if (++frameCount <= MAX_LISTED_STATS) stats.push(copy);
      waiting.push({ time: frame.time, stats: copy });
      waitingSlots += frame.state.length;
      if (waiting.length >= (waitingSlots >= CHUNK_SLOTS ? MIN_CHUNK_FRAMES : MAX_CHUNK_FRAMES)) endChunk();
      await written;
    },
    async flush() {
      endChunk();
      await written;
    },
    finish(summary, events = []) {
      for (const event of events) laterEvents.push(event);
      return end(Tag.summary, summary);
    },
    stop: (reason) => end(Tag.stop, { reason }),
  };
}
