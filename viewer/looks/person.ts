// The built-in person, in metres. The feet are placed first, so that they cannot slide, and the knees follow.
import { ahead, mix, type Vec3 } from "../../src/math/vector.ts";
import { BUILT_IN_BUILDS } from "../../src/recording/looks.ts";
import { Part, type PartedCharacter } from "./poses.ts";
import { characterOf, footAt, jointBetween, type Ring, type Tube } from "./tubes.ts";

const HEIGHT = 1.72, STRIDE = BUILT_IN_BUILDS.person.stride * HEIGHT, HIPS = 0.915, BONE = 0.423, ANKLE = 0.07;
/** The share of a cycle for which a foot is on the ground. */
const STANCE = 0.56;
const TURN = 2 * Math.PI, FORWARDS: Vec3 = [0, 0, 1];

interface Posture {
  /** How far the hips are from where they are at rest. */
  shift: Vec3;
  /** Metres that the trunk leans ahead for each metre of its height, and that the face is turned aside. */
  lean: number;
  glance: number;
  /** For the right side and then the left: the toes' place, the heel's height, and the arm's swing in radians. */
  limbs: { ahead: number; toes: number; heel: number; swing: number }[];
}

function leg(side: number, { shift, limbs }: Posture): Tube[] {
  const { ahead: z, toes, heel } = limbs[+(side > 0)], x = 0.085 * side;
  const hip = ahead([x, HIPS, 0], shift, 1), ankle: Vec3 = [x, ANKLE + heel, z - 0.03 + 0.25 * (heel - toes)];
  const knee = jointBetween(hip, ankle, BONE, FORWARDS),
    back: Vec3 = [x, 0.04 + heel, ankle[2] - 0.06],
    tip: Vec3 = [x, 0.025 + toes, z + 0.16];
  return [{
    part: Part.trousers,
    sides: [8, 4, 3],
    rings: [
      [ahead(hip, [0, 0.06, 0], 1), 0.08, 0.092, 2],
      [mix(hip, knee, 0.45), 0.076, 0.082, 0],
      [knee, 0.056, 0.06, 1],
      [mix(knee, ankle, 0.35), 0.054, 0.06, 0],
      [ankle, 0.04, 0.044, 2],
    ],
  }, {
    part: Part.own,
    shade: 48,
    sides: [6, 3],
    rings: [[back, 0, 0, 1], [mix(back, tip, 0.12), 0.04, 0.04, 1], [mix(back, tip, 0.5), 0.044, 0.036, 0], [
      mix(back, tip, 0.85),
      0.045,
      0.024,
      1,
    ], [tip, 0, 0, 1]],
  }];
}

function arm(side: number, shoulder: Vec3, swing: number): Tube[] {
  const along = (from: Vec3, angle: number, length: number): Vec3 =>
    ahead(from, [0.1 * side, -Math.cos(angle), Math.sin(angle)], length);
  const bent = 0.22 + swing + Math.max(0, 0.9 * swing),
    elbow = along(shoulder, swing, 0.29),
    wrist = along(elbow, bent, 0.24);
  return [{
    part: Part.group,
    shade: 240,
    sides: [6, 3, 3],
    rings: [[ahead(shoulder, [-0.03 * side, 0.045, 0], 1), 0, 0, 2], [shoulder, 0.05, 0.056, 1], [
      elbow,
      0.042,
      0.045,
      1,
    ], [wrist, 0.032, 0.034, 2]],
  }, {
    part: Part.skin,
    sides: [5, 3],
    rings: [[wrist, 0.022, 0.026, 1], [along(wrist, bent, 0.06), 0.024, 0.04, 0], [along(wrist, bent, 0.13), 0, 0, 1]],
  }];
}

function body(posture: Posture): Tube[] {
  const { shift, lean, glance, limbs } = posture;
  const at = (y: number, z = 0, x = 0): Vec3 => ahead([x, y, z + lean * (y - HIPS)], shift, 1);
  /** From rows of height, half width, half depth, level and the way ahead. */
  const upright = (rows: number[][]): Ring[] =>
    rows.map(([y, width, depth, level, z = 0]) => [at(y, z, glance * z), width, depth, level]);
  const trunk = [
    [0.9, 0.168, 0.112, 2],
    [1.08, 0.15, 0.102, 0],
    [1.28, 0.172, 0.118, 0, 0.008],
    [1.41, 0.18, 0.09, 2],
    [1.47, 0.06, 0.055, 0],
    [1.475, 0, 0, 2],
  ];
  const head = [[1.485, 0, 0, 2, 0.03], [1.53, 0.066, 0.078, 0, 0.022], [1.61, 0.08, 0.094, 2, 0.018], [
    1.68,
    0.064,
    0.075,
    0,
    0.012,
  ], [1.715, 0, 0, 2]];
  return [
    { part: Part.group, sides: [10, 6, 4], rings: upright(trunk) },
    { part: Part.skin, sides: [6], rings: upright([[1.45, 0.046, 0.048, 0], [1.54, 0.046, 0.05, 0]]) },
    { part: Part.skin, sides: [10, 5, 3], rings: upright(head) },
    {
      part: Part.hair,
      sides: [10, 5],
      // It sits back on the head, and leaves the face free.
      rings: upright([
        [1.585, 0.076, 0.074, 1, -0.02],
        [1.65, 0.089, 0.099, 1, 0.005],
        [1.705, 0.066, 0.076, 0, 0.014],
        [1.735, 0, 0, 1, 0.012],
      ]),
    },
    {
      part: Part.longHair,
      sides: [6],
      rings: upright([[1.37, 0, 0, 0, -0.1], [1.44, 0.08, 0.035, 0, -0.085], [1.6, 0.088, 0.07, 0, -0.03], [
        1.68,
        0,
        0,
        0,
        -0.02,
      ]]),
    },
    {
      part: Part.bag,
      sides: [6, 4],
      rings: upright([[1.02, 0, 0, 1, -0.15], [1.05, 0.125, 0.075, 1, -0.16], [1.32, 0.115, 0.065, 1, -0.15], [
        1.39,
        0,
        0,
        1,
        -0.11,
      ]]),
    },
    ...[-1, 1].flatMap((side, i) => [...leg(side, posture), ...arm(side, at(1.385, 0, 0.19 * side), limbs[i].swing)]),
  ];
}

function walk(phase: number): Tube[] {
  const limbs = [phase, (phase + 0.5) % 1].map((own) => {
    const { ahead, lift } = footAt(own, STANCE), rolling = Math.max(0, 1 - Math.abs(own - STANCE - 0.06) / 0.27);
    return {
      ahead: STRIDE * ahead,
      toes: 0.06 * lift,
      heel: 0.05 * lift + 0.13 * rolling ** 1.5,
      swing: -0.36 * Math.cos(TURN * own),
    };
  });
  // The hips are lowest when both feet are down, and sway towards the one that bears them.
  const shift: Vec3 = [-0.015 * Math.sin(TURN * phase), -0.034 - 0.028 * Math.cos(2 * TURN * (phase - 0.03)), 0];
  return body({ shift, lean: 0.06, glance: 0, limbs });
}

function idle(phase: number): Tube[] {
  const limbs = [0, 1].map((side) => ({
    ahead: 0,
    toes: 0,
    heel: 0,
    swing: 0.02 * Math.sin(TURN * (phase + side / 3)),
  }));
  const shift: Vec3 = [0.02 * Math.sin(TURN * phase), -0.004 + 0.003 * Math.sin(2 * TURN * phase), 0];
  return body({ shift, lean: 0.012 * Math.cos(2 * TURN * phase), glance: 0.4 * Math.sin(TURN * phase + 1), limbs });
}

export const createPerson = (): PartedCharacter =>
  characterOf({ walk, idle, walkSeconds: 1, idleSeconds: 7 }, BUILT_IN_BUILDS.person, HEIGHT);
