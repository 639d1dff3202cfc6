// The texture layers: what the ground is painted with.
import { Color, type IUniform, RepeatWrapping, SRGBColorSpace, Texture } from "three";
import type { Terrain } from "../../src/terrain/types.ts";
import type { Context } from "../context.ts";

type Layers = NonNullable<Terrain["layers"]>;

/** Meadow, rock, upland and snow: the places that layers take when they have no alpha map. */
const LANDSCAPE = ["#587238", "#7b746c", "#8c8a58", "#f4f6fa"].map((color) => ({ color }));

/** In metres. */
const USUAL_TILE = 10;

export const terrainLayersOf = ({ layers }: Terrain): Layers =>
  layers?.length ? layers.slice(0, 4) : LANDSCAPE as Layers;

/** Defines `cover`. `onMap` is from 0 to 1 over the map, and `usual` has each layer's alpha by height and slope. */
export function coverShader(layers: Layers): string {
  const declarations = layers.map((_, k) => `
    uniform vec3 colour${k};
    uniform float tile${k};
    uniform sampler2D texture${k}, alpha${k};
    uniform bool hasTexture${k}, hasAlpha${k};`);
  const steps = layers.map(({ texture, alpha }, k) => {
    const own = texture ? `hasTexture${k} ? texture(texture${k}, plan / tile${k}).rgb : colour${k}` : `colour${k}`;
    const share = alpha ? `hasAlpha${k} ? texture(alpha${k}, onMap).r : usual[${k}]` : `usual[${k}]`;
    return `colour = mix(colour, ${own}, ${share});`;
  });
  return `${declarations.join("")}
    vec3 cover(vec2 plan, vec2 onMap, vec4 usual) {
      vec3 colour = colour0;
      ${steps.join("\n")}
      return colour;
    }
  `;
}

/** The images come later, and until then a layer has its plain colour. */
export function coverUniforms({ recording, stage, store, signal }: Context, layers: Layers): Record<string, IUniform> {
  const uniforms: Record<string, IUniform> = {};
  async function load(name: string, kind: "Texture" | "Alpha", k: number): Promise<void> {
    const agentIndex = uniforms[kind.toLowerCase() + k] = { value: null as Texture | null };
    const isLoaded = uniforms[`has${kind}${k}`] = { value: false };
    try {
      const bytes = await recording.ask("readImage", name);
      const image = await createImageBitmap(new Blob([bytes]), { colorSpaceConversion: "none" });
      if (signal.aborted) return;
      const tiling = { wrapS: RepeatWrapping, wrapT: RepeatWrapping, colorSpace: SRGBColorSpace, anisotropy: 4 };
      agentIndex.value = Object.assign(new Texture(image), kind === "Texture" ? tiling : {}, { needsUpdate: true });
      isLoaded.value = true;
      stage.redraw();
    } catch (error) {
      if (signal.aborted) return;
      const text = `The ground is drawn without ${name}: ${(error as Error).message}`;
      store.set({ notices: [...store.get().notices, { kind: "warning", text }] });
    }
  }
  layers.forEach(({ color, texture, tile = USUAL_TILE, alpha }, k) => {
    uniforms[`colour${k}`] = { value: new Color(color ?? LANDSCAPE[k].color) };
    uniforms[`tile${k}`] = { value: tile };
    if (texture) load(texture, "Texture", k);
    if (alpha) load(alpha, "Alpha", k);
  });
  return uniforms;
}
