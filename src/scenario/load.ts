// Loads a scenario from disk.
import { dirname } from "pathe";
import { InputError } from "../errors.ts";
import { host } from "../host/host.ts";
import { MAX_FILE_BYTES, MAX_SCENARIO_BYTES } from "./limits.ts";
import { startsAsZip } from "./pack-zip.ts";
import { parseScenario } from "./parse.ts";
import { decodeText } from "./text.ts";
import type { Scenario } from "./types.ts";

/** Changes to make to a scenario as it is loaded. */
export interface LoadOptions {
  /** Changes to what the file says, each `path=value` as for `--set`. */
  overrides?: string[];
}

/**
 * Reads and checks the scenario or the pack at `path`, with every file that it names. Throws an InputError with all its
 * problems.
 */
export async function loadScenario(path: string, { overrides }: LoadOptions = {}): Promise<Scenario> {
  if (await isPackFile(path)) {
    return await (await import("./pack.ts")).loadPack(await readFileIn(".", path), path, overrides);
  }
  return await parseScenario(await readScenarioText(path), path, folderReader(dirname(path)), overrides);
}

/** Whether the file starts as a zip, whatever its name. */
export async function isPackFile(path: string): Promise<boolean> {
  return startsAsZip(await host.readStart(path, 4));
}

/** The bytes of the file `name`, which is absolute or relative to `folder`. Throws an InputError if there are none. */
export function readFileIn(folder: string, name: string, mostBytes = MAX_FILE_BYTES): Promise<Uint8Array> {
  return host.readFile(folder, name, { mostBytes });
}

/** Reads the files of the scenario in `folder`. */
export function folderReader(folder: string): (name: string, isConfined?: boolean) => Promise<Uint8Array> {
  return (name, isConfined) => host.readFile(folder, name, { mostBytes: MAX_FILE_BYTES, isConfined });
}

export async function readScenarioText(path: string): Promise<string> {
  const text = decodeText(await readFileIn(".", path, MAX_SCENARIO_BYTES));
  if (text.includes("\0")) {
    const hint = "A scenario is a YAML file. It names its mesh in a line such as `mesh: bunny.obj`.";
    throw new InputError({ place: { file: path }, message: "this is a binary file, not a scenario", hint });
  }
  return text;
}
