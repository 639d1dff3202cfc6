import { Side } from "../geometry/sides.ts";

/** In CSS pixels. An agent that would be smaller is enlarged, so that it can be seen on a model of any size. */
const SMALLEST_RADIUS = 1.2;

export const vertex = /* glsl */ `
  uniform float blend, pixelSize;
  uniform vec3 up;
  attribute vec3 fromFeet, toFeet;
  attribute vec4 fromStance, toStance, fromHeading, toHeading, colour;
  attribute float radius, pale;
  varying vec3 viewNormal, tint;

  // The normal of one stance, turned to the side that the agent is drawn on.
  vec3 normalOf(vec4 stance, vec3 toCamera) {
    bool mayTurn = stance.w == ${Side.seen}.0 || (stance.w == ${Side.top}.0 && dot(up, toCamera) < 0.0);
    return mayTurn && dot(stance.xyz, toCamera) < 0.0 ? -stance.xyz : stance.xyz;
  }

  vec3 directionOr(vec3 vector, vec3 fallback) {
    return normalize(dot(vector, vector) > 1.0 ? vector : fallback);
  }

  void main() {
    vec3 feet = mix(fromFeet, toFeet, blend), toCamera = cameraPosition - feet;
    vec3 above = directionOr(mix(normalOf(fromStance, toCamera), normalOf(toStance, toCamera), blend), up);
    vec3 heading = mix(fromHeading.xyz, toHeading.xyz, blend);
    vec3 anyAxis = abs(above.x) < 0.9 ? vec3(1, 0, 0) : vec3(0, 0, 1);
    vec3 left = directionOr(cross(above, heading), cross(above, anyAxis));
    mat3 pose = mat3(left, above, cross(left, above));

    float size = max(radius, ${SMALLEST_RADIUS.toFixed(2)} * pixelSize * length(toCamera));
    // Darker towards the feet, which sets the figure on the ground without a shadow.
    float shade = mix(0.55, 1.1, smoothstep(0.0, 2.6, position.y));
    tint = shade * mix(pow(colour.rgb / 255.0, vec3(2.2)), vec3(1.0), pale);
    viewNormal = normalMatrix * (pose * normal);
    place(feet + pose * position * size);
  }
`;

export const fragment = /* glsl */ `
  varying vec3 viewNormal, tint;
  void main() {
    paint(0.2 * tint + light(0.9 * tint, viewNormal), 1.0);
  }
`;
