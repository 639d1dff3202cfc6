// A temporary file for what has to be written in another order than it is made.
import type { Spool } from "../types.ts";
import { fileError } from "./file-errors.ts";

export function createSpool(): Spool & Disposable {
  let path = "the temporary folder", size = 0;
  function guarded<Result>(action: "read" | "written", work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw fileError(error, path, action);
    }
  }
  const file = guarded("written", () => {
    path = Deno.makeTempFileSync({ prefix: "crowdfold-" });
    try {
      return Deno.openSync(path, { read: true, write: true });
    } finally {
      // An open file with no name goes when the process does, even if that is killed.
      Deno.removeSync(path);
    }
  });
  function readAt(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    file.seekSync(offset, Deno.SeekMode.Start);
    for (let done = 0; done < length;) {
      const count = file.readSync(bytes.subarray(done));
      if (count === null) throw new Error("it was cut short");
      done += count;
    }
    return bytes;
  }
  const readerOf = (offset: number, length: number) => () => guarded("read", () => readAt(offset, length));
  return {
    keep(bytes) {
      guarded("written", () => {
        file.seekSync(size, Deno.SeekMode.Start);
        for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
      });
      size += bytes.length;
      return readerOf(size - bytes.length, bytes.length);
    },
    [Symbol.dispose]: () => file.close(),
  };
}
