// A model's materials under the viewer's own light.
import {
  ClampToEdgeWrapping,
  DoubleSide,
  FrontSide,
  type IUniform,
  LinearFilter,
  MirroredRepeatWrapping,
  NearestFilter,
  RepeatWrapping,
  type ShaderMaterial,
  SRGBColorSpace,
  Texture,
} from "three";
import type { Material, Palette } from "../../src/mesh/appearance.ts";
import { solidMaterial } from "../scene/materials.ts";

export type Images = (Texture | undefined)[];

const WRAPPINGS = { repeat: RepeatWrapping, clamp: ClampToEdgeWrapping, mirror: MirroredRepeatWrapping };

const fragment = /* glsl */ `
  uniform vec4 base;
  uniform vec3 emissive;
  uniform float cutoff, recolouring;
  uniform sampler2D map;
  varying vec3 viewNormal, tint, agentColour;
  centroid varying vec2 onMap;
  void main() {
    vec4 colour = base * vec4(tint, 1.0);
    #ifdef HAS_MAP
      colour *= texture(map, onMap);
    #endif
    #ifdef IS_MASK
      if (colour.a < cutoff) discard;
    #endif
    colour.rgb = mix(colour.rgb, agentColour, recolouring);
    #ifndef IS_UNLIT
      // Some light comes from everywhere, so that a colour can be told in the shade too.
      colour.rgb = 0.16 * colour.rgb + light(0.86 * colour.rgb, gl_FrontFacing ? viewNormal : -viewNormal) + emissive;
    #endif
    #ifndef IS_BLEND
      colour.a = 1.0;
    #endif
    paint(colour.rgb, colour.a);
  }
`;

/** They are decoded from their bytes, so no address is ever asked for. */
export function loadImages({ images }: Palette, warnings: string[]): Promise<Images> {
  const options = { premultiplyAlpha: "none", colorSpaceConversion: "none" } as const;
  return Promise.all(images.map((bytes) =>
    createImageBitmap(new Blob([bytes as BlobPart]), options).then(
      (bitmap) => Object.assign(new Texture(bitmap), { colorSpace: SRGBColorSpace, flipY: false, anisotropy: 4 }),
      () => void warnings.push("A texture is damaged, so its part of the model is drawn plain."),
    )
  ));
}

/** `vertex` sets the varyings above. With the uniform `recolouring`, its `agentColour` takes the material's place. */
export function createMaterial(
  { colour, opacity, emissive, cutoff, alphaMode, isDoubleSided, isUnlit, texture }: Material,
  images: Images,
  vertex: string,
  more: Record<string, IUniform> = {},
): ShaderMaterial {
  const map = texture && images[texture.image]?.clone(), isBlend = alphaMode === "BLEND";
  if (map) {
    [map.wrapS, map.wrapT] = [0, 1].map((axis) => WRAPPINGS[texture.wrap[axis]] ?? RepeatWrapping);
    map.magFilter = texture.isPixelated ? NearestFilter : LinearFilter;
  }
  const values = { base: [...colour, opacity], emissive, cutoff, map, recolouring: 0 };
  const uniforms = { ...Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }])), ...more };
  const material = solidMaterial({ vertex, fragment, uniforms }, {
    side: isDoubleSided ? DoubleSide : FrontSide,
    transparent: isBlend,
    depthWrite: !isBlend,
  });
  Object.assign(material.defines, {
    HAS_MAP: !!map,
    IS_MASK: alphaMode === "MASK",
    IS_BLEND: isBlend,
    IS_UNLIT: isUnlit,
  });
  return material;
}
