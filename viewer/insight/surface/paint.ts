// Draws a SurfaceMap in the colours of a scale, with isolines if asked.
import { Color, DataTexture, FloatType, RedFormat } from "three";
import { type Scale, shadesOf } from "../../colourings/scale.ts";
import type { Context } from "../../context.ts";
import { CORNER_WEIGHTS, createOverlay } from "../overlay.ts";
import type { SurfaceMap } from "../work/lattice.ts";

export interface Painting {
  map: SurfaceMap;
  scale: Scale;
  /** Between isolines, in the scale's unit. */
  interval?: number;
}

/** Of the textures that stand in for arrays. */
const WIDTH = 4096;
const SHADES = 17;

const READ = /* glsl */ `
  float read(highp sampler2D list, int index) {
    return texelFetch(list, ivec2(index % ${WIDTH}, index / ${WIDTH}), 0).r;
  }
`;

const vertex = /* glsl */ `
  uniform highp sampler2D divisions, firstNodes;
  flat varying int n, first;
  varying vec3 weights, viewNormal;
  ${READ}
  void main() {
    n = int(read(divisions, gl_VertexID / 3));
    first = int(read(firstNodes, gl_VertexID / 3));
    weights = ${CORNER_WEIGHTS};
    viewNormal = normalMatrix * normal;
    place(position);
  }
`;

const fragment = /* glsl */ `
  uniform highp sampler2D values;
  uniform vec3 shades[${SHADES}];
  uniform float top, interval;
  flat varying int n, first;
  varying vec3 weights, viewNormal;
  ${READ}
  float node(int i, int j) { return read(values, first + i + j * (2 * n + 3 - j) / 2); }

  float valueAt(vec2 uv) {
    vec2 point = uv * float(n);
    int j = clamp(int(point.y), 0, n - 1), i = clamp(int(point.x), 0, n - 1 - j);
    vec2 part = point - vec2(i, j);
    float right = node(i + 1, j), above = node(i, j + 1), rest = 1.0 - part.x - part.y;
    if (rest < 0.0 && i + j < n - 1) return (1.0 - part.y) * right + (1.0 - part.x) * above - rest * node(i + 1, j + 1);
    return part.x * right + part.y * above + rest * node(i, j);
  }

  // Lines fade out where they come too close together to be told apart.
  float isoline(float level, float halfWidth) {
    float perPixel = max(length(vec2(dFdx(level), dFdy(level))), 1e-6);
    float cover = clamp(halfWidth + 0.5 - abs(level - round(level)) / perPixel, 0.0, 1.0);
    return cover * step(0.5, level) * (1.0 - smoothstep(0.15, 0.4, perPixel));
  }

  void main() {
    // At the edge of a sliver the pixel's centre can lie far outside it.
    vec3 inside = max(weights, 0.0);
    float value = valueAt(inside.yz / (inside.x + inside.y + inside.z));
    float shade = clamp(value / top, 0.0, 1.0) * ${SHADES - 1}.0;
    int low = min(int(shade), ${SHADES - 2});
    vec3 colour = mix(shades[low], shades[low + 1], shade - float(low));
    if (interval > 0.0) {
      float level = valueAt(weights.yz) / interval;
      colour *= 1.0 - max(0.5 * isoline(level, 0.5), 0.75 * isoline(level / 5.0, 0.8));
    }
    if (node(0, 0) < 0.0) discard;
    paint(light(colour, gl_FrontFacing ? viewNormal : -viewNormal), 1.0);
  }
`;

function textureOf(list: ArrayLike<number>): DataTexture {
  const rows = Math.ceil(list.length / WIDTH), texels = new Float32Array(rows * WIDTH);
  texels.set(list);
  return Object.assign(new DataTexture(texels, WIDTH, rows, RedFormat, FloatType), { needsUpdate: true });
}

/** The result replaces what is painted on the surface. */
export function createPainter({ ground, stage, store, signal }: Context): (painting?: Painting) => void {
  const uniforms: Record<string, { value: unknown }> = Object.fromEntries(
    ["divisions", "firstNodes", "values", "shades", "top", "interval"].map((name) => [name, { value: null }]),
  );
  const overlay = createOverlay(ground, { vertex, fragment, uniforms }, "map");
  const release = () => Object.values(uniforms).forEach(({ value }) => value instanceof DataTexture && value.dispose());
  stage.add(overlay, signal);
  signal.addEventListener("abort", release);
  return (painting) => {
    release();
    overlay.visible = painting !== undefined;
    store.set({ isPainted: overlay.visible });
    stage.redraw();
    if (!painting) return;
    const { map, scale, interval = 0 } = painting;
    uniforms.divisions.value = textureOf(map.divisions);
    uniforms.firstNodes.value = textureOf(map.firstNode);
    uniforms.values.value = textureOf(map.values);
    uniforms.shades.value = [...shadesOf(scale.stops, SHADES)].map((shade) => new Color(shade));
    uniforms.top.value = scale.top;
    uniforms.interval.value = interval;
  };
}
