// From what the visitor gave to a draft, and from a draft to a scenario.
import { dirname, join } from "pathe";
import { InputError } from "../../src/errors.ts";
import { isMeshFile } from "../../src/mesh/formats/read.ts";
import { carriedReader } from "../../src/scenario/pack-names.ts";
import { startsAsZip } from "../../src/scenario/pack-zip.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import type { ReadFile } from "../../src/scenario/read-file.ts";
import { decodeText } from "../../src/scenario/text.ts";
import type { Scenario } from "../../src/scenario/types.ts";
import { quote } from "../../src/wording.ts";
import type { Draft } from "../draft.ts";
import { fetchExample } from "../examples.ts";

/** Reads what the visitor gave, or else an example's file. A file that was dropped has lost its folder. */
function readerFor({ name: scenario, files }: Pick<Draft, "name" | "files">): ReadFile {
  const read = carriedReader(files, "page");
  const given = (name: string) => Promise.try(read, name).catch(() => undefined);
  return async (name) => {
    const bytes = await given(name) ?? await given(name.split(/[\\/]/).at(-1)!) ??
      await fetchExample(join(dirname(scenario), name));
    if (bytes) return bytes;
    const hint = "Drop it on the page. A scenario reads only the files that you give it, and those of the examples.";
    throw new InputError({ message: `the page does not have the file ${quote(name)}`, hint });
  };
}

export const parseDraft = (draft: Draft): Promise<Scenario> =>
  parseScenario(draft.text, draft.name, readerFor(draft), draft.overrides);

/** A pack or a scenario takes the draft's place, and so does a model that the draft does not name. Other files join it. */
export async function withFiles(draft: Draft, given: File[], floors: boolean): Promise<Draft & { model?: string }> {
  const files = new Map<string, Uint8Array>();
  for (const file of given) files.set(file.name, new Uint8Array(await file.arrayBuffer()));
  const names = [...files.keys()], all = new Map([...draft.files, ...files]);

  const pack = names.find((name) => startsAsZip(files.get(name)!));
  if (pack) {
    const { fileName, ...contents } = (await import("../../src/scenario/pack.ts")).openPack(files.get(pack)!, pack);
    return { name: fileName, ...contents };
  }
  const scenario = names.find((name) => /\.ya?ml$/i.test(name));
  if (scenario) {
    all.delete(scenario);
    return { name: scenario, text: decodeText(files.get(scenario)!), files: all };
  }
  // A comment may name a model too.
  const settings = draft.text.replace(/(^|\s)#.*/g, ""), model = names.find(isMeshFile);
  if (!model || (settings.includes(model) && !floors)) return { ...draft, files: all };
  const name = model.replace(/\.\w+$/, ".yaml"), { planStarter } = await import("../../src/commands/init/init.ts");
  const { text } = await planStarter(name, { path: model, name: model, floors, read: readerFor({ name, files }) });
  return { name, text: text.replace(/^# yaml-language-server.*\n+/, ""), files, model };
}
