// An SQLite file as a stream of bytes. SQLite has to seek, so the file is first made in the temporary folder.
import { DatabaseSync } from "node:sqlite";
import { MachineError } from "../../errors.ts";
import type { Database } from "../types.ts";
import { fileError } from "./file-errors.ts";

export async function* databaseBlocks(fill: (database: Database) => Promise<void>): AsyncGenerator<Uint8Array> {
  const path = await Deno.makeTempFile({ prefix: "crowdfold-" }).catch((error) => {
    throw fileError(error, "the temporary folder", "written");
  });
  let database: DatabaseSync | undefined;
  function remove(): void {
    removeEventListener("unload", remove);
    if (database?.isOpen) database.close();
    Deno.removeSync(path);
  }
  // `Deno.exit` runs no `finally`, and an interrupt must not leave the file behind.
  addEventListener("unload", remove);
  try {
    database = new DatabaseSync(path);
    // Nothing is ever rolled back: after a failure the file is thrown away.
    database.exec("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN");
    await fill(database);
    database.exec("COMMIT");
    database.close();
    yield* (await Deno.open(path)).readable;
  } catch (error) {
    if ((error as { code?: string }).code !== "ERR_SQLITE_ERROR") throw error;
    throw new MachineError(`${path}: cannot be written: ${(error as Error).message}`, { cause: error });
  } finally {
    remove();
  }
}
