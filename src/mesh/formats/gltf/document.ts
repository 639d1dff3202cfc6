// Opens a glTF or GLB with glTF-Transform, with everything left out that does not shape the surface.
import { type Document, GLB_BUFFER, type JSONDocument, Logger, WebIO } from "@gltf-transform/core";
import { InputError } from "../../../errors.ts";
import { linkedFiles, splitGltf } from "../../../scenario/gltf-links.ts";
import type { ReadFile } from "../../../scenario/parse.ts";
import { checkExtents } from "./extents.ts";

const COMPRESSION = /draco|meshopt/i;

export async function openGltf(bytes: Uint8Array, file: string, readFile: ReadFile): Promise<Document> {
  const { json, binary } = splitGltf(bytes, file),
    resources: Record<string, Uint8Array> = binary ? { [GLB_BUFFER]: binary } : {};
  const compression = [json.extensionsRequired].flat().find((name) => COMPRESSION.test(String(name)));
  if (compression) {
    const message = `the model is compressed with ${COMPRESSION.exec(String(compression))![0]}, which cannot be read`;
    throw new InputError({ message, place: { file }, hint: "Export it again with compression turned off." });
  }
  for (const [uri, name] of linkedFiles(json, file)) resources[uri] = await readFile(name);
  checkExtents(json as unknown as JSONDocument["json"], resources);
  const bare = { ...json, images: [], textures: [], materials: [], extensionsUsed: [], extensionsRequired: [] };
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  return await io.readJSON({ json: bare, resources } as unknown as JSONDocument);
}
