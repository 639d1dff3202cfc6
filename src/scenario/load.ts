// Loads a scenario from disk.
import { dirname } from "node:path";
import { InputError } from "../errors.ts";
import { readFileIn } from "./files.ts";
import { parseScenario } from "./parse.ts";
import { decodeText } from "./text.ts";
import type { Scenario } from "./types.ts";

/** Reads and checks the scenario at `path`, with every file that it names. Throws an InputError with all its problems. */
export async function loadScenario(path: string): Promise<Scenario> {
  const text = decodeText(await readFileIn(".", path));
  if (text.includes("\0")) {
    const hint = "A scenario is a YAML file. It names its mesh in a line such as `mesh: bunny.obj`.";
    throw new InputError({ place: { file: path }, message: "this is a binary file, not a scenario", hint });
  }
  return await parseScenario(text, path, (name) => readFileIn(dirname(path), name));
}
