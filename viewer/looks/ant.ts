// The built-in ant, with a height of 1. It walks on three legs at a time, as insects do.
import { mix, type Vec3 } from "../../src/math/vector.ts";
import { BUILT_IN_BUILDS } from "../../src/recording/looks.ts";
import { Part, type PartedCharacter } from "./poses.ts";
import { characterOf, footAt, jointBetween, type Ring, type Tube } from "./tubes.ts";

const TURN = 2 * Math.PI, UP: Vec3 = [0, 1, 0], LEG_SHADE = 120;

/** From the front: where along the body each leg is joined, and where its foot is at rest. */
const LEGS = [{ hip: 0.36, foot: [0.6, 0.95], bone: 0.7 }, { hip: 0.2, foot: [0.95, 0.15], bone: 0.62 }, {
  hip: 0.04,
  foot: [0.75, -0.8],
  bone: 0.76,
}];

/** An egg from one point to another. */
function segment(from: Vec3, to: Vec3, width: number, sides: number[]): Tube {
  const rows = [[0, 0, 2], [0.1, 0.58, 0], [0.3, 0.94, 1], [0.5, 1, 2], [0.72, 0.88, 0], [0.9, 0.56, 1], [1, 0, 2]];
  const rings = rows.map((
    [share, size, level],
  ): Ring => [mix(from, to, share), width * size, 0.9 * width * size, level]);
  return { part: Part.group, sides, rings };
}

const limb = ([from, joint, to]: Vec3[], width: number, sides: number[]): Tube => ({
  part: Part.group,
  shade: LEG_SHADE,
  sides,
  across: [0.3, 0.1, 1],
  rings: [[from, width, width, 1], [joint, width, width, 1], [to, 0, 0, 1]],
});

/** `footOf` takes the phase by which a leg is behind. `wave` moves the feelers. */
function body(footOf: (lag: number) => { ahead: number; lift: number }, wave: number): Tube[] {
  const sway = 0.04 * Math.sin(wave);
  return [
    segment([sway, 0.42, -1.3], [0, 0.58, -0.15], 0.34, [10, 5, 4]),
    segment([0, 0.52, -0.25], [0, 0.6, 0.6], 0.17, [8, 4, 3]),
    segment([0, 0.68, 0.5], [-sway, 0.5, 1.1], 0.235, [10, 5, 3]),
    ...[-1, 1].flatMap((side) => [
      ...LEGS.map(({ hip, foot: [x, z], bone }, i) => {
        const { ahead, lift } = footOf((i + +(side > 0)) / 2), from: Vec3 = [0.1 * side, 0.5, hip];
        const foot: Vec3 = [x * side, 0.18 * lift, z + BUILT_IN_BUILDS.ant.stride * ahead];
        return limb([from, jointBetween(from, foot, bone, UP), foot], 0.036, [4, 3]);
      }),
      limb(
        [[0.08 * side, 0.72, 0.92], [0.3 * side, 1, 1.05], [
          0.42 * side + 3 * sway,
          0.75 + 0.15 * Math.cos(wave + side),
          1.5,
        ]],
        0.02,
        [3],
      ),
      { ...segment([0.17 * side, 0.68, 0.8], [0.16 * side, 0.64, 0.96], 0.06, [5]), part: Part.own, shade: 20 },
    ]),
  ];
}

export const createAnt = (): PartedCharacter =>
  characterOf(
    {
      walk: (phase) => body((lag) => footAt(phase + lag, 0.5), TURN * phase),
      idle: (phase) => body(() => ({ ahead: 0, lift: 0 }), TURN * phase),
      walkSeconds: 1,
      idleSeconds: 1.5,
    },
    BUILT_IN_BUILDS.ant,
    1,
  );
