// A model's materials and textures in the glTF.
import { type Document, ImageUtils, type Material as GltfMaterial, TextureInfo } from "@gltf-transform/core";
import { EXTTextureWebP, KHRMaterialsUnlit } from "@gltf-transform/extensions";
import type { Vec3 } from "../../../math/vector.ts";
import { type Appearance, shareOr } from "../../../mesh/appearance.ts";

/** A file names one only if it needs it. */
export const EXTENSIONS = [EXTTextureWebP, KHRMaterialsUnlit];

const { REPEAT, CLAMP_TO_EDGE, MIRRORED_REPEAT } = TextureInfo.WrapMode;
const WRAP_MODES = new Map([["clamp", CLAMP_TO_EDGE], ["mirror", MIRRORED_REPEAT]]);

const shares = (colour: Vec3): Vec3 => colour.map((part) => shareOr(part, 0)) as Vec3;

/** Undefined if the bytes do not begin as an image does. */
function mimeTypeOf(image: Uint8Array): string | undefined {
  try {
    const type = ImageUtils.getMimeType(image);
    return type && ImageUtils.getSize(image, type) ? type : undefined;
  } catch {
    return undefined;
  }
}

/** Gives the function that adds a material by its number. Materials share their images. */
export function materialMaker(document: Document, { materials, images, uvs }: Appearance, warnings: string[]) {
  EXTTextureWebP.register();
  const textures = new Map<number, ReturnType<typeof addTexture>>();
  function addTexture(index: number) {
    const image = images[index].slice(), type = mimeTypeOf(image);
    if (!type) return void warnings.push("a texture is damaged, so its part of the model is plain");
    if (type === "image/webp") document.createExtension(EXTTextureWebP).setRequired(true);
    return document.createTexture(`Texture ${index + 1}`).setImage(image).setMimeType(type);
  }
  return (index: number): GltfMaterial => {
    const { name, colour, opacity, emissive, metallic, roughness, alphaMode, cutoff, texture, ...flags } =
      materials[index];
    const material = document.createMaterial(name || `Material ${index + 1}`)
      .setBaseColorFactor([...shares(colour), shareOr(opacity, 1)]).setEmissiveFactor(shares(emissive))
      .setMetallicFactor(shareOr(metallic, 0)).setRoughnessFactor(shareOr(roughness, 1))
      .setDoubleSided(flags.isDoubleSided);
    if (alphaMode === "MASK" || alphaMode === "BLEND") material.setAlphaMode(alphaMode);
    if (alphaMode === "MASK") material.setAlphaCutoff(shareOr(cutoff, 0.5));
    if (flags.isUnlit) {
      material.setExtension("KHR_materials_unlit", document.createExtension(KHRMaterialsUnlit).createUnlit());
    }
    if (!texture || !uvs) return material;
    if (!textures.has(texture.image)) textures.set(texture.image, addTexture(texture.image));
    material.setBaseColorTexture(textures.get(texture.image) ?? null).getBaseColorTextureInfo()
      ?.setWrapS(WRAP_MODES.get(texture.wrap[0]) ?? REPEAT).setWrapT(WRAP_MODES.get(texture.wrap[1]) ?? REPEAT)
      .setMagFilter(texture.isPixelated ? TextureInfo.MagFilter.NEAREST : TextureInfo.MagFilter.LINEAR);
    return material;
  };
}
