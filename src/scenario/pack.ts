// A scenario with every file that it needs, as one zip.
import { zipSync } from "fflate";
import product from "../../package.json" with { type: "json" };
import { InputError } from "../errors.ts";
import { host } from "../host/host.ts";
import { formatNumber, quote } from "../wording.ts";
import { MAX_PACK_BYTES, MAX_PACK_FILES, MAX_SCENARIO_BYTES } from "./limits.ts";
import { PACK_FORMAT, type PackedFile, type PackManifest, parseManifest } from "./pack-manifest.ts";
import { carriedReader, createPlacer, escapes, folded, MANIFEST_NAME } from "./pack-names.ts";
import { listZip, type RefusePack, type ZipEntry } from "./pack-zip.ts";
import { parseScenario } from "./parse.ts";
import type { Scenario, ScenarioSource } from "./types.ts";

export type PackSource = Pick<ScenarioSource, "fileName" | "text" | "files"> & { overrides?: string[] };

const MAX_MANIFEST_BYTES = 16e6;

function hashOf(bytes: Uint8Array): string {
  const hash = host.createSha256();
  hash.update(bytes);
  return hash.hex();
}

const total = (sizes: number[]): number => sizes.reduce((sum, size) => sum + size, 0);

/** The same input gives the same bytes. Throws an InputError if no pack may be that large. */
export async function createPack(source: PackSource): Promise<Uint8Array> {
  return (await Promise.try(assemblePack, source)).bytes;
}

export function assemblePack(source: PackSource): { bytes: Uint8Array; manifest: PackManifest } {
  const refuse: RefusePack = (message, hint) => {
    throw new InputError({ message, hint, place: { file: source.fileName } });
  };
  if (source.files.size > MAX_PACK_FILES) refuse(`a pack may hold ${formatNumber(MAX_PACK_FILES)} files at most`);
  const place = createPlacer(), entries = new Map<string, Uint8Array>(), encoder = new TextEncoder();
  function add(name: string, bytes: Uint8Array): PackedFile {
    const sha256 = hashOf(bytes), path = place(name, sha256);
    entries.set(path, bytes);
    return { name, path, sha256 };
  }
  const text = encoder.encode(source.text);
  const manifest: PackManifest = {
    format: PACK_FORMAT,
    writtenBy: product.version,
    scenario: add(source.fileName, text),
    overrides: source.overrides ?? [],
    files: [...source.files.keys()].sort().map((name) => add(name, source.files.get(name)!)),
  };
  const listing = encoder.encode(JSON.stringify(manifest, null, 2) + "\n");
  checkSize("the manifest", listing.length, MAX_MANIFEST_BYTES, refuse);
  const sizes = [listing, text, ...source.files.values()].map(({ length }) => length);
  checkSize("the pack", total(sizes), MAX_PACK_BYTES, refuse);
  // A zip's dates are in local time, so this one is written alike in every time zone.
  const bytes = zipSync({ [MANIFEST_NAME]: listing, ...Object.fromEntries(entries) }, { mtime: new Date(2000, 0, 1) });
  return { bytes, manifest };
}

/**
 * The scenario in a pack, which reads nothing outside it. `name` is what messages call the pack, and `overrides` come
 * after those stored in it. Throws an InputError.
 */
export async function loadPack(bytes: Uint8Array, name: string, overrides: string[] = []): Promise<Scenario> {
  const { fileName, text, files, overrides: stored } = openPack(bytes, name);
  return await parseScenario(text, `${name}/${fileName}`, carriedReader(files, "pack"), [...stored, ...overrides]);
}

/** What `createPack` was given, with every name, size and hash checked. */
export function openPack(bytes: Uint8Array, name: string): Required<PackSource> {
  const refuse: RefusePack = (message, hint) => {
    throw new InputError({ message, hint, place: { file: name } });
  };
  const entries = checkEntries(listZip(bytes, refuse), refuse);
  const listing = entries.get(MANIFEST_NAME) ??
    refuse(`this zip is not a pack: it has no ${MANIFEST_NAME}`, "Unzip it, or make a pack with `pack`.");
  checkSize("the manifest", listing.size, MAX_MANIFEST_BYTES, refuse);
  const { scenario, files, overrides } = parseManifest(listing.read(), refuse);
  const entryOf = ({ path }: PackedFile): ZipEntry =>
    entries.get(path) ?? refuse(`the pack lacks ${quote(path)}, which its manifest lists`);
  checkSize("the scenario", entryOf(scenario).size, MAX_SCENARIO_BYTES, refuse);
  // An entry counts once for each name that leads to it, as it will in memory and in a recording.
  checkSize("the pack", total([scenario, ...files].map((file) => entryOf(file).size)), MAX_PACK_BYTES, refuse);

  function read(file: PackedFile): Uint8Array {
    const contents = entryOf(file).read();
    if (hashOf(contents) === file.sha256) return contents;
    const hint = "It was damaged or changed after packing. To change a pack, unzip it and pack its scenario again.";
    return refuse(`${quote(file.path)} does not have the hash that the manifest gives`, hint);
  }
  const contents = new Map<string, Uint8Array>();
  for (const file of files) {
    if (contents.has(file.name)) refuse(`the manifest lists ${quote(file.name)} twice`);
    contents.set(file.name, read(file));
  }
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(read(scenario));
  return { fileName: scenario.name, text, files: contents, overrides };
}

/** We never unzip to disk, but the pack's next reader may. */
function checkEntries(entries: ZipEntry[], refuse: RefusePack): Map<string, ZipEntry> {
  const seen = new Set<string>();
  for (const { name } of entries) {
    if (escapes(name)) refuse(`the name ${quote(name)} leads out of the pack`, "Do not unzip this file.");
    const key = folded(name).split(/[\\/]/).filter((part) => part !== "" && part !== ".").join("/");
    if (seen.has(key)) refuse(`the pack holds ${quote(name)} twice`);
    seen.add(key);
  }
  checkSize("the pack", total(entries.map(({ size }) => size)), MAX_PACK_BYTES, refuse);
  return new Map(entries.map((entry) => [entry.name, entry]));
}

function checkSize(what: string, size: number, most: number, refuse: RefusePack): void {
  const [has, limit] = [size, most].map((bytes) => formatNumber(Math.ceil(bytes / 1e6)));
  if (size > most) refuse(`${what} has ${has} MB when unpacked, and the limit is ${limit} MB`);
}
