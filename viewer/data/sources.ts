import type { ByteSource } from "../../src/host/types.ts";
import { httpSource } from "./http-source.ts";

/** Where a recording is. An address is absolute, since the worker has none of its own to start from. */
export type RecordingLocation = File | { url: string; name: string };

export async function sourceAt(location: RecordingLocation): Promise<ByteSource> {
  return "url" in location ? await httpSource(location.url, location.name) : fileSource(location);
}

function fileSource(file: File): ByteSource {
  async function read(offset: number, length: number): Promise<Uint8Array> {
    try {
      return new Uint8Array(await file.slice(offset, offset + length).arrayBuffer());
    } catch {
      throw new Error(`${file.name} cannot be read: it is a folder, or has changed or moved since it was opened.`);
    }
  }
  return { name: file.name, size: file.size, read };
}
