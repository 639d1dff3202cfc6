// Recordings in files.
import { host } from "../host/host.ts";
import { MAGIC } from "./format/sections.ts";
import { openRecording, type Recording } from "./reader.ts";

/** A recording that holds its file open until it is closed. */
export interface RecordingFile extends Recording, Disposable {
  close(): void;
}

/** Opens a recording on disk. Frames are read when they are asked for. */
export async function openRecordingFile(path: string): Promise<RecordingFile> {
  const { close, ...source } = await host.openFile(path);
  try {
    const recording = await openRecording(source);
    return { ...recording, close, [Symbol.dispose]: close };
  } catch (error) {
    close();
    throw error;
  }
}

/** Whether the file is named as a recording or starts as one. */
export async function isRecordingFile(path: string): Promise<boolean> {
  if (/\.crowd$/i.test(path)) return true;
  const start = await host.readStart(path, MAGIC.length);
  return MAGIC.every((byte, i) => start[i] === byte);
}
