import { InputError } from "../../errors.ts";
import { LookFiles } from "../../scenario/look-files.ts";
import { decodeText } from "../../scenario/text.ts";
import type { ReadFile } from "../../scenario/read-file.ts";
import { quote } from "../../wording.ts";
import type { Mesh, ReadOptions } from "../mesh.ts";
import { refuseForeignFormat } from "./foreign.ts";
import { MAKE_FACES, MOST_MESH_BYTES, SIMPLIFY } from "./limits.ts";
import { readObj } from "./obj.ts";
import { readOff } from "./off.ts";
import { objPalette, type PaletteReader, plyPalette } from "./palettes.ts";
import { readPly } from "./ply.ts";
import { type Polygons, triangulatePolygons } from "./polygons.ts";
import { readStl } from "./stl.ts";

type Reader = (bytes: Uint8Array, file: string, readFile: ReadFile, options: ReadOptions) => Mesh | Promise<Mesh>;

const ofPolygons = (
  read: (bytes: Uint8Array, file: string, options: ReadOptions) => Polygons,
  readPalette?: PaletteReader,
): Reader =>
async (bytes, file, readFile, options) => {
  const polygons = read(bytes, file, options);
  const palette = options.appearance ? await readPalette?.(polygons, bytes, file, new LookFiles(readFile)) : undefined;
  return triangulatePolygons(polygons, palette);
};
const readGltf: Reader = async (...source) => (await (await import("./gltf/model.ts")).readModel(...source)).mesh;
const readScene: Reader = async (...source) =>
  (await (await import("./scenes/read.ts")).readSceneModel(...source)).mesh;

const READERS = new Map<string, Reader>([
  [".obj", ofPolygons(readObj, objPalette)],
  [".ply", ofPolygons(readPly, plyPalette)],
  [".stl", ofPolygons(readStl)],
  [".off", ofPolygons(readOff)],
  [".wkt", async (bytes, file) => (await import("./wkt.ts")).readWkt(bytes, file)],
  [".ifc", async (bytes, file, _, options) => (await import("./ifc/model.ts")).readIfc(bytes, file, options)],
  [".gltf", readGltf],
  [".glb", readGltf],
  [".fbx", readScene],
  [".dae", readScene],
  [".usd", readScene],
  [".usda", readScene],
  [".usdc", readScene],
  [".usdz", readScene],
]);

export const MESH_FILE_IN_WORDS = "an OBJ, PLY, STL, OFF, glTF, GLB, FBX, DAE, USD, IFC or WKT file";

/** What is often saved under a mesh's name: how it starts, what it is, and what to do. */
const IMPOSTORS = [
  ["version https://git-lfs", "a Git LFS pointer", "Run `git lfs pull` where the file came from."],
  ["<!doctype html", "a web page", "Download the raw file, and not the page that shows it."],
  ["pk\x03\x04", "a ZIP archive", "Unpack it first."],
  ["\x1f\ufffd\x08", "a gzip archive", "Unpack it first."],
];

const readNothing: ReadFile = (name) => {
  throw new InputError({ message: `the file ${quote(name)} is missing` });
};

function readerFor(fileName: string): Reader | undefined {
  return READERS.get(fileName.slice(fileName.lastIndexOf(".")).toLowerCase());
}

/** Whether the name ends as that of a mesh format that we read, in any letter case. */
export function isMeshFile(fileName: string): boolean {
  return readerFor(fileName) !== undefined;
}

/** From a glance at the file, so that a large plain one is not read a second time for nothing. */
export function mayHaveAppearance(bytes: Uint8Array, fileName: string): boolean {
  const start = decodeText(bytes.subarray(0, 1 << 16));
  if (/\.obj$/i.test(fileName)) return /^[ \t]*(mtllib|v([ \t]+[-+.\de]+){6})/im.test(start);
  if (/\.ply$/i.test(fileName)) return /^(property.*(red|\sr)\s*$|comment\s+TextureFile)/im.test(start);
  return !/\.(stl|off|wkt)$/i.test(fileName);
}

/**
 * The triangles of a mesh file, whose format is told by its name's ending. There is at least one.
 * `readFile` gives the files that it links to.
 */
export async function readMesh(
  bytes: Uint8Array,
  fileName: string,
  readFile = readNothing,
  options: ReadOptions = {},
): Promise<Mesh> {
  const refuse = (message: string, hint?: string) => new InputError({ message, place: { file: fileName }, hint });
  const reader = readerFor(fileName);
  if (!reader && /\.(png|tiff?)$/i.test(fileName)) {
    const hint = `If it holds heights, name it in a scenario as \`mesh: { heightmap: ${quote(fileName)} }\`.`;
    throw refuse("this is an image, not a mesh", hint);
  }
  refuseForeignFormat(fileName);
  if (!reader) {
    throw refuse("the name does not end as that of a mesh format", `Use one of ${[...READERS.keys()].join(", ")}.`);
  }
  if (bytes.length === 0) throw refuse("the file is empty, so it has no faces");
  if (bytes.length > MOST_MESH_BYTES) throw refuse("a mesh file can be at most 1 GB", SIMPLIFY);
  const start = new TextDecoder().decode(bytes.subarray(0, 64)).trimStart().toLowerCase();
  for (const [mark, what, hint] of IMPOSTORS) {
    // A USDZ is a ZIP archive.
    if (mark.startsWith("pk") && /\.usdz$/i.test(fileName)) continue;
    if (start.startsWith(mark)) throw refuse(`this is ${what}, not the mesh itself`, hint);
  }

  const mesh = await reader(bytes, fileName, readFile, options), vertexCount = mesh.positions.length / 3;
  if (mesh.triangles.length > 0) return mesh;
  if (vertexCount === 0) {
    throw refuse("the file has no vertices and no faces", "Check that its ending fits its format.");
  }
  throw refuse(
    `the file has ${vertexCount} vertices but no faces to walk on`,
    MAKE_FACES,
  );
}
