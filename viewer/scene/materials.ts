// The light and the depth that all of the viewer's own shaders share.
import { DoubleSide, type IUniform, ShaderMaterial, type ShaderMaterialParameters } from "three";

/** Shaders call `settle` for a point that belongs on the ground. A layer that shows other ground replaces this text. */
export const UNSETTLED = "vec3 settle(vec3 point) { return point; }";

const VERTEX_PRELUDE = /* glsl */ `
  #include <common>
  #include <logdepthbuf_pars_vertex>
  varying vec3 viewPoint;
  ${UNSETTLED}

  // The cutaway is three's one global clipping plane. What a shader marks as whole is not sliced by it.
  bool isWhole = false;
  #if NUM_CLIPPING_PLANES > 0
    uniform vec4 clippingPlanes[NUM_CLIPPING_PLANES];
    varying float overCut;
    float heightOverCut(vec3 point) {
      return -dot((modelViewMatrix * vec4(point, 1.0)).xyz, clippingPlanes[0].xyz) - clippingPlanes[0].w;
    }
  #else
    float heightOverCut(vec3 point) { return -1.0; }
  #endif

  // Puts the vertex at a point of the scene.
  void place(vec3 point) {
    viewPoint = (modelViewMatrix * vec4(point, 1.0)).xyz;
    gl_Position = projectionMatrix * vec4(viewPoint, 1.0);
    #include <logdepthbuf_vertex>
    #if NUM_CLIPPING_PLANES > 0
      overCut = isWhole ? -1.0 : heightOverCut(point);
    #endif
  }
`;

const FRAGMENT_PRELUDE = /* glsl */ `
  #include <logdepthbuf_pars_fragment>
  varying vec3 viewPoint;
  #if NUM_CLIPPING_PLANES > 0
    varying float overCut;
  #endif

  // A warm key, a cool fill and a rim. They move with the camera, so no side of a model is ever in the dark.
  vec3 light(vec3 colour, vec3 viewNormal) {
    vec3 normal = normalize(viewNormal);
    float key = max(dot(normal, normalize(vec3(-0.5, 0.65, 0.55))), 0.0);
    float fill = max(dot(normal, normalize(vec3(0.8, -0.1, 0.5))), 0.0);
    float rim = pow(max(1.0 - abs(dot(normal, normalize(viewPoint))), 0.0), 3.0);
    vec3 sky = mix(vec3(0.07, 0.08, 0.11), vec3(0.2, 0.22, 0.27), 0.5 + 0.5 * normal.y);
    return colour * (sky + key * vec3(0.88, 0.83, 0.75) + (0.15 * fill + 0.12 * rim) * vec3(0.7, 0.85, 1.1));
  }

  // Writes a linear colour. LIFT is a share of the depth, so a mark beats the surface under it at every scale.
  void paint(vec3 colour, float opacity) {
    #if NUM_CLIPPING_PLANES > 0 && !defined(IS_UNCUT)
      if (overCut > 0.0) discard;
    #endif
    gl_FragColor = linearToOutputTexel(vec4(colour, opacity));
    gl_FragDepth = log2(1.0 + max(vFragDepth - 1.0, 0.0) * (1.0 - LIFT)) * logDepthBufFC * 0.5;
  }
`;

/** For a mesh that needs only its normal, as `viewNormal`. */
export const LIT_VERTEX = /* glsl */ `
  varying vec3 viewNormal;
  void main() {
    viewNormal = normalMatrix * normal;
    place(position);
  }
`;

export interface Shaders {
  /** Its `main` calls `place`. */
  vertex: string;
  /** Its `main` calls `paint`, and may call `light`. */
  fragment: string;
  uniforms?: Record<string, IUniform>;
}

function createMaterial({ vertex, fragment, uniforms = {} }: Shaders, lift: string, more: ShaderMaterialParameters) {
  const vertexShader = VERTEX_PRELUDE + vertex, fragmentShader = FRAGMENT_PRELUDE + fragment;
  return new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms,
    defines: { LIFT: lift },
    clipping: true,
    ...more,
  });
}

/** For things that hide what is behind them. */
export function solidMaterial(shaders: Shaders, more: ShaderMaterialParameters = {}): ShaderMaterial {
  return createMaterial(shaders, "0.0", more);
}

/** For see-through marks that lie in the surface itself. They show on both of its sides. */
export function markMaterial(shaders: Shaders): ShaderMaterial {
  return createMaterial(shaders, "1e-3", {
    side: DoubleSide,
    transparent: true,
    depthWrite: false,
    forceSinglePass: true,
  });
}
