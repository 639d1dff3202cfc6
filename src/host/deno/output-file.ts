// An output that takes the place of an earlier file only when its writer says so.
import { dirname, join, resolve } from "node:path";
import { InputError } from "../../errors.ts";
import type { OutputFile } from "../types.ts";
import { fileError } from "./file-errors.ts";

export async function createOutputFile(path: string): Promise<OutputFile> {
  const refuse = (error: unknown): never => {
    throw fileError(error, path, "written");
  };
  if (path === "") throw new InputError({ message: "the name of the output file is empty" });
  if (/[\\/]$/.test(path)) refuse({ code: "EISDIR" });
  const { file, move } = await openBeside(path).catch(refuse);
  let pending = move, isOpen = true;

  function release(): void {
    removeEventListener("unload", releaseQuietly);
    const unpublished = pending, wasOpen = isOpen;
    [pending, isOpen] = [undefined, false];
    if (wasOpen) file.close();
    if (unpublished) Deno.removeSync(unpublished.from);
  }

  function releaseQuietly(): void {
    try {
      release();
    } catch {
      // The failure that led here is the one to report.
    }
  }
  // `Deno.exit` runs no `finally`, and an interrupt must not leave the temporary file behind.
  addEventListener("unload", releaseQuietly);

  return {
    isStream: !move,
    async write(bytes) {
      for (let done = 0; done < bytes.length;) done += await file.write(bytes.subarray(done)).catch(refuse);
    },
    async publish() {
      if (!isOpen) throw new Error(`${path} was closed before it was published`);
      if (pending) await Deno.rename(pending.from, pending.to).catch(refuse);
      pending = undefined;
    },
    close: () => Promise.resolve().then(release).catch(refuse),
    discard: () => Promise.resolve().then(releaseQuietly),
  };
}

/** Opens a temporary file beside the target. A device or a pipe is opened itself, as a rename would destroy it. */
async function openBeside(path: string): Promise<{ file: Deno.FsFile; move?: { from: string; to: string } }> {
  const existing = await Deno.stat(path).catch(ignoreMissing);
  if (existing) {
    // This also refuses a folder, and a write-protected file, which a rename would replace without asking.
    const file = await Deno.open(path, { write: true });
    if (!existing.isFile) return { file };
    file.close();
  }
  const to = await followLinks(path), from = join(dirname(to), `.crowdfold-${crypto.randomUUID()}.part`);
  const mode = (existing?.mode ?? 0o666) & 0o777;
  return { file: await Deno.open(from, { write: true, createNew: true, mode }), move: { from, to } };
}

/** The file that `path` leads to, whether or not it exists yet. A loop has already been refused by `stat`. */
async function followLinks(path: string): Promise<string> {
  const info = await Deno.lstat(path).catch(ignoreMissing);
  if (!info?.isSymlink) return path;
  return await followLinks(resolve(await Deno.realPath(dirname(path)), await Deno.readLink(path)));
}

function ignoreMissing(error: unknown): undefined {
  if (!(error instanceof Deno.errors.NotFound)) throw error;
}
