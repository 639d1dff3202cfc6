// A sweep's memory, from which it resumes: a line of JSON for each time it started, and for each finished run.
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { InputError } from "../errors.ts";
import { fileError } from "../host/deno/file-errors.ts";
import type { Summary } from "../recording/summary.ts";
import { listWords, quote } from "../wording.ts";
import type { PlannedRun, SweepPlan } from "./plan.ts";

export const FILES = { journal: "runs.jsonl", table: "results.csv", report: "report.html" };

export interface Journal extends Disposable {
  /** By key, the runs that had finished before. */
  earlier: Map<string, Summary>;
  /** Returns once the run is on the disk. */
  add(run: PlannedRun, summary: Summary): void;
}

/** All that has to agree for two sweeps to share their runs. */
type Identity = SweepPlan["hashes"] & { version: string; set: string[]; varied: string[] };

interface Line {
  sweep?: Identity;
  key?: string;
  summary?: Summary;
}

const NEWLINE = 10;

function refuse(file: string, message: string): never {
  throw new InputError({ message, place: { file }, hint: "Choose another folder with -o." });
}

function difference(theirs: Identity, ours: Identity): string | undefined {
  const differs = (key: keyof Identity): boolean => JSON.stringify(theirs[key]) !== JSON.stringify(ours[key]);
  const listed = (words: string[]): string => words.length > 0 ? listWords(words.map(quote), "and") : "nothing";
  if (differs("text")) return "of another scenario, or of this one before it was edited";
  if (differs("set")) return `that sets ${listed(theirs.set)}`;
  if (differs("varied")) return `that varies ${listed(theirs.varied)}`;
  if (differs("version")) return `made by Crowdfold ${theirs.version}`;
  const hashes = new Map(ours.files);
  const changed = theirs.files.find(([name, hash]) => (hashes.get(name) ?? hash) !== hash);
  return changed && `made with a different ${quote(changed[0])}`;
}

function parseLine(text: string): Line | undefined {
  try {
    const line: Line = JSON.parse(text), { sweep, key, summary } = line;
    const isWhole = sweep
      ? [sweep.set, sweep.varied, sweep.files, ...sweep.files].every(Array.isArray)
      : typeof key === "string" && typeof summary?.digest === "string" && Array.isArray(summary.warnings);
    return isWhole ? line : undefined;
  } catch {
    return undefined;
  }
}

/** The finished runs, and the length of the whole lines. A kill may have cut the last line short. */
function readJournal(bytes: Uint8Array, folder: string, ours: Identity): { earlier: Journal["earlier"]; end: number } {
  const earlier = new Map<string, Summary>(), decoder = new TextDecoder(), path = join(folder, FILES.journal);
  const opening = decoder.decode(bytes.subarray(0, '{"sweep":'.length));
  if (!'{"sweep":'.startsWith(opening)) refuse(path, "this is not the journal of a sweep");
  let end = 0, other: string | undefined;
  for (let number = 1, next; (next = bytes.indexOf(NEWLINE, end)) >= 0; end = next + 1, number++) {
    const line = parseLine(decoder.decode(bytes.subarray(end, next)));
    if (!line) {
      const hint = "Delete it to do that run again, or choose another folder with -o.";
      throw new InputError({ message: "this line is damaged", place: { file: path, line: number }, hint });
    }
    if (line.sweep) other ??= difference(line.sweep, ours);
    else earlier.set(line.key!, line.summary!);
  }
  // Where no run ever finished there is nothing to lose, and the user may just have mended the scenario.
  if (earlier.size === 0) return { earlier, end: 0 };
  if (other) refuse(folder, `this folder holds a sweep ${other}`);
  return { earlier, end };
}

async function claimFolder(folder: string): Promise<void> {
  if (folder === "") throw new InputError({ message: "the name of the output folder is empty" });
  const has = (name: string): Promise<boolean> => Deno.lstat(join(folder, name)).then(() => true, () => false);
  if ((await Deno.stat(folder).catch(() => undefined))?.isDirectory === false) refuse(folder, "this is not a folder");
  if (await has(FILES.journal)) return;
  for (const name of [FILES.table, FILES.report]) {
    if (await has(name)) refuse(folder, `this folder has a ${name} but no ${FILES.journal}, so it cannot be resumed`);
  }
  await Deno.mkdir(folder, { recursive: true }).catch((error) => Promise.reject(fileError(error, folder, "written")));
}

/** Throws an InputError, and changes nothing, if the folder holds another sweep or is in use. */
export async function openJournal(folder: string, { hashes, fixed, axes }: SweepPlan): Promise<Journal> {
  await claimFolder(folder);
  const path = join(folder, FILES.journal);
  const sweep: Identity = { version: manifest.version, ...hashes, set: fixed, varied: axes.map(({ path }) => path) };
  const file = await Deno.open(path, { read: true, write: true, create: true })
    .catch((error) => Promise.reject(fileError(error, path, "written")));
  function append(line: object): void {
    const bytes = new TextEncoder().encode(`${JSON.stringify(line)}\n`);
    try {
      for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
      file.syncDataSync();
    } catch (error) {
      throw fileError(error, path, "written");
    }
  }
  try {
    // The system lets go of the lock however the process ends. On Windows it also bars reading by another handle.
    if (!await file.tryLock(true)) refuse(folder, "another sweep is running in this folder");
    const bytes = new Uint8Array((await file.stat()).size);
    for (let done = 0; done < bytes.length;) done += await file.read(bytes.subarray(done)) ?? Infinity;
    const { earlier, end } = readJournal(bytes, folder, sweep);
    await file.truncate(end);
    await file.seek(end, Deno.SeekMode.Start);
    append({ sweep });
    return {
      earlier,
      add: ({ key, overrides, seed }, summary) => append({ key, overrides, seed, summary }),
      [Symbol.dispose]: () => file.close(),
    };
  } catch (error) {
    file.close();
    throw error;
  }
}
