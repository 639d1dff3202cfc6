import { Color } from "three";
import { POSES } from "../../src/recording/looks.ts";
import { POSE } from "../layers/agent-shaders.ts";
import { Part, TEXTURE_WIDTH } from "./poses.ts";

const palette = (name: string, colours: number[]): string =>
  `const vec3 ${name}[${colours.length}] = vec3[](${colours.map((hex) => `vec3(${new Color(hex).toArray()})`)});`;

/**
 * `gait` has the phase of the walk, its gain over the span, and the walk's share of the pose at both ends of the span.
 * `build` has the figure's size in metres, a factor on its height, the phase of its idle, and a random number.
 */
export const characterVertex = POSE + /* glsl */ `
  uniform highp sampler2D poses;
  uniform int vertexCount;
  attribute vec4 colour, coat, gait, build;
  varying vec3 viewNormal, tint, agentColour;
  centroid varying vec2 onMap;
  ${palette("TROUSERS", [0x27324a, 0x3b5478, 0x2b2b30, 0x6d6353, 0x4a4f57])}
  ${palette("SKIN", [0xf1c7a5, 0xe0ac82, 0xc08a5c, 0x8d5a38, 0x5d3a24])}
  ${palette("HAIR", [0x1c1612, 0x33231a, 0x5b3a20, 0xb98e4e, 0x9a9894])}

  void addPose(int pose, float share, inout vec3 point, inout vec3 normal) {
    int at = pose * vertexCount + int(position.x);
    vec4 texel = texelFetch(poses, ivec2(at % ${TEXTURE_WIDTH}, at / ${TEXTURE_WIDTH}), 0);
    point += share * texel.xyz;
    normal += share * (vec3(ivec3(texel.w) >> ivec3(0, 8, 16) & 255) - 127.0);
  }

  void addClip(int first, float phase, float share, inout vec3 point, inout vec3 normal) {
    float pose = fract(phase) * ${POSES}.0;
    #ifdef IS_FAR
      addPose(first + int(pose + 0.5) % ${POSES}, share, point, normal);
    #else
      addPose(first + int(pose) % ${POSES}, share * (1.0 - fract(pose)), point, normal);
      addPose(first + int(pose + 1.0) % ${POSES}, share * fract(pose), point, normal);
    #endif
  }

  void main() {
    vec3 point = vec3(0), normal = vec3(0);
    float walking = mix(gait.z, gait.w, blend);
    addClip(0, gait.x + blend * gait.y, walking, point, normal);
    addClip(${POSES}, build.z, 1.0 - walking, point, normal);

    vec4 chance = fract(build.w * vec4(7, 61, 233, 997));
    int part = int(coat.w);
    if ((part == ${Part.longHair} && chance.y > 0.4) || (part == ${Part.bag} && chance.x > 0.3)) point = vec3(0);
    agentColour = pow(colour.rgb / 255.0, vec3(2.2));
    vec3 variety = (0.8 + 0.4 * chance.w) * (0.92 + 0.16 * chance.xyz);
    tint = pow(coat.rgb / 255.0, vec3(2.2)) * (
      part == ${Part.own} ? variety : part == ${Part.group} ? variety * agentColour + 0.05 * chance.y * chance.w :
      part == ${Part.skin} ? SKIN[int(5.0 * build.w)] : part == ${Part.trousers} ? TROUSERS[int(5.0 * chance.z)] :
      part == ${Part.bag} ? TROUSERS[int(5.0 * chance.w)] : HAIR[int(5.0 * chance.w * (1.0 - 0.5 * build.w))]
    );
    onMap = position.yz;

    Pose pose = blendedPose();
    viewNormal = normalMatrix * (pose.axes * normal);
    place(pose.feet + pose.axes * point * build.x * vec3(1, build.y, 1) * step(1e-9, pose.size));
  }
`;
