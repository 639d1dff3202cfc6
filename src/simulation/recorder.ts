// A recording that is written while its run goes on.
import { host } from "../host/host.ts";
import type { OutputFile } from "../host/types.ts";
import type { Looks } from "../recording/looks.ts";
import type { Summary } from "../recording/summary.ts";
import type { Frame, RecordingHeader, RunEvent } from "../recording/types.ts";
import { createRecordingWriter, type RecordingWriter } from "../recording/writer.ts";

export interface Recorder extends AsyncDisposable {
  start(header: RecordingHeader, files: Map<string, Uint8Array>, looks?: Looks): Promise<void>;
  /** Until the first frame, a file of the same name is left as it was. */
  addFrame(frame: Frame): Promise<void>;
  /** `events` are those since the last frame. */
  finish(summary: Summary, events?: RunEvent[]): Promise<void>;
}

/**
 * Refuses a path that cannot be written at once, before the work of setting up. A run that stops keeps its frames,
 * and its recording says that it was interrupted if `signal` has aborted, or else that it failed.
 */
export async function createRecorder(
  output: string | WritableStream<Uint8Array>,
  signal?: AbortSignal,
): Promise<Recorder> {
  const open = () => typeof output === "string" ? host.createFile(output) : streamAsFile(output);
  let file = await open();
  // A process that is killed before its first frame is to leave nothing behind. A pipe cannot be opened twice.
  const opensAgain = !file.isStream;
  if (opensAgain) await file.discard();
  let writer: RecordingWriter | undefined, isPublished = false;
  const held: Uint8Array[] = [];

  async function write(bytes: Uint8Array): Promise<void> {
    if (isPublished) await file.write(bytes);
    else held.push(bytes);
  }

  async function publish(): Promise<void> {
    if (isPublished) return;
    if (opensAgain) file = await open();
    for (const bytes of held.splice(0)) await file.write(bytes);
    await file.publish();
    isPublished = true;
  }

  return {
    async start(header, files, looks) {
      writer = await createRecordingWriter({ write }, header, files, looks);
    },
    async addFrame(frame) {
      await writer!.addFrame(frame);
      await publish();
    },
    async finish(summary, events) {
      await writer!.finish(summary, events);
      writer = undefined;
      await publish();
      await file.close();
    },
    async [Symbol.asyncDispose]() {
      // Whatever stopped the run is the error to report.
      if (isPublished) await writer?.stop(signal?.aborted ? "interrupted" : "failed").catch(() => {});
      await file.discard();
    },
  };
}

function streamAsFile(stream: WritableStream<Uint8Array>): OutputFile {
  const writer = stream.getWriter();
  let closed: Promise<void> | undefined;
  const close = (): Promise<void> => closed ??= writer.close();
  return {
    isStream: true,
    write: (bytes) => writer.write(bytes),
    async publish() {},
    close,
    discard: () => close().catch(() => {}),
  };
}
