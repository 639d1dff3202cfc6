// `crowdfold init`: writes a first scenario, and the schema that editors complete it from.
import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import { planStarter, type Starter } from "../commands/init/init.ts";
import { GOAL_NAMES, SCHEMA_NAME, type StarterMesh } from "../commands/init/text.ts";
import { InputError } from "../errors.ts";
import { createOutputFile } from "../host/deno/output-file.ts";
import type { OutputFile } from "../host/types.ts";
import { refuseForeignFormat } from "../mesh/formats/foreign.ts";
import { isMeshFile, MESH_FILE_IN_WORDS } from "../mesh/formats/read.ts";
import { scenarioJsonSchema } from "../scenario/json-schema.ts";
import { commandLine } from "./invocation.ts";
import { counted, figure, printJson, printNote, printRows, printWarnings, shellWord } from "./print.ts";

export interface InitOptions {
  output?: string;
  floors?: boolean;
  force?: boolean;
  json?: boolean;
}

export async function runInit(meshPath: string | undefined, options: InitOptions): Promise<void> {
  if (meshPath !== undefined && !isMeshFile(meshPath)) {
    refuseForeignFormat(meshPath);
    const hint = `\`init\` takes ${MESH_FILE_IN_WORDS}. To name the scenario that it writes, use -o.`;
    throw new InputError({ message: "this is not named as a mesh", place: { file: meshPath }, hint });
  }
  if (meshPath === undefined && options.floors) {
    const hint = `For example: ${commandLine("init")} level.obj --floors`;
    throw new InputError({ message: "--floors needs a mesh", hint });
  }
  const output = options.output ?? `${meshPath ? basename(meshPath, extname(meshPath)) : "scenario"}.yaml`;
  await checkOutput(output, options);
  // A place that cannot be written is refused before the work. Nothing is left there if the work is interrupted.
  await (await createOutputFile(output)).discard();
  const given = meshPath === undefined
    ? undefined
    : { path: meshPath, name: await nameFrom(output, meshPath), floors: options.floors };
  const starter = await planStarter(output, given);

  const schema = join(dirname(output), SCHEMA_NAME), schemaText = `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`;
  const texts = new Map([[output, starter.text]]), warnings = [...starter.warnings];
  if (options.force || !await exists(schema)) texts.set(schema, schemaText);
  else if (await Deno.readTextFile(schema).catch(() => "") !== schemaText) {
    warnings.push(`${schema} differs from this version's schema, and was kept. Delete it to get a new one next time.`);
  }
  await checkOutput(output, options);
  await writeAll(texts);
  printWarnings(warnings);
  report(starter, output, schema, warnings, options);
}

const exists = (path: string): Promise<boolean> => Deno.lstat(path).then(() => true, () => false);

async function checkOutput(output: string, { force }: InitOptions): Promise<void> {
  const place = output === "" ? undefined : { file: output };
  if (!/\.ya?ml$/i.test(output)) {
    throw new InputError({ message: "`init` writes a YAML file", place, hint: "Choose a name that ends in .yaml." });
  }
  if (force || !await exists(output)) return;
  const hint = "Choose another name with -o, or replace it with --force.";
  throw new InputError({ message: "this file already exists", place, hint });
}

/** The way from the scenario's folder to the mesh. Where a link would make `..` mean two things, the whole path. */
async function nameFrom(output: string, meshPath: string): Promise<string> {
  const folder = resolve(dirname(output)), way = relative(folder, resolve(meshPath));
  const real = (path: string): Promise<string | undefined> => Deno.realPath(path).catch(() => undefined);
  const holds = await real(resolve(await real(folder) ?? folder, way)) === await real(meshPath);
  return (holds ? way : resolve(meshPath)).replaceAll(sep, "/");
}

/** No file takes its name until all are whole. */
async function writeAll(texts: Map<string, string>): Promise<void> {
  const files: OutputFile[] = [];
  try {
    for (const [path, text] of texts) {
      files.push(await createOutputFile(path));
      await files.at(-1)!.write(new TextEncoder().encode(text));
    }
    for (const file of files) await file.publish().then(file.close);
  } finally {
    for (const file of files) await file.discard();
  }
}

function describeMesh(mesh: StarterMesh | undefined): string {
  if (!mesh) return "a generated planet";
  const { fit, side, up } = mesh;
  const size = fit.unit === "resized"
    ? `resized from ${figure(side)} to ${figure(fit.size)} m long`
    : `taken to be in ${fit.unit}, so ${figure(side * ("scale" in fit ? fit.scale : 1))} m long`;
  return `${size}, with ${up} up${mesh.floors ? ", floors only" : ""}`;
}

function report({ mesh, crowd }: Starter, output: string, schema: string, warnings: string[], options: InitOptions) {
  const { count, spawn, goals, duration } = crowd;
  if (options.json) {
    const { unit: _, ...scaling } = mesh?.fit ?? {};
    return printJson({
      scenario: output,
      schema,
      mesh: mesh ? { file: mesh.file, ...scaling, up: mesh.up, ...mesh.floors } : null,
      agents: count,
      spawn,
      goals: Object.fromEntries(goals.map((goal, i) => [GOAL_NAMES[i], goal])),
      duration,
      warnings,
    });
  }
  const where = spawn === "anywhere" ? "all over it" : "on a part of it";
  printRows([
    ["Scenario", output],
    ["Mesh", describeMesh(mesh)],
    ["Crowd", `${counted(count, "agent")} ${where}, with ${counted(goals.length, "goal")}`],
    ["Schema", `${schema}, for completion in editors`],
  ]);
  const word = shellWord(output), [view, sim] = ["view", "sim"].map(commandLine);
  printNote(`\nTo see it and pick points: ${view} ${word}\nTo run it: ${sim} ${word} --view`);
}
