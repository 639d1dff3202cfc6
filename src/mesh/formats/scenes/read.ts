// Reads FBX, COLLADA and USD. Each loader is imported only when a file needs it.
import { InputError } from "../../../errors.ts";
import { ModelDamage, refusingDamage } from "../../../scenario/damage.ts";
import { LookFiles } from "../../../scenario/look-files.ts";
import type { ReadFile } from "../../../scenario/read-file.ts";
import type { ReadOptions } from "../../mesh.ts";
import { type GltfModel, modelOfDocument } from "../gltf/model.ts";
import { type Failing, failingIn } from "../limits.ts";
import { documentOfScene } from "./document.ts";
import { scenePalette } from "./materials.ts";
import type { LoadedScene } from "./scene.ts";

async function load(bytes: Uint8Array, file: string, readFile: ReadFile): Promise<LoadedScene> {
  if (/\.fbx$/i.test(file)) return (await import("./fbx.ts")).loadFbx(bytes, file);
  if (/\.dae$/i.test(file)) return (await import("./collada.ts")).loadCollada(bytes, file);
  return await (await import("./usd.ts")).loadUsd(bytes, file, readFile);
}

export function readSceneModel(
  bytes: Uint8Array,
  file: string,
  readFile: ReadFile,
  options: ReadOptions = {},
): Promise<GltfModel> {
  const at: Failing = failingIn(file);
  return refusingDamage(file, async () => {
    const scene = await load(bytes, file, readFile), { document, materials } = documentOfScene(scene, options);
    const files = new LookFiles(readFile), { warnings = [] } = scene;
    const palette = options.appearance
      ? await scenePalette(materials, scene, (link) => files.linked(link, file))
      : undefined;
    let model: GltfModel;
    try {
      model = modelOfDocument(document, at, palette);
    } catch (error) {
      throw error instanceof Error && error.constructor === Error ? new ModelDamage(error.message) : error;
    }
    if (model.mesh.triangles.length > 0) return { ...model, mesh: { ...model.mesh, ...warnings[0] && { warnings } } };
    if (warnings[0]) throw new InputError(warnings);
    return at.fail(
      "the file has no faces to walk on",
      "Only polygon meshes are read. Turn curves, NURBS or points into those, and export it again.",
    );
  });
}
