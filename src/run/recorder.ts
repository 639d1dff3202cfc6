// A recording on disk that is written while its run goes on.
import { createOutputFile } from "../recording/file.ts";
import type { Frame, RecordingHeader, Summary } from "../recording/types.ts";
import { createRecordingWriter, type RecordingWriter } from "../recording/writer.ts";

export interface Recorder extends AsyncDisposable {
  /** Until now, a file of the same name is left as it was. */
  start(header: RecordingHeader, files: Map<string, Uint8Array>): Promise<void>;
  addFrame(frame: Frame): Promise<void>;
  finish(summary: Summary): Promise<void>;
}

/** Refuses a path that cannot be written at once, before the work of setting up. A run that stops keeps its frames. */
export async function createRecorder(path: string): Promise<Recorder> {
  let file = await createOutputFile(path);
  // A process that is killed during the set-up is to leave nothing behind. A pipe cannot be opened twice.
  const opensAgain = (await Deno.stat(path).catch(() => undefined))?.isFile ?? true;
  if (opensAgain) await file.discard();
  let writer: RecordingWriter | undefined;
  return {
    async start(header, files) {
      if (opensAgain) file = await createOutputFile(path);
      writer = await createRecordingWriter(file, header, files);
      await file.publish();
    },
    addFrame: (frame) => writer!.addFrame(frame),
    async finish(summary) {
      await writer!.finish(summary);
      writer = undefined;
      await file.close();
    },
    async [Symbol.asyncDispose]() {
      // Whatever stopped the run is the error to report.
      await writer?.flush().catch(() => {});
      await file.discard();
    },
  };
}
