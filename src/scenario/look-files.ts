// The files that give a model its look: material libraries and textures. A run needs none of them.
import { basename, dirname, join } from "pathe";
import { InputError } from "../errors.ts";
import { quote } from "../wording.ts";
import { colourImageOf, decodeUri, isGltfFile, splitGltf } from "./gltf-links.ts";
import { librariesOf, type MtlMaterial, parseMtl } from "./mtl.ts";
import type { ReadFile } from "./read-file.ts";
import { decodeText } from "./text.ts";

const SIGNATURES = { "image/png": /^\x89PNG/, "image/jpeg": /^\xff\xd8\xff/, "image/webp": /^RIFF[^]{4}WEBP/ };

/** Undefined for anything but the three kinds that every browser draws and a glTF can hold. */
export function imageTypeOf(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
}

/** A texture by the name that the model has for it, with its bytes if the model holds them. */
export interface TextureLink {
  name: string;
  bytes?: Uint8Array;
}

/**
 * Finds what a model links to, and notes what it has found and what is amiss. These files go into the recording, so a
 * model from a stranger gets only images and material libraries, from its own folder or the scenario's.
 */
export class LookFiles {
  readonly found = new Map<string, Uint8Array>();
  readonly faults = new Set<string>();

  constructor(readonly readFile: ReadFile) {}

  /** `written` is the name as the file `owner` has it. */
  async image(written: string, owner: string): Promise<Uint8Array | undefined> {
    const [name, bytes] = await this.#find(written, owner, "texture") ?? [];
    if (name && bytes && imageTypeOf(bytes)) return this.found.set(name, bytes).get(name);
    if (name) this.faults.add(`the texture ${quote(written)} is not a PNG, JPEG or WebP image`);
  }

  /** An image that the model holds, or else the file that it names. */
  async linked({ name, bytes }: TextureLink, owner: string): Promise<Uint8Array | undefined> {
    if (!bytes) return await this.image(name, owner);
    if (imageTypeOf(bytes)) return bytes;
    this.faults.add(`the texture ${quote(name)} is not a PNG, JPEG or WebP image`);
  }

  /** Of an OBJ, each with its texture if that is there. */
  async materials(obj: Uint8Array, owner: string): Promise<Map<string, MtlMaterial & { image?: Uint8Array }>> {
    const materials = new Map<string, MtlMaterial & { image?: Uint8Array }>();
    for (const written of librariesOf(obj).filter((name) => /\.mtl$/i.test(name))) {
      const [library, bytes] = await this.#find(written, owner, "material library") ?? [];
      if (!library || !bytes) continue;
      this.found.set(library, bytes);
      for (const [name, material] of parseMtl(bytes)) {
        materials.set(name, {
          ...material,
          image: material.texture ? await this.image(material.texture, library) : undefined,
        });
      }
    }
    return materials;
  }

  /** All that a model links to. */
  async gather(bytes: Uint8Array, name: string): Promise<void> {
    if (/\.obj$/i.test(name)) await this.materials(bytes, name);
    if (/\.ply$/i.test(name)) { for (const written of plyTexturesOf(bytes)) await this.image(written, name); }
    if (!isGltfFile(name)) return;
    const { json } = splitGltf(bytes, name);
    for (const material of Array.isArray(json.materials) ? json.materials : []) {
      const image = colourImageOf(json, material);
      if (image === null) this.faults.add("a texture is in a format that cannot be drawn, such as KTX2");
      else if (typeof image?.uri === "string" && !image.uri.startsWith("data:")) {
        await this.image(decodeUri(image.uri), name);
      }
    }
  }

  /** Exporters often write the path on the artist's machine, so the file is also looked for beside the model. */
  async #find(written: string, owner: string, noun: string): Promise<[name: string, bytes: Uint8Array] | undefined> {
    const path = written.replaceAll("\\", "/"), isRelative = !/^\/|:|(^|\/)~\//.test(path), bare = basename(path);
    for (const place of new Set([...isRelative ? [path] : [], bare, `textures/${bare}`])) {
      const name = join(dirname(owner.replaceAll("\\", "/")), place);
      try {
        return [name, this.found.get(name) ?? await this.readFile(name, place.split("/").includes(".."))];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    this.faults.add(`the ${noun} ${quote(written)} is missing`);
  }
}

/** As MeshLab and scanners name them. */
export function plyTexturesOf(bytes: Uint8Array): string[] {
  const [header] = decodeText(bytes.subarray(0, 1 << 16)).split("end_header", 1);
  return [...header.matchAll(/^comment\s+TextureFile\s+(.*\S)/gim)].map(([, name]) => name);
}
