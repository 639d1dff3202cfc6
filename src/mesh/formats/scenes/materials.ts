// From three's materials to a palette.
import * as three from "three";
import type { Vec3 } from "../../../math/vector.ts";
import type { TextureLink } from "../../../scenario/look-files.ts";
import { type Material, type Palette, shareOr, textureIn, WHITE, type Wrap } from "../../appearance.ts";
import type { LoadedScene } from "./scene.ts";

export type SceneMaterial = three.Material & Partial<three.MeshStandardMaterial>;

const WRAPS: Record<number, Wrap> = { [three.ClampToEdgeWrapping]: "clamp", [three.MirroredRepeatWrapping]: "mirror" };

/** Whether the loader has made it up, for faces that have none. A USD mesh may have given it a colour. */
export const isStandIn = ({ name, color }: SceneMaterial): boolean =>
  name === three.Loader.DEFAULT_MATERIAL_NAME && [0xffffff, 0xcccccc, 0xff00ff].includes(color!.getHex());

export async function scenePalette(
  materials: SceneMaterial[],
  { linkOf, isSrgb }: LoadedScene,
  read: (link: TextureLink) => Promise<Uint8Array | undefined>,
): Promise<Palette> {
  const palette: Palette = { materials: [], images: [] };
  function colourOf(colour = new three.Color(0), factor = 1): Vec3 {
    const { r, g, b } = isSrgb ? colour.clone().convertLinearToSRGB() : colour;
    return [r, g, b].map((part) => shareOr(factor * part, 0)) as Vec3;
  }
  for (const source of materials) {
    const { map } = source, link = map && linkOf(map), image = link && await read(link);
    // Exporters disagree on which end of the scale is opaque, and nobody means a surface that cannot be seen.
    const opacity = shareOr(source.opacity, 1) || 1;
    const material: Material = {
      ...WHITE,
      name: source.name === three.Loader.DEFAULT_MATERIAL_NAME ? "" : source.name,
      // A texture takes the place of the colour, except in USD.
      colour: image && isSrgb ? WHITE.colour : colourOf(source.color),
      opacity,
      emissive: source.emissiveMap ? [0, 0, 0] : colourOf(source.emissive, source.emissiveIntensity),
      metallic: source.metalnessMap ? 0 : shareOr(source.metalness, 0),
      roughness: source.roughnessMap ? WHITE.roughness : shareOr(source.roughness, WHITE.roughness),
      alphaMode: opacity < 1 ? "BLEND" : image && (source.transparent || source.alphaTest > 0) ? "MASK" : "OPAQUE",
    };
    if (image) {
      material.texture = {
        ...textureIn(palette, image),
        wrap: [WRAPS[map.wrapS] ?? "repeat", WRAPS[map.wrapT] ?? "repeat"],
      };
    }
    palette.materials.push(material);
  }
  return palette;
}
