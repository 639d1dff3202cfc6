import { QUANTUM } from "../../src/recording/types.ts";
import { Side } from "../geometry/sides.ts";
import { HEAD, STEPS_A_DOUBLING } from "./agent-shapes.ts";

/** In CSS pixels. An agent that would be smaller is enlarged, so that it can be seen on a model of any size. */
export const SMALLEST_RADIUS = 1.4;

export const POSE = /* glsl */ `
  uniform float blend, pixelSize;
  uniform vec3 up;
  attribute vec3 fromFeet, toFeet;
  attribute vec4 fromStance, toStance, fromHeading, toHeading;
  attribute float radius;

  // The axes are the agent's left, up and ahead. The size is its radius as drawn, and 0 above the cut.
  struct Pose { vec3 feet; mat3 axes; float size; };

  // The normal of one stance, turned to the side that the agent is drawn on.
  vec3 normalOf(vec4 stance, vec3 toCamera) {
    bool mayTurn = stance.w == ${Side.seen}.0 || (stance.w == ${Side.top}.0 && dot(up, toCamera) < 0.0);
    return mayTurn && dot(stance.xyz, toCamera) < 0.0 ? -stance.xyz : stance.xyz;
  }

  vec3 directionOr(vec3 vector, vec3 fallback) {
    return normalize(dot(vector, vector) > 1.0 ? vector : fallback);
  }

  Pose blendedPose() {
    vec3 feet = settle(mix(fromFeet, toFeet, blend)), toCamera = cameraPosition - feet;
    vec3 above = directionOr(mix(normalOf(fromStance, toCamera), normalOf(toStance, toCamera), blend), up);
    #ifdef ON_TERRAIN
      above = up;
    #endif
    vec3 heading = mix(fromHeading.xyz, toHeading.xyz, blend);
    vec3 anyAxis = abs(above.x) < 0.9 ? vec3(1, 0, 0) : vec3(0, 0, 1);
    vec3 left = directionOr(cross(above, heading), cross(above, anyAxis));
    float size = max(radius, ${SMALLEST_RADIUS.toFixed(2)} * pixelSize * length(toCamera));
    // An agent is cut away whole, by its feet.
    isWhole = true;
    if (heightOverCut(feet) > 0.0) size = 0.0;
    return Pose(feet, mat3(left, above, cross(left, above)), size);
  }
`;

export const figureShaders = {
  vertex: POSE + /* glsl */ `
    attribute vec4 colour;
    varying vec3 viewNormal, tint, fromHead;
    void main() {
      Pose pose = blendedPose();
      // One who is drawn as a fine figure shrinks to nothing here.
      if (colour.w > 0.0) pose.size = 0.0;
      // Darker towards the feet, where less light would reach.
      tint = mix(0.6, 1.1, smoothstep(0.0, 2.6, position.y)) * pow(colour.rgb / 255.0, vec3(2.2));
      fromHead = (position - vec3(0, ${HEAD.height.toFixed(2)}, 0)) / ${HEAD.radius.toFixed(2)};
      viewNormal = normalMatrix * (pose.axes * normal);
      // A tall figure has a longer body under the same head. A short one is squashed whole.
      float stretch = exp2(mix(fromHeading.w, toHeading.w, blend) / ${STEPS_A_DOUBLING}.0);
      float added = max(stretch - 1.0, 0.0) * ${(HEAD.height + HEAD.radius).toFixed(2)};
      float rise = position.y * min(stretch, 1.0) + added * min(position.y / ${
    (HEAD.height - HEAD.radius).toFixed(2)
  }, 1.0);
      place(pose.feet + pose.axes * vec3(position.x, rise, position.z) * pose.size);
    }
  `,
  fragment: /* glsl */ `
    varying vec3 viewNormal, tint, fromHead;
    void main() {
      // A dark visor shows which way the agent looks.
      float visor = 1.0 - smoothstep(0.86, 0.94, length((fromHead - vec3(0, 0.22, 0.95)) * vec3(1, 2.3, 1)));
      // On a head of a few pixels it would only be a flickering speck.
      visor *= 1.0 - smoothstep(0.6, 1.3, length(fwidth(fromHead)));
      vec3 colour = mix(tint, vec3(0.004), visor);
      paint(0.2 * colour + light(0.9 * colour, viewNormal), 1.0);
    }
  `,
};

/** A soft spot under the feet, which shows where on the surface a figure stands. */
export const shadowShaders = {
  vertex: POSE + /* glsl */ `
    varying vec2 offset;
    void main() {
      Pose pose = blendedPose();
      offset = position.xz;
      float size = max(fromStance.w, toStance.w) == ${Side.air}.0 || pose.size == 0.0 ? 0.0 : 1.6 * radius;
      // Raised by a quantum, since rounding may have left the feet just under the surface.
      place(settle(pose.feet + pose.axes * (size * position)) + pose.axes[1] * ${QUANTUM});
    }
  `,
  fragment: /* glsl */ `
    varying vec2 offset;
    void main() {
      paint(vec3(0.005, 0.007, 0.012), 0.4 * (1.0 - smoothstep(0.15, 1.0, length(offset))));
    }
  `,
};
