// The outside of a glTF file: its JSON, and the other files that it needs. A scenario needs those too.
import type { GLTF } from "@gltf-transform/core";
import { InputError } from "../errors.ts";
import { quote } from "../wording.ts";
import { isMap, type RawMap } from "./finding.ts";
import { decodeText } from "./text.ts";

const GLB_MAGIC = 0x46546c67, GLB_HEADER = 12, CHUNK_HEADER = 8;

export const isGltfFile = (name: string): boolean => /\.(gltf|glb)$/i.test(name);

/** `binary` is the second chunk of a GLB. */
export function splitGltf(bytes: Uint8Array, file: string): { json: RawMap; binary?: Uint8Array } {
  const refuse = (message: string): never => {
    throw new InputError({ message, place: { file } });
  };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), chunks: Uint8Array[] = [];
  if (bytes.length >= GLB_HEADER && view.getUint32(0, true) === GLB_MAGIC) {
    if (view.getUint32(4, true) !== 2) refuse("only version 2 of glTF can be read");
    for (let at = GLB_HEADER; at + CHUNK_HEADER <= bytes.length && chunks.length < 2;) {
      const start = at + CHUNK_HEADER;
      at = start + view.getUint32(at, true);
      if (at > bytes.length) refuse("the file is cut short");
      chunks.push(bytes.subarray(start, at));
    }
  }
  let json: unknown;
  try {
    json = JSON.parse(decodeText(chunks[0] ?? bytes));
  } catch {
    const isBegun = /^\s*\{/.test(decodeText((chunks[0] ?? bytes).subarray(0, 64)));
    refuse(isBegun ? "the model's JSON is damaged or cut short" : "this is neither a GLB nor the JSON of a glTF");
  }
  if (!isMap(json) || !isMap(json.asset)) return refuse("this is not a glTF: it has no `asset`");
  if (!String(json.asset.version).startsWith("2")) refuse("only version 2 of glTF can be read");
  return { json, binary: chunks[1] };
}

/** Whether the buffer only repeats compressed data, for readers that have no meshopt. */
function isFallback({ extensions }: RawMap): boolean {
  return isMap(extensions) &&
    Object.entries(extensions).some(([name, value]) => /meshopt/.test(name) && isMap(value) && value.fallback === true);
}

/** By URI: the name of each buffer's file, relative to where `file` is relative to. */
export function linkedFiles(json: RawMap, file: string): Map<string, string> {
  const uris = (Array.isArray(json.buffers) ? json.buffers : []).map((buffer) =>
    isMap(buffer) && !isFallback(buffer) ? buffer.uri : undefined
  );
  const folder = file.slice(0, file.search(/[^\\/]*$/));
  return new Map(
    uris.filter((uri) => typeof uri === "string").filter((uri) => !uri.startsWith("data:")).map((uri) => {
      const name = decodeUri(uri);
      // These files go into the recording, so a model from a stranger must not name any file that it likes.
      if (/^~?[\\/]|:|(^|[\\/])\.\.([\\/]|$)/.test(name)) {
        const hint = "Put the file beside the model or below it, or export a .glb.";
        throw new InputError({
          message: `the buffer ${quote(uri)} is outside the model's folder`,
          place: { file },
          hint,
        });
      }
      return [uri, folder + name];
    }),
  );
}

/** A percent sign that starts no code stands for itself. */
export const decodeUri = (uri: string): string =>
  uri.replace(/(%[0-9a-f]{2})+/gi, (codes) => new TextDecoder().decode(Uint8Array.fromHex(codes.replaceAll("%", ""))));

/** The texture that gives a material its colour, also in the older model of specularity and glossiness. */
export function colourTextureOf(material: GLTF.IMaterial | undefined): GLTF.ITextureInfo | undefined {
  const older = material?.extensions?.KHR_materials_pbrSpecularGlossiness as { diffuseTexture?: GLTF.ITextureInfo };
  return material?.pbrMetallicRoughness?.baseColorTexture ?? older?.diffuseTexture;
}

/** The image of that texture. Undefined if the material has no texture, and null if it has no image that we can use. */
export function colourImageOf(json: object, material: GLTF.IMaterial): GLTF.IImage | null | undefined {
  const { textures, images } = json as GLTF.IGLTF, texture = textures?.[colourTextureOf(material)?.index ?? -1];
  const webp = texture?.extensions?.EXT_texture_webp as { source?: number } | undefined;
  return texture && (images?.[texture.source ?? webp?.source ?? -1] ?? null);
}
