// Reads files in parts.
import { InputError } from "../../errors.ts";
import type { ByteSource } from "../types.ts";
import { fileError } from "./file-errors.ts";
import { locateFile } from "./locate.ts";

export async function openFile(path: string): Promise<ByteSource & { close(): void }> {
  const refuse = (error: unknown): never => {
    throw fileError(error, path, "read");
  };
  // Looking first matters: opening a named pipe would wait for a writer.
  const { isFile, isDirectory } = await Deno.stat(path).catch(refuse);
  if (!isFile) {
    const message = `is ${isDirectory ? "a folder" : "not a regular file"}, so it cannot be read as a recording`;
    throw new InputError({ message, place: { file: path } });
  }
  const file = await Deno.open(path).catch(refuse);
  let isOpen = true;
  const close = (): void => {
    if (isOpen) file.close();
    isOpen = false;
  };
  const read = (offset: number, length: number): Promise<Uint8Array> =>
    Promise.resolve().then(() => readAt(file, offset, length)).catch(refuse);
  return { name: path, size: file.statSync().size, read, close };
}

export async function readStart(path: string, length: number): Promise<Uint8Array> {
  const located = await locateFile(".", path), start = new Uint8Array(length);
  if (!(await Deno.stat(located).catch(() => undefined))?.isFile) return new Uint8Array();
  using file = await Deno.open(located).catch(() => undefined);
  return start.subarray(0, await file?.read(start).catch(() => 0) ?? 0);
}

/** Synchronous, because reads that overlap would move each other's place in the file. */
function readAt(file: Deno.FsFile, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  file.seekSync(offset, Deno.SeekMode.Start);
  for (let filled = 0; filled < length;) {
    const count = file.readSync(bytes.subarray(filled));
    if (count === null) return bytes.subarray(0, filled);
    filled += count;
  }
  return bytes;
}
