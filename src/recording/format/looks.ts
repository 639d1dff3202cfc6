// The section of looks. An image that lies within one of the scenario's files is stored as its place there.
import { type Palette, WHITE } from "../../mesh/appearance.ts";
import { type Looks, POSES } from "../looks.ts";
import type { RecordingHeader } from "../types.ts";
import { isMesh, isPoint } from "./contents.ts";
import { ensure, isCount, isRecord } from "./damage.ts";

type Files = Map<string, Uint8Array>;

export function packLooks({ model, characters }: Looks, files: Files): unknown {
  function placeOf(image: Uint8Array): unknown {
    for (const [file, bytes] of files) {
      const offset = image.byteOffset - bytes.byteOffset, { length } = image;
      if (bytes.buffer === image.buffer && offset >= 0 && offset + length <= bytes.length) {
        return { file, offset, length };
      }
    }
    return image;
  }
  const packed = (palette: Palette) => ({ ...palette, images: palette.images.map(placeOf) });
  return {
    ...model && { model: { ...model, appearance: packed(model.appearance) } },
    characters: characters.map(packed),
  };
}

/** Checks all that drawing and exporting rely on. */
export async function unpackLooks(
  content: unknown,
  header: RecordingHeader,
  readFiles: () => Promise<Files>,
): Promise<Looks> {
  ensure(isRecord(content) && Array.isArray(content.characters), "it is empty");
  const { model, characters } = content;
  let files: Files | undefined;
  for (const palette of [...model === undefined ? [] : [isRecord(model) && model.appearance], ...characters]) {
    ensure(
      isRecord(palette) && Array.isArray(palette.images) && Array.isArray(palette.materials),
      "it has no materials",
    );
    const { images, materials } = palette;
    for (const [i, image] of images.entries()) {
      if (image instanceof Uint8Array) continue;
      const bytes = (files ??= await readFiles()).get(image?.file);
      ensure(!!bytes && isCount(image.offset) && isCount(image.length), "an image is missing");
      images[i] = bytes.slice(image.offset, image.offset + image.length);
    }
    ensure(materials.every((material) => isMaterial(material, images.length)), "a material is broken");
  }
  const looks = content as unknown as Looks;
  ensure(!looks.model || isModel(looks.model, header), "the model is broken");
  ensure(looks.characters.every(isCharacter), "a character is broken");
  return looks;
}

function isMaterial(material: unknown, imageCount: number): boolean {
  if (!isRecord(material)) return false;
  const { colour, emissive, texture } = material;
  return Object.entries(WHITE).every(([key, value]) => typeof material[key] === typeof value) &&
    isPoint(colour) && isPoint(emissive) &&
    (texture === undefined ||
      (isRecord(texture) && isCount(texture.image) && texture.image < imageCount && Array.isArray(texture.wrap)));
}

const areIndices = (list: unknown, end: number): list is Uint32Array =>
  list instanceof Uint32Array && list.every((index) => index < end);

const fit = ({ uvs, colours }: { uvs?: unknown; colours?: unknown }, count: number): boolean =>
  (uvs === undefined || (uvs instanceof Float32Array && uvs.length === 2 * count)) &&
  (colours === undefined || (colours instanceof Uint8Array && colours.length === 3 * count));

function isModel({ mesh, appearance }: NonNullable<Looks["model"]>, { surface }: RecordingHeader): boolean {
  if (mesh !== undefined && !isMesh(mesh)) return false;
  const corners = (mesh ?? surface).triangles.length, { ofFace, materials } = appearance;
  return areIndices(ofFace, materials.length) && 3 * ofFace.length === corners && fit(appearance, corners);
}

function isCharacter(character: Looks["characters"][0]): boolean {
  const { levels, walk, idle, materials, reach, stride, height = 1, walkSeconds, idleSeconds } = character;
  if (!(walk instanceof Float32Array && idle instanceof Float32Array && Array.isArray(levels))) return false;
  const count = walk.length / 3 / POSES;
  return isCount(count) && count > 0 && idle.length === walk.length && levels.length > 0 &&
    [reach, stride, height, walkSeconds, idleSeconds].every((value) => Number.isFinite(value) && value > 0) &&
    levels.every((level) =>
      Array.isArray(level) &&
      level.every((primitive) =>
        isRecord(primitive) && isCount(primitive.material) && primitive.material < materials.length &&
        areIndices(primitive.vertices, count) && areIndices(primitive.triangles, primitive.vertices.length) &&
        fit(primitive, primitive.vertices.length)
      )
    );
}
