// Reads a model with its rig and its clips, in any format that can hold them.
import { isGltfFile } from "../../scenario/gltf-links.ts";
import { isSceneFile } from "../../scenario/scene-links.ts";
import type { readModel } from "./gltf/model.ts";

export const mayHaveClips = (file: string): boolean => isGltfFile(file) || isSceneFile(file);

export const readAnimated: typeof readModel = async (bytes, file, ...rest) =>
  isSceneFile(file)
    ? (await import("./scenes/read.ts")).readSceneModel(bytes, file, ...rest)
    : (await import("./gltf/model.ts")).readModel(bytes, file, ...rest);
