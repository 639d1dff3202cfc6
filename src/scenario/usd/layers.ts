// Finds and opens the files of a USD stage, on disk or within a .usdz.
import { unzipSync } from "fflate";
import { dirname, join, relative } from "pathe";
import { InputError } from "../../errors.ts";
import { ModelDamage, tooLarge, valueTally } from "../damage.ts";
import type { TextureLink } from "../look-files.ts";
import type { ReadFile } from "../read-file.ts";
import { decodeText } from "../text.ts";
import { parseUsdc } from "./crate.ts";
import { SpecType, type UsdSpecs } from "./layer.ts";
import { parseUsda } from "./text.ts";

export interface UsdLayer {
  /** A file within an archive is named as if the archive were a folder. */
  name: string;
  specs: UsdSpecs;
  /** The names of the prims and the properties under each path. */
  prims: Map<string, string[]>;
  properties: Map<string, string[]>;
}

const MOST_UNPACKED_BYTES = 2 ** 30;
const isAbsolute = (path: string) => /^\/|:|(^|\/)~\//.test(path);

export class UsdLayers {
  /** The names of the layers that could not be had, as they were written. */
  readonly missing = new Set<string>();
  readonly #opened = new Map<string, UsdLayer | undefined>();
  readonly #unpacked = new Map<string, Uint8Array>();
  readonly #tally: (count: number) => void;
  #unpackedBytes = 0;

  /** `found` gets each layer that is read with `readFile`. */
  constructor(readonly file: string, readonly readFile: ReadFile, readonly found: Map<string, Uint8Array>) {
    this.#tally = valueTally(file);
  }

  open(bytes: Uint8Array, name: string): UsdLayer {
    const start = decodeText(bytes.subarray(0, 32)).trimStart();
    if (start.startsWith("PK") && !this.#unpacked.has(name)) return this.#unpack(bytes, name);
    if (!/^(PXR-USDC|#usda)/.test(start)) {
      throw new InputError({ message: "this is neither a binary USD nor one in text", place: { file: name } });
    }
    const specs = start.startsWith("#") ? parseUsda(decodeText(bytes), name) : parseUsdc(bytes, this.#tally);
    const layer: UsdLayer = { name, specs, prims: new Map(), properties: new Map() };
    for (const [path, { specType }] of Object.entries(specs)) {
      const isPrim = specType === SpecType.prim, cut = path.lastIndexOf(isPrim ? "/" : ".");
      if (path === "/" || !isPrim && specType !== SpecType.attribute && specType !== SpecType.relationship) continue;
      const index = isPrim ? layer.prims : layer.properties, owner = path.slice(0, cut) || "/";
      if (!index.has(owner)) index.set(owner, []);
      index.get(owner)!.push(path.slice(cut + 1));
    }
    this.#opened.set(name, layer);
    return layer;
  }

  /** These files go into the recording, so a model from a stranger gets only USD, from its folder or the scenario's. */
  async linked(written: string, owner: UsdLayer): Promise<UsdLayer | undefined> {
    const path = written.replaceAll("\\", "/"), name = join(dirname(owner.name), path);
    if (!this.#opened.has(name)) {
      const held = this.#unpacked.get(name), isAllowed = !isAbsolute(path) && /\.usd[acz]?$/i.test(path);
      const bytes = isAllowed ? held ?? await this.#read(name) : undefined;
      if (bytes && !held) this.found.set(name, bytes);
      this.#opened.set(name, bytes && this.open(bytes, name));
      if (!bytes) this.missing.add(written);
    }
    return this.#opened.get(name);
  }

  /** Its name is relative to the stage's own file. */
  texture(written: string, owner: UsdLayer): TextureLink {
    const path = written.replaceAll("\\", "/"), name = join(dirname(owner.name), path);
    const bytes = this.#unpacked.get(name), isInArchive = this.#unpacked.has(owner.name);
    return { name: isAbsolute(path) || isInArchive ? path : this.#fromStage(name), bytes };
  }

  #fromStage(name: string): string {
    // Both are put under a root, since `relative` would ask for the current folder.
    const root = "/_".repeat(64);
    return relative(join(root, dirname(this.file)), join(root, name));
  }

  async #read(name: string): Promise<Uint8Array | undefined> {
    try {
      return await this.readFile(name, this.#fromStage(name).startsWith("../"));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  #unpack(archive: Uint8Array, name: string): UsdLayer {
    const names: string[] = [];
    let entries: Record<string, Uint8Array>;
    try {
      entries = unzipSync(archive, {
        filter: (entry) => {
          this.#unpackedBytes += Math.max(entry.size, entry.originalSize);
          if (this.#unpackedBytes > MOST_UNPACKED_BYTES) throw tooLarge(this.file, "more than 1 GB when unpacked");
          return names.push(entry.name) > 0;
        },
      });
    } catch (error) {
      throw error instanceof InputError ? error : new ModelDamage("its archive is cut short, or cannot be unpacked");
    }
    for (const entry of names) this.#unpacked.set(join(name, entry), entries[entry]);
    const first = names.find((entry) => /\.usd[ac]?$/i.test(entry));
    if (!first) throw new ModelDamage("its archive has no USD file");
    return this.open(entries[first], join(name, first));
  }
}
