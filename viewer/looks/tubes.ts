// The built-in figures are made of tubes: rings along a line, with a skin over them.
import { cross, subtract, unit, type Vec3 } from "../../src/math/vector.ts";
import { type Primitive, WHITE } from "../../src/mesh/appearance.ts";
import { POSES, type Proportions } from "../../src/recording/looks.ts";
import type { PartedCharacter } from "./poses.ts";

/** Its centre, its half width and half depth, and the simplest level of detail that has it. A width of 0 is a tip. */
export type Ring = [centre: Vec3, width: number, depth: number, level: number];

export interface Tube {
  part: number;
  /** From 0 to 255: a grey that its part's colour is multiplied by. */
  shade?: number;
  /** By level of detail. The levels past the end of the list do not have this tube. */
  sides: number[];
  /** The way in which its width is taken. By default it is x. */
  across?: Vec3;
  rings: Ring[];
}

/** Gives the same tubes for any `phase` from 0 to 1, in the figure's own units. */
export type Poser = (phase: number) => Tube[];

const LEVELS = [0, 1, 2];

const tubesAt = (tubes: Tube[], level: number): Tube[] =>
  tubes.filter(({ sides }) => level < sides.length).map((tube) => ({
    ...tube,
    rings: tube.rings.filter((ring) => ring[3] >= level),
  }));

function pointsOf({ sides, rings, across = [1, 0, 0] }: Tube, level: number): number[] {
  return rings.flatMap(([centre, width, depth], i) => {
    if (width === 0) return centre;
    const along = subtract((rings[i + 1] ?? rings[i])[0], (rings[i - 1] ?? rings[i])[0]);
    const v = unit(cross(along, across)), u = unit(cross(v, along)), count = sides[level];
    // A polygon is drawn a little beyond its circle, so that a figure keeps its bulk at every level.
    const bulk = Math.cos(Math.PI / count) ** -0.6;
    return Array.from({ length: count }, (_, side) => {
      const angle = 2 * Math.PI * (side + 0.5) / count + Math.PI / 2;
      return centre.map((part, axis) =>
        part + bulk * (width * Math.cos(angle) * u[axis] + depth * Math.sin(angle) * v[axis])
      );
    }).flat();
  });
}

/** Adds each vertex's part to `parts`, which also counts the vertices of the levels before. */
function skinOf(tubes: Tube[], level: number, parts: number[]): Primitive {
  const first = parts.length, triangles: number[] = [], colours: number[] = [];
  for (const { part, shade = 255, sides: { [level]: count }, rings } of tubes) {
    const numbers = rings.map(([, width]) => {
      const own = Array.from({ length: width === 0 ? 1 : count }, () => parts.push(part) - 1 - first);
      colours.push(...own.flatMap(() => [shade, shade, shade]));
      return (side: number): number => own[side % own.length];
    });
    for (let ring = 1; ring < rings.length; ring++) {
      for (let side = 0; side < count; side++) {
        const [a, b, c, d] = [
          numbers[ring - 1](side),
          numbers[ring - 1](side + 1),
          numbers[ring](side + 1),
          numbers[ring](side),
        ];
        triangles.push(...a === b ? [] : [a, b, c], ...c === d ? [] : [a, c, d]);
      }
    }
  }
  const vertices = new Uint32Array(parts.length - first).map((_, i) => first + i);
  return { material: 0, vertices, colours: Uint8Array.from(colours), triangles: Uint32Array.from(triangles) };
}

/** `height` is that of the figure in its own units. */
export function characterOf(
  clips: { walk: Poser; idle: Poser; walkSeconds: number; idleSeconds: number },
  build: Proportions,
  height: number,
): PartedCharacter {
  const parts: number[] = [], levels = LEVELS.map((level) => [skinOf(tubesAt(clips.idle(0), level), level, parts)]);
  const [walk, idle] = [clips.walk, clips.idle].map((poser) => {
    const poses = Array.from({ length: POSES }, (_, pose) => poser(pose / POSES));
    const points = poses.flatMap((tubes) =>
      LEVELS.flatMap((level) => tubesAt(tubes, level).flatMap((tube) => pointsOf(tube, level)))
    );
    return Float32Array.from(points, (value) => value / height);
  });
  const materials = [{ ...WHITE, isDoubleSided: false }];
  return { ...clips, ...build, materials, images: [], levels, walk, idle, parts: Uint8Array.from(parts) };
}

/**
 * Where a foot is, `phase` of a cycle after it was put down. It stays on the ground for the share `stance` of the cycle,
 * and goes back meanwhile at one stride a cycle. `ahead` is in strides, and `lift` goes from 0 up to 1 and down again.
 */
export function footAt(phase: number, stance: number): { ahead: number; lift: number } {
  const own = phase - Math.floor(phase), swing = (own - stance) / (1 - stance);
  if (swing < 0) return { ahead: stance / 2 - own, lift: 0 };
  // It leaves the ground and meets it at the ground's own speed.
  const eased = swing * swing * (3 - 2 * swing);
  return { ahead: stance / 2 - own + eased, lift: Math.sin(Math.PI * swing) };
}

/** The joint between two bones of one `length`, which bends towards `outwards`. */
export function jointBetween(from: Vec3, to: Vec3, length: number, outwards: Vec3): Vec3 {
  const span = subtract(to, from), bend = unit(cross(cross(span, outwards), span));
  const rise = Math.sqrt(Math.max(0, length ** 2 - (Math.hypot(...span) / 2) ** 2));
  return from.map((part, axis) => part + span[axis] / 2 + rise * bend[axis]) as Vec3;
}
