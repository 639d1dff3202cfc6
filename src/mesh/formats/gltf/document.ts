// Opens a glTF or GLB with glTF-Transform, with everything left out that does not shape the surface.
import { type Document, type JSONDocument, Logger, WebIO } from "@gltf-transform/core";
import { linkedFiles, splitGltf } from "../../../scenario/gltf-links.ts";
import type { ReadFile } from "../../../scenario/read-file.ts";
import type { ReadOptions } from "../../mesh.ts";
import { type Failing, MAKE_FACES } from "../limits.ts";
import { quoteToken } from "../scanner.ts";
import { expandDraco } from "./draco.ts";
import { checkExtents } from "./extents.ts";
import { type Asset, embedded, primitivesOf } from "./json.ts";
import { expandMeshopt } from "./meshopt.ts";
import { emptyUnused, keepSurface, unknownGeometry } from "./trim.ts";

export async function loadAsset(bytes: Uint8Array, file: string, readFile: ReadFile): Promise<Asset> {
  const { json, binary } = splitGltf(bytes, file), linked = new Map<string, Uint8Array>();
  for (const [uri, name] of linkedFiles(json, file)) linked.set(uri, await readFile(name));
  const whole = { accessors: [], bufferViews: [], meshes: [], nodes: [], ...json } as unknown as Asset["json"];
  const buffers = (whole.buffers ?? []).map(({ uri }, index) =>
    (uri?.startsWith("data:") ? embedded(uri) : uri ? linked.get(uri) : index === 0 ? binary : undefined) ??
      new Uint8Array()
  );
  return { json: whole, buffers };
}

export async function openGltf(asset: Asset, at: Failing, options: ReadOptions): Promise<Document> {
  const unknown = unknownGeometry(asset);
  if (unknown) {
    at.fail(`the geometry needs the extension ${quoteToken(unknown)}, which cannot be read`, "Export it without that.");
  }
  const hasPrimitives = primitivesOf(asset).length > 0;
  keepSurface(asset, options);
  if (hasPrimitives && primitivesOf(asset).length === 0) {
    at.fail("the model has only points or lines, and no faces to walk on", MAKE_FACES);
  }
  await expandDraco(asset, at);
  emptyUnused(asset);
  await expandMeshopt(asset, at);
  // Where a sparse block has no offset, glTF-Transform would take that of its accessor.
  for (const { sparse } of asset.json.accessors) {
    for (const block of sparse ? [sparse.indices, sparse.values] : []) block.byteOffset ??= 0;
  }
  // Early exporters wrote a stride of 0 for data that is packed tightly.
  for (const view of asset.json.bufferViews) if (view.byteStride === 0) delete view.byteStride;
  checkExtents(asset);

  const buffers = asset.buffers.map(({ length }, index) => ({ uri: `${index}.bin`, byteLength: length }));
  const resources = Object.fromEntries(buffers.map(({ uri }, index) => [uri, asset.buffers[index]]));
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  return await io.readJSON({ json: { ...asset.json, buffers }, resources } as JSONDocument);
}
