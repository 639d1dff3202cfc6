// What each type of deformer does to the vertices.
import { distance, dot, length, pointAt, type Vec3 } from "../math/vector.ts";
import { poseRig } from "../mesh/rig.ts";
import type { Deformer, Reach, Spine } from "./types.ts";

/** Moves the vertices in place. `normals` gives those of the surface as it is before this deformer. */
export type Apply = (positions: Float64Array, amount: number, time: number, normals: () => Float64Array) => void;

type Of<Type> = Extract<Deformer, { type: Type }> & Required<Reach>;

/** A region whose mean normal is shorter than this wraps round too far to have one direction. */
const ONE_SIDED = 0.5;
const RADIANS = Math.PI / 180;

export function createEffect(deformer: Deformer & Required<Reach>, rest: Float64Array): Apply {
  switch (deformer.type) {
    case "bump":
      return bump(deformer);
    case "wave":
      return wave(deformer, rest);
    case "twist":
      return twist(deformer);
    case "bend":
      return bend(deformer);
    case "stretch":
      return stretch(deformer);
    case "morph":
      return (positions, amount) => shift(positions, deformer, deformer.offsets, () => amount);
    case "animation":
      return animation(deformer);
  }
}

/** Moves the `i`th vertex of the reach by its weight and `factor(i)` times its own vector. */
function shift(
  positions: Float64Array,
  { vertices, weights }: Required<Reach>,
  vectors: ArrayLike<number>,
  factor: (i: number) => number,
): void {
  for (let i = 0; i < vertices.length; i++) {
    const at = 3 * vertices[i], share = weights[i] * factor(i);
    positions[at] += share * vectors[at];
    positions[at + 1] += share * vectors[at + 1];
    positions[at + 2] += share * vectors[at + 2];
  }
}

function bump(deformer: Of<"bump">): Apply {
  const { vertices, weights, direction } = deformer, total = weights.reduce((sum, weight) => sum + weight, 0);
  const meanOf = (normals: Float64Array): Vec3 =>
    [0, 1, 2].map((axis) =>
      vertices.reduce((sum, vertex, i) => sum + weights[i] * normals[3 * vertex + axis], 0) / total
    ) as Vec3;
  return (positions, amount, _, normals) => {
    const way = direction ?? meanOf(normals()), size = length(way);
    if (!direction && size < ONE_SIDED) return shift(positions, deformer, normals(), () => amount);
    for (let i = 0; i < vertices.length; i++) {
      for (let axis = 0; axis < 3; axis++) positions[3 * vertices[i] + axis] += amount * weights[i] * way[axis] / size;
    }
  };
}

function wave(deformer: Of<"wave">, rest: Float64Array): Apply {
  const { vertices, wavelength, speed, direction, centre } = deformer, perMetre = 2 * Math.PI / wavelength;
  const phases = Float64Array.from(vertices, (vertex) => {
    return perMetre * (centre ? distance(pointAt(rest, vertex), centre) : dot(pointAt(rest, vertex), direction));
  });
  const cosines = phases.map(Math.cos), sines = phases.map(Math.sin);
  return (positions, amount, time, normals) => {
    const cos = amount * Math.cos(perMetre * speed * time), sin = amount * Math.sin(perMetre * speed * time);
    shift(positions, deformer, normals(), (i) => cosines[i] * cos + sines[i] * sin);
  };
}

const shareAlong = ({ low, high }: Spine, height: number): number =>
  Math.max(0, Math.min(1, (height - low) / (high - low)));

function twist(deformer: Of<"twist">): Apply {
  const { vertices, weights, axis, centre } = deformer, first = (axis + 1) % 3, second = (axis + 2) % 3;
  return (positions, degrees) => {
    for (let i = 0; i < vertices.length; i++) {
      const at = 3 * vertices[i], angle = RADIANS * degrees * weights[i] * shareAlong(deformer, positions[at + axis]);
      const a = positions[at + first] - centre[first], b = positions[at + second] - centre[second];
      positions[at + first] = centre[first] + a * Math.cos(angle) - b * Math.sin(angle);
      positions[at + second] = centre[second] + a * Math.sin(angle) + b * Math.cos(angle);
    }
  };
}

/** After Barr, "Global and Local Deformations of Solid Primitives". What lies beyond the spine goes on straight. */
function bend(deformer: Of<"bend">): Apply {
  const { vertices, weights, axis, towards, centre, low, high } = deformer;
  return (positions, degrees) => {
    for (let i = 0; i < vertices.length; i++) {
      const at = 3 * vertices[i], share = shareAlong(deformer, positions[at + axis]);
      const angle = RADIANS * degrees * weights[i] * share, arc = share * (high - low);
      if (angle === 0) continue;
      const aside = positions[at + towards] - centre[towards], beyond = positions[at + axis] - low - arc;
      const sin = Math.sin(angle), cos = Math.cos(angle);
      positions[at + axis] = low + arc * sin / angle - aside * sin + beyond * cos;
      positions[at + towards] = centre[towards] + arc * 2 * Math.sin(angle / 2) ** 2 / angle + aside * cos +
        beyond * sin;
    }
  };
}

function stretch({ vertices, weights, axis, centre }: Of<"stretch">): Apply {
  return (positions, amount) => {
    for (let i = 0; i < vertices.length; i++) {
      positions[3 * vertices[i] + axis] += amount * weights[i] * (positions[3 * vertices[i] + axis] - centre[axis]);
    }
  };
}

function animation({ vertices, weights, rig, channels, factors, sources, shares }: Of<"animation">): Apply {
  const stored = poseRig(rig);
  return (positions, clipTime) => {
    const posed = poseRig(rig, channels, clipTime);
    for (let i = 0; i < vertices.length; i++) {
      for (let at = 3 * vertices[i], corner = at; corner < at + 3; corner++) {
        const source = 3 * sources[corner], share = weights[i] * shares[corner];
        for (let axis = 0; axis < 3; axis++) {
          positions[at + axis] += share * factors[axis] * (posed[source + axis] - stored[source + axis]);
        }
      }
    }
  };
}
