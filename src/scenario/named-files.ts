// Finds the files that a scenario names, even one with faults, and reads them.
import { InputError, type Problem } from "../errors.ts";
import { quote } from "../wording.ts";
import { type Finding, ifValid, isMap, type Path, type RawMap } from "./finding.ts";
import { isGltfFile, linkedFiles, splitGltf } from "./gltf-links.ts";
import { LookFiles } from "./look-files.ts";
import type { ReadFile } from "./read-file.ts";
import { isSceneFile, sceneLinks } from "./scene-links.ts";
import { fileName as fileNameSchema, shapeNames } from "./schema/mesh.ts";
import type { Scenario, ScenarioSource } from "./types.ts";

interface NamedFile {
  name: string;
  path: Path;
  /** Advice that beats the reader's, should the file be missing. */
  hint?: string;
  /** Whether it is a model that is drawn with its materials. */
  isShown?: boolean;
}

/** All but the script, whose imports are known only once it is read. */
export function namedFiles(file: RawMap): NamedFile[] {
  return [
    ...meshFile(file.mesh),
    ...terrainFiles(file.mesh),
    ...morphFiles(file.deform),
    ...objectFiles(file.objects),
    ...steeringFile(file),
    ...characterFiles(file.agents),
  ];
}

function meshFile(mesh: unknown): NamedFile[] {
  const name = ifValid(fileNameSchema, isMap(mesh) ? mesh.file : mesh);
  if (name === undefined) return [];
  const hint = shapeNames.includes(name) ? `For the generated shape, write \`mesh: { shape: ${name} }\`.` : undefined;
  return [{ name, path: isMap(mesh) ? ["mesh", "file"] : ["mesh"], hint, isShown: true }];
}

function terrainFiles(mesh: unknown): NamedFile[] {
  const named = (owner: unknown, path: Path, keys: string[]) =>
    keys.flatMap((key) => {
      const name = isMap(owner) ? ifValid(fileNameSchema, owner[key]) : undefined;
      return name === undefined ? [] : [{ name, path: ["mesh", ...path, key] }];
    });
  if (!isMap(mesh)) return [];
  const layers = Array.isArray(mesh.layers) ? mesh.layers : [];
  return [
    ...named(mesh, [], ["heightmap", "mask"]),
    ...named(mesh.displace, ["displace"], ["map"]),
    ...layers.flatMap((layer, index) => named(layer, ["layers", index], ["texture", "alpha"])),
  ];
}

function objectFiles(objects: unknown): NamedFile[] {
  return (Array.isArray(objects) ? objects : []).flatMap((object, index) => {
    const name = isMap(object) ? ifValid(fileNameSchema, object.file) : undefined;
    return name === undefined ? [] : [{ name, path: ["objects", index, "file"] }];
  });
}

function morphFiles(deform: unknown): NamedFile[] {
  return (Array.isArray(deform) ? deform : []).flatMap((deformer, index) => {
    const name = isMap(deformer) && deformer.type === "morph" ? ifValid(fileNameSchema, deformer.file) : undefined;
    return name === undefined ? [] : [{ name, path: ["deform", index, "file"] }];
  });
}

function characterFiles(groups: unknown): NamedFile[] {
  return (Array.isArray(groups) ? groups : []).flatMap((group, index) => {
    const name = isMap(group) && isMap(group.look) ? ifValid(fileNameSchema, group.look.file) : undefined;
    return name === undefined ? [] : [{ name, path: ["agents", index, "look", "file"], isShown: true }];
  });
}

function steeringFile({ avoidance }: RawMap): NamedFile[] {
  const name = ifValid(fileNameSchema, isMap(avoidance) && avoidance.file);
  return name === undefined ? [] : [{ name, path: ["avoidance", "file"] }];
}

/** Adds the script and all that it imports to `files`, and returns what is wrong with them. */
export async function readScript(
  name: string,
  placeOf: ScenarioSource["placeOf"],
  readFile: ReadFile,
  files: Map<string, Uint8Array>,
): Promise<Problem[]> {
  const { bundleScript } = await import("./bundle-script.ts");
  try {
    const bundle = await bundleScript(name, placeOf, (other) => readFile(other, true));
    for (const [other, bytes] of bundle.files) files.set(other, bytes);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.problems;
  }
}

export async function readFiles(named: NamedFile[], readFile: ReadFile) {
  const files = new Map<string, Uint8Array>(), unread: Finding[] = [], warnings: Finding[] = [];
  for (const { name, path, hint, isShown } of named) {
    try {
      const bytes = await readFile(name);
      const linked = isGltfFile(name) ? linkedFiles(splitGltf(bytes, name).json, name) : [];
      files.set(name, bytes);
      for (const [, other] of linked) files.set(other, await readFile(other));
      const looks = new LookFiles(readFile);
      if (isShown) await looks.gather(bytes, name);
      if (isSceneFile(name)) {
        const { layers, textures } = await sceneLinks(bytes, name, readFile);
        for (const [other, contents] of layers) files.set(other, contents);
        for (const texture of isShown ? textures : []) await looks.linked(texture, name);
      }
      for (const [other, contents] of looks.found) files.set(other, contents);
      const [fault, ...more] = looks.faults, others = more.length > 0 ? `, and ${more.length} more cannot be used` : "";
      const advice = "It is drawn without that. To have it drawn, put the file beside the model.";
      if (fault) warnings.push({ path, message: `in ${quote(name)}, ${fault}${others}`, hint: advice });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unread.push(...error.problems.map((problem) => ({ path, message: problem.message, hint: hint ?? problem.hint })));
    }
  }
  return { files, unread, warnings };
}

/** A file that was read with the scenario. */
export function scenarioFile({ source }: Scenario, name: string): Uint8Array {
  const bytes = source.files.get(name);
  if (!bytes) throw new InputError({ message: `the file "${name}" is missing`, place: source.placeOf(["mesh"]) });
  return bytes;
}
