// Spheres whose surface is raised and lowered along the radius, so none can pass through itself.
import { dot, pointAt, type Vec3 } from "../../math/vector.ts";
import type { Mesh } from "../mesh.ts";
import { icosphere } from "./icosphere.ts";

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** `heightOf` gives the distance from the centre in a direction, as a multiple of `radius`. */
function ball(radius: number, detail: number, heightOf: (direction: Vec3) => number): Mesh {
  const mesh = icosphere(detail);
  for (let vertex = 0; vertex < mesh.positions.length / 3; vertex++) {
    const height = radius * heightOf(pointAt(mesh.positions, vertex));
    for (let axis = 0; axis < 3; axis++) mesh.positions[3 * vertex + axis] *= height;
  }
  return mesh;
}

/** Direction `index` of `count` that are spread evenly along a Fibonacci spiral. */
function spiralDirection(index: number, count: number): Vec3 {
  const y = 1 - (2 * index + 1) / count, reach = Math.sqrt(1 - y * y), angle = 2 * Math.PI * index / GOLDEN_RATIO;
  return [reach * Math.sin(angle), y, reach * Math.cos(angle)];
}

/** Numbers from 0 to 1 in no visible order. They are part of the shape, so the scenario's seed has no say. */
const scatter = (index: number): number => (index + 1) ** 2 * Math.SQRT2 % 1;

export function sphere(radius: number, detail: number): Mesh {
  return ball(radius, detail, () => 1);
}

/** Big round lobes of unequal height. */
export function blob(radius: number, detail: number): Mesh {
  const lobes = Array.from({ length: 11 }, (_, i) => ({ at: spiralDirection(i, 11), height: 0.4 + 0.25 * scatter(i) }));
  return ball(radius, detail, (direction) => {
    let height = 0.72;
    for (const lobe of lobes) height += lobe.height * Math.exp(11 * (dot(direction, lobe.at) - 1));
    return height;
  });
}

/** Ripples that spread from pole to pole, and meander on their way around. */
export function waves(radius: number, detail: number): Mesh {
  return ball(radius, detail, ([x, y, z]) => {
    const reach = Math.hypot(x, z), meander = 1.5 * reach ** 3 * Math.sin(6 * Math.atan2(x, z));
    return 1 + 0.06 * Math.cos(20 * Math.atan2(reach, y) + meander);
  });
}

/** A lumpy rock with ridges, a few large craters and many small ones. */
export function meteorite(radius: number, detail: number): Mesh {
  const craters = [[9, 0.36], [31, 0.17], [83, 0.08]].flatMap(([count, size], layer) =>
    Array.from({ length: count }, (_, i) => {
      // Each layer's spiral has another axis, so that they do not line up.
      const at = spiralDirection(i, count);
      return {
        at: at.map((_, axis) => at[(axis + layer) % 3]) as Vec3,
        size: size * (0.55 + 0.7 * scatter(i + count)),
      };
    })
  );
  const axes = Array.from({ length: 7 }, (_, i) => spiralDirection(i, 7));
  const swell = (direction: Vec3, frequency: number): number =>
    axes.reduce((sum, axis, i) => sum + Math.sin(frequency * dot(direction, axis) + 7 * scatter(i + frequency)), 0) / 3;

  return ball(radius, detail, (direction) => {
    // A ridge runs wherever a swell passes through zero.
    let height = 1.05 + 0.14 * swell(direction, 3) + 0.006 * swell(direction, 29);
    height -= 0.07 * Math.hypot(swell(direction, 7), 0.06) + 0.018 * Math.hypot(swell(direction, 16), 0.12);
    for (const { at, size } of craters) {
      const out = Math.sqrt(Math.max(0, 2 - 2 * dot(direction, at))) / size;
      if (out < 2) height += size * craterHeight(out);
    }
    return height;
  });
}

/** A bowl with a raised rim at `out` = 1, in units of the crater's radius. */
function craterHeight(out: number): number {
  return 0.09 * Math.exp(-(((out - 1) / 0.22) ** 2)) - 0.34 * Math.max(0, 1 - out ** 3) ** 1.5;
}
