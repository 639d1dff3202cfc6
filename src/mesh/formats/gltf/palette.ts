// A glTF's materials and their images. A value that makes no sense gives way to the default.
import type { GLTF } from "@gltf-transform/core";
import type { Vec3 } from "../../../math/vector.ts";
import { colourImageOf, colourTextureOf, decodeUri } from "../../../scenario/gltf-links.ts";
import { imageTypeOf, type LookFiles } from "../../../scenario/look-files.ts";
import { type Material, type Palette, shareOr, textureIn, type Wrap } from "../../appearance.ts";
import { type Asset, embedded, gltfBytes } from "./json.ts";

const WRAPS: Record<number, Wrap> = { 33071: "clamp", 33648: "mirror" };
const NEAREST = 9728;

export async function paletteOf(asset: Asset, file: string, files: LookFiles): Promise<Palette> {
  const { materials = [], textures, samplers, bufferViews } = asset.json;
  const palette: Palette = { materials: [], images: [] }, images = new Map<GLTF.IImage, Uint8Array | undefined>();
  async function read({ uri, bufferView = -1 }: GLTF.IImage): Promise<Uint8Array | undefined> {
    if (uri && !uri.startsWith("data:")) return await files.image(decodeUri(uri), file);
    const bytes = uri ? embedded(uri) : gltfBytes(asset, bufferViews[bufferView], "an image");
    return imageTypeOf(bytes) ? bytes : undefined;
  }
  for (const written of materials) {
    const material = factorsOf(written), source = colourImageOf(asset.json, written);
    if (source && !images.has(source)) images.set(source, await read(source));
    const image = source && images.get(source);
    if (image) {
      const { wrapS = 0, wrapT = 0, magFilter } =
        samplers?.[textures![colourTextureOf(written)!.index].sampler ?? -1] ?? {};
      const wrap: [Wrap, Wrap] = [WRAPS[wrapS] ?? "repeat", WRAPS[wrapT] ?? "repeat"];
      material.texture = { ...textureIn(palette, image), wrap, isPixelated: magFilter === NEAREST };
    }
    palette.materials.push(material);
  }
  return palette;
}

function factorsOf(material: GLTF.IMaterial): Material {
  const { pbrMetallicRoughness: pbr = {}, extensions = {}, alphaMode } = material;
  const older = extensions.KHR_materials_pbrSpecularGlossiness as { diffuseFactor?: number[] } | undefined;
  const glass = extensions.KHR_materials_transmission as { transmissionFactor?: number } | undefined;
  const base = pbr.baseColorFactor ?? older?.diffuseFactor, clearness = 0.75 * shareOr(glass?.transmissionFactor, 0);
  const colourOf = (parts: number[] | undefined, fallback: number): Vec3 =>
    [0, 1, 2].map((i) => shareOr(parts?.[i], fallback)) as Vec3;
  // Without their textures, which we do not keep, these factors would hold all over the model.
  const hasMetalMap = !!pbr.metallicRoughnessTexture || !!older,
    glow = material.emissiveTexture ? [] : material.emissiveFactor;
  return {
    name: String(material.name ?? ""),
    colour: colourOf(base, 1),
    opacity: shareOr(base?.[3], 1) * (1 - clearness),
    emissive: colourOf(glow, 0),
    metallic: hasMetalMap ? 0 : shareOr(pbr.metallicFactor, 1),
    roughness: hasMetalMap ? 0.8 : shareOr(pbr.roughnessFactor, 1),
    alphaMode: alphaMode === "BLEND" || clearness > 0 ? "BLEND" : alphaMode === "MASK" ? "MASK" : "OPAQUE",
    cutoff: shareOr(material.alphaCutoff, 0.5),
    isDoubleSided: material.doubleSided === true,
    isUnlit: !!extensions.KHR_materials_unlit,
  };
}
