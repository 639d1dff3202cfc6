// FBX, COLLADA and USD files hold whole scenes. This finds the other files that they need, which a scenario needs too.
import { decodeUri } from "./gltf-links.ts";
import type { TextureLink } from "./look-files.ts";
import type { ReadFile } from "./read-file.ts";
import { decodeText } from "./text.ts";

export const isSceneFile = (name: string): boolean => /\.(fbx|dae|usd[acz]?)$/i.test(name);

/** The name of the file that a COLLADA image's address stands for. */
export const colladaImageName = (address: string): string => decodeUri(address.trim()).replace(/^file:\/\//i, "");

function colladaTextures(bytes: Uint8Array): TextureLink[] {
  const entities: Record<string, string> = { amp: "&", apos: "'", quot: '"' };
  const [, library = ""] = decodeText(bytes).split(/<\/?library_images\b/, 2);
  return [...library.matchAll(/<(?:init_from|ref)>(?:<!\[CDATA\[)?([^<]+?)(?:\]\]>)?</g)].map(([, address]) => (
    { name: colladaImageName(address.replace(/&(amp|apos|quot);/g, (_, name) => entities[name])) }
  )).filter(({ name }) => name !== "");
}

/** The colour textures of a model, and the other layers of a USD stage by name. */
export async function sceneLinks(bytes: Uint8Array, file: string, readFile: ReadFile) {
  const layers = new Map<string, Uint8Array>();
  async function findTextures(): Promise<TextureLink[]> {
    if (/\.dae$/i.test(file)) return colladaTextures(bytes);
    if (/\.fbx$/i.test(file)) return [...(await import("./fbx.ts")).surveyFbx(bytes, file).textures.values()];
    return (await (await import("./usd/stage.ts")).openStage(bytes, file, readFile, layers)).colourTextures;
  }
  // The reader of meshes meets the same fault, and says what it is.
  return { textures: await findTextures().catch(() => []), layers };
}
