// The materials of OBJ and PLY files, which lie in other files. Each gives nothing for a model that has no look.
import type { Vec3 } from "../../math/vector.ts";
import { type LookFiles, plyTexturesOf } from "../../scenario/look-files.ts";
import { CLAY, type Material, type Palette, shareOr, textureIn, WHITE } from "../appearance.ts";
import type { Polygons } from "./polygons.ts";

export type PaletteReader = (
  polygons: Polygons,
  bytes: Uint8Array,
  file: string,
  files: LookFiles,
) => Promise<Palette | undefined>;

const colourOf = (parts: number[]): Vec3 => parts.map((part) => shareOr(part, 0)) as Vec3;

/** Colours are taken as linear, as Blender writes them. A texture's `-s` and `-o` are applied to `polygons`. */
export const objPalette: PaletteReader = async (polygons, bytes, file, files) => {
  const { materials: used, colours, sizes, uvs } = polygons, defined = await files.materials(bytes, file);
  const written = used!.names.map((name) => defined.get(name)), palette: Palette = { materials: [], images: [] };
  if (!colours && !written.some(Boolean)) return undefined;
  palette.materials = written.map((material, index): Material => {
    const { diffuse, emissive = [0, 0, 0], image } = material ?? {}, opacity = shareOr(material?.opacity, 1) || 1;
    const plain = { ...WHITE, name: used!.names[index], emissive: colourOf(emissive), opacity };
    const alphaMode = opacity < 1 ? "BLEND" : image ? "MASK" : "OPAQUE";
    // Exporters write a grey `Kd` beside a texture or vertex colours, and do not mean it to darken them.
    if (image && uvs) return { ...plain, alphaMode, texture: textureIn(palette, image) };
    return { ...plain, alphaMode, colour: colours ? WHITE.colour : diffuse ? colourOf(diffuse) : CLAY.colour };
  });
  for (let face = 0, corner = 0; uvs && face < sizes.length; face++) {
    const { scale: [su = 1, sv = 1] = [], offset: [ou = 0, ov = 0] = [] } = written[used!.ofFace[face]] ?? {};
    for (const end = corner + sizes[face]; corner < end; corner++) {
      uvs[2 * corner] = ou + su * uvs[2 * corner];
      uvs[2 * corner + 1] = 1 - ov - sv * (1 - uvs[2 * corner + 1]);
    }
  }
  return palette;
};

export const plyPalette: PaletteReader = async (polygons, bytes, file, files) => {
  const palette: Palette = { materials: [], images: [] }, plain = polygons.colours ? WHITE : CLAY;
  for (const name of polygons.uvs ? plyTexturesOf(bytes) : []) {
    const image = await files.image(name, file);
    palette.materials.push(image ? { ...WHITE, name, texture: textureIn(palette, image) } : plain);
  }
  if (palette.images.length === 0 && !polygons.colours) return undefined;
  // A scan with a texture has the same colours on its vertices, or grey ones.
  if (palette.images.length > 0) delete polygons.colours;
  const unknown = palette.materials.push(plain) - 1, { materials } = polygons;
  if (materials) materials.ofFace = materials.ofFace.map((number) => number in palette.materials ? number : unknown);
  return palette;
};
