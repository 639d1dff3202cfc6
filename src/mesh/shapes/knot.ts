import { cross, distance, dot, length, subtract, type Vec3 } from "../../math/vector.ts";
import type { Refuse } from "../../scenario/finding.ts";
import type { Mesh } from "../mesh.ts";
import { loopGrid } from "./grid.ts";
import { LEAST_SIDES } from "./rings.ts";

interface KnotSettings {
  radius: number;
  tube: number;
  p: number;
  q: number;
  segments: number;
}

/** The curve is measured at this many points, whatever the mesh's own fineness. */
const SAMPLES = 8192;

const times = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
const unit = (a: Vec3): Vec3 => times(a, 1 / length(a));
const squareTo = (tangent: Vec3, a: Vec3): Vec3 => unit(subtract(a, times(tangent, dot(a, tangent))));

/** A tube along the (p, q) torus knot, whose middle line reaches `radius` from the y axis. */
export function knot({ radius, tube, p, q, segments }: KnotSettings, refuse: Refuse): Mesh {
  const curve = (share: number): Vec3 => {
    const around = 2 * Math.PI * p * share, through = 2 * Math.PI * q * share, reach = 2 + Math.cos(through);
    return times([reach * Math.sin(around), Math.sin(through), reach * Math.cos(around)], radius / 3);
  };
  const tangentAt = (share: number) => unit(subtract(curve(share + 1e-6), curve(share - 1e-6)));

  const travelled = [0];
  let tightestBend = Infinity;
  for (let i = 0; i < SAMPLES; i++) {
    const from = i / SAMPLES, to = (i + 1) / SAMPLES, step = distance(curve(from), curve(to));
    travelled.push(travelled[i] + step);
    tightestBend = Math.min(tightestBend, step / distance(tangentAt(from), tangentAt(to)));
  }
  if (tube >= tightestBend) {
    const hint = `Keep \`tube\` below ${(0.99 * tightestBend).toPrecision(3)}, or raise \`radius\`.`;
    refuse(["tube"], "the tube is so thick that it would turn inside out in the knot's bends", hint);
  }

  const shares = evenShares(travelled, segments), centres = shares.map(curve), tangents = shares.map(tangentAt);
  // Carrying one normal along without turning it keeps the cells square. It comes back at an angle, which is
  // spread over the whole length.
  const normals = [squareTo(tangents[0], centres[0])];
  for (let row = 1; row <= segments; row++) normals.push(squareTo(tangents[row % segments], normals[row - 1]));
  const twist = Math.atan2(dot(normals[segments], cross(normals[0], tangents[0])), dot(normals[segments], normals[0]));

  const sides = Math.max(LEAST_SIDES, Math.round(segments * 2 * Math.PI * tube / travelled[SAMPLES]));
  return loopGrid("tube", segments, sides, (row, column) => {
    const angle = 2 * Math.PI * column / sides - twist * row / segments;
    const normal = normals[row], binormal = cross(normal, tangents[row]);
    const cos = tube * Math.cos(angle), sin = tube * Math.sin(angle);
    return centres[row].map((centre, axis) => centre + cos * normal[axis] + sin * binormal[axis]) as Vec3;
  });
}

/** The curve's parameter at `count` points that are equally far apart along it. */
function evenShares(travelled: number[], count: number): number[] {
  let sample = 0;
  return Array.from({ length: count }, (_, row) => {
    const wanted = travelled[SAMPLES] * row / count;
    while (travelled[sample + 1] < wanted) sample++;
    return (sample + (wanted - travelled[sample]) / (travelled[sample + 1] - travelled[sample])) / SAMPLES;
  });
}
