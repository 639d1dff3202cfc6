// A surface as the kernels see it. See mesh/surface.ts for half-edges and frames.
import type { Vec3 } from "../math/vector.ts";
import { BORDER, FACE_BITS, faceCount, faceOf, isMirrored, type Surface } from "../mesh/surface.ts";
import { layout } from "./layout.ts";
import { Store } from "./store.ts";
import { Table } from "./table.ts";

/** With corner 0 at the origin, corner 1 is at (base, 0) and corner 2 at `apex`. No wall is nearer than `clearance`. */
export const Shape = layout("Shape", { base: "f32", apex: "vec2", clearance: "f32" });
/** What lies across each side of a face, as a packed Crossing. */
const Sides = layout("Sides", { first: "u32", second: "u32", third: "u32" });
export const Crossing = layout("Crossing", { face: FACE_BITS, side: 2, mirrored: 1, border: 1 });
export const Corners = layout("Corners", { first: "u32", second: "u32", third: "u32" });
/** Whole quanta from the origin, and 1024ths of one. Differences are exact, however far out a vertex lies. */
export const Vertex = layout("Vertex", { x: "i32", y: "i32", z: "i32", fineX: 10, fineY: 10, fineZ: 10 });

export interface SurfaceTables {
  shapes: Table;
  sides: Table;
  corners: Table;
  vertices: Table;
  /** Metres in a quantum. */
  quantum: number;
}

export function uploadSurface(
  device: GPUDevice,
  surface: Surface & { shapes: Float64Array },
  origin: Vec3,
  quantum: number,
  clearance?: Float32Array,
): SurfaceTables {
  const { positions, triangles, twins } = surface, { side, mirrored, border } = Crossing.slots;
  const [sides, corners] = [Sides, Corners].map(({ stride }) => new Uint32Array(stride * faceCount(surface)));
  for (let edge = 0; edge < triangles.length; edge++) {
    const face = faceOf(edge), k = edge % 3, twin = twins[edge];
    corners[Corners.stride * face + k] = triangles[edge];
    sides[Sides.stride * face + k] = twin === BORDER
      ? face | 1 << border.shift
      : faceOf(twin) | twin % 3 << side.shift | +isMirrored(surface, edge) << mirrored.shift;
  }
  return {
    shapes: uploadShapes(device, surface, clearance),
    sides: Table.from(device, Sides, sides),
    corners: Table.from(device, Corners, corners),
    vertices: Table.from(device, Vertex, packVertices(positions, origin, quantum)),
    quantum,
  };
}

export function uploadShapes(device: GPUDevice, { shapes }: { shapes: Float64Array }, clearance?: Float32Array): Table {
  const floats = new Float32Array(Shape.stride * shapes.length / 9), { base, apex } = Shape.slots;
  for (let face = 0, at = 0; at < floats.length; face++, at += Shape.stride) {
    floats[at + base.word] = shapes[9 * face];
    floats[at + apex.word] = shapes[9 * face + 1];
    floats[at + apex.word + 1] = shapes[9 * face + 2];
    floats[at + Shape.slots.clearance.word] = clearance?.[face] ?? 0;
  }
  return Table.from(device, Shape, new Uint32Array(floats.buffer));
}

/** By face: how much it rises for a metre along x and along y of its frame. */
const Slope = layout("Slope", { rise: "snorm2" });

/** `up` is an axis. */
export function uploadSlopes(device: GPUDevice, surface: Surface & { shapes: Float64Array }, up: number): Store {
  const { positions, triangles, shapes } = surface, words = new Uint32Array(faceCount(surface));
  for (let face = 0; face < words.length; face++) {
    const [a, b, c] = [0, 1, 2].map((k) => positions[3 * triangles[3 * face + k] + up]), x = (b - a) / shapes[9 * face];
    Slope.write(words, face, { rise: [x, (c - a - x * shapes[9 * face + 1]) / shapes[9 * face + 2]] });
  }
  const slopes = new Store(device, Slope, words.length);
  slopes.upload(words);
  return slopes;
}

export function packVertices(
  positions: Float64Array,
  origin: Vec3,
  quantum: number,
  words = new Uint32Array(Vertex.stride * positions.length / 3),
): Uint32Array {
  const { x, fineX, fineY } = Vertex.slots, steps = fineX.mask + 1, stepsPerMetre = steps / quantum;
  for (let from = 0, at = 0; from < positions.length; at += Vertex.stride) {
    let fractions = 0;
    for (let axis = 0; axis < 3; axis++) {
      const fine = Math.floor((positions[from++] - origin[axis]) * stepsPerMetre + 0.5);
      const whole = Math.floor(fine / steps);
      words[at + x.word + axis] = whole;
      fractions |= fine - whole * steps << axis * fineY.shift;
    }
    words[at + fineX.word] = fractions;
  }
  return words;
}
