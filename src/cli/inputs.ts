// Tells a user who gives a command the wrong kind of file what to do with it.
import { basename, extname } from "node:path";
import { InputError } from "../errors.ts";
import { refuseForeignFormat } from "../mesh/formats/foreign.ts";
import { isMeshFile } from "../mesh/formats/read.ts";
import { isRecordingFile } from "../recording/file.ts";
import { isPackFile, loadScenario } from "../scenario/load.ts";
import { MANIFEST_NAME } from "../scenario/pack-names.ts";
import type { Scenario } from "../scenario/types.ts";
import { quote } from "../wording.ts";
import { commandLine } from "./invocation.ts";
import { shellWord } from "./print.ts";

export interface SetOptions {
  /** Each `--set`, in order. */
  set?: string[];
}

export async function loadScenarioArgument(path: string, { set }: SetOptions): Promise<Scenario> {
  await refuseOtherKinds(path);
  return await loadScenario(path, { overrides: set });
}

/** For a command that was given something other than a scenario. */
export function refuseOverrides(path: string | undefined, { set }: SetOptions): void {
  if (!set) return;
  const place = path === undefined ? undefined : { file: path };
  throw new InputError({ message: "--set changes a scenario, and none is given", place });
}

const statOf = (path: string): Promise<Deno.FileInfo | undefined> => Deno.stat(path).catch(() => undefined);

async function scenarioNamed(stem: string): Promise<string | undefined> {
  for (const path of [`${stem}.yaml`, `${stem}.yml`]) if ((await statOf(path))?.isFile) return path;
}

/** For a recording that is missing, beside a scenario of the same name. */
export async function refuseUnrecorded(path: string): Promise<void> {
  if (!path.endsWith(".crowd") || await statOf(path)) return;
  const scenario = await scenarioNamed(path.slice(0, -".crowd".length));
  if (scenario === undefined) return;
  const hint = `To record it: ${commandLine("sim")} ${shellWord(scenario)} -o ${shellWord(path)}`;
  throw new InputError({ message: "there is no such file yet", place: { file: path }, hint });
}

/** An exported run or a sweep's report, as a friend may have sent. */
export async function refusePage(path: string): Promise<void> {
  if (!/\.html?$/i.test(path) || !(await statOf(path))?.isFile) return;
  const hint = "Open it in a browser, which is all that it needs.";
  throw new InputError({ message: "this is a web page, not a scenario or a recording", place: { file: path }, hint });
}

/** For a `command` that takes nothing but a recording. */
export async function expectRecording(path: string, command: string): Promise<void> {
  await refuseUnrecorded(path);
  await refusePage(path);
  if (await isPackFile(path) || /\.ya?ml$/i.test(path) && !await isRecordingFile(path)) {
    const hint = `Run it with \`sim\`, and ${command} the .crowd file that this writes.`;
    throw new InputError({ message: "this is a scenario, not a recording", place: { file: path }, hint });
  }
}

export async function refuseOtherKinds(path: string): Promise<void> {
  const place = { file: path }, stat = await statOf(path), exists = stat?.isFile;
  // The nearest name alone may be that of the scenario's mesh or its recording.
  const meant = stat ? undefined : await scenarioNamed(path);
  if (meant !== undefined) {
    throw new InputError({ message: `cannot find the file ${quote(path)}`, hint: `Did you mean ${quote(meant)}?` });
  }
  await refusePage(path);
  if (exists && basename(path) === MANIFEST_NAME) {
    const hint = "Name the zip, or the scenario beside this file.";
    throw new InputError({ message: "this is the manifest of a pack, not a scenario", place, hint });
  }
  if (exists && isMeshFile(path)) {
    const mesh = `mesh: { file: ${JSON.stringify(basename(path))}, size: 100 }`;
    const hint = `\`init\` writes a scenario for it. The shortest has two lines: \`${mesh}\` and \`agents: 500\`.`;
    throw new InputError({ message: "this is a mesh, not a scenario", place, hint });
  }
  if (exists) refuseForeignFormat(path);
  if (exists && await isRecordingFile(path)) {
    const hint = "Play it with `view`, or describe it with `info`.";
    throw new InputError({ message: "this is a recording, not a scenario", place, hint });
  }
}

/** A recording named as a table or a mesh would mislead, or replace one. A name with no ending may be a device. */
export function checkRecordingName(path: string): void {
  const ending = extname(path).toLowerCase();
  if (ending === "" || ending === ".crowd") return;
  const hint = "Choose a name that ends in .crowd. `export` turns a recording into other formats.";
  throw new InputError({ message: `\`sim\` writes a recording, not a ${ending} file`, place: { file: path }, hint });
}
