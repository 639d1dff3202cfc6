// `crowdfold pack`: writes one zip with a scenario and every file that it needs.
import { extname } from "node:path";
import { InputError } from "../errors.ts";
import { createOutputFile } from "../host/deno/output-file.ts";
import type { PackManifest } from "../scenario/pack-manifest.ts";
import { assemblePack } from "../scenario/pack.ts";
import { quote } from "../wording.ts";
import { loadScenarioArgument, type SetOptions } from "./inputs.ts";
import { byteSize, printJson, printRows, printWarnings, type Row } from "./print.ts";
import { recordingName } from "./sim.ts";

export interface PackOptions extends SetOptions {
  output?: string;
  json?: boolean;
}

export async function runPack(path: string, options: PackOptions): Promise<void> {
  const { name, source } = await loadScenarioArgument(path, options);
  const output = options.output ?? recordingName(name).replace(/crowd$/, "zip");
  await checkOutput(output, path);
  const { bytes, manifest } = assemblePack(source), warnings = unzipWarnings(manifest);
  const file = await createOutputFile(output);
  try {
    await file.write(bytes);
    await file.publish();
    await file.close();
  } finally {
    await file.discard();
  }
  printWarnings(warnings);
  if (options.json) return printJson({ output, bytes: bytes.length, ...manifest, warnings });
  printRows([
    ["Scenario", manifest.scenario.name],
    ...manifest.overrides.map((override): Row => ["Set", override]),
    ...manifest.files.map(({ name }): Row => ["File", `${name} (${byteSize(source.files.get(name)!.length)})`]),
    ["Pack", `${output} (${byteSize(bytes.length)})`],
  ]);
}

/** No file that a scenario names is a zip, so the ending keeps them all safe. */
async function checkOutput(output: string, input: string): Promise<void> {
  const place = { file: output };
  if (extname(output).toLowerCase() !== ".zip") {
    throw new InputError({ message: "`pack` writes a zip", place, hint: "Choose a name that ends in .zip." });
  }
  const [from, to] = await Promise.all([input, output].map((name) => Deno.realPath(name).catch(() => undefined)));
  if (to !== undefined && from === to) {
    throw new InputError({ message: "the pack would replace its own input", place, hint: "Name another with -o." });
  }
}

function unzipWarnings({ files }: PackManifest): string[] {
  return files.filter(({ name, path }) => path.startsWith("elsewhere-") && !name.includes(path)).map(({ name, path }) =>
    `${quote(name)} is stored as ${quote(path)}. The pack runs as it is; unzipped, its scenario needs the new name.`
  );
}
