// A surface as the kernels see it. See mesh/surface.ts for half-edges and frames.
import type { Vec3 } from "../math/vector.ts";
import { BORDER, faceCount, faceOf, isMirrored, type Surface, vertexCount } from "../mesh/surface.ts";
import { layout } from "./layout.ts";
import { Table } from "./table.ts";

export const FACE_BITS = 21;
export const MAX_FACES = 2 ** FACE_BITS - 1;

/** With corner 0 at the origin, corner 1 is at (base, 0) and corner 2 at `apex`. No wall is nearer than `clearance`. */
export const Shape = layout("Shape", { base: "f32", apex: "vec2", clearance: "f32" });
/** What lies across each side of a face, as a packed Crossing. */
export const Sides = layout("Sides", { first: "u32", second: "u32", third: "u32" });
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
  const { positions, triangles, twins } = surface, faces = faceCount(surface);
  const [shapes, sides, corners] = [Shape, Sides, Corners].map(({ stride }) => new Uint32Array(stride * faces));
  const shapeFloats = new Float32Array(shapes.buffer), { side, mirrored, border } = Crossing.slots;
  for (let edge = 0; edge < triangles.length; edge++) {
    const face = faceOf(edge), k = edge % 3, twin = twins[edge];
    shapeFloats[Shape.stride * face + k] = surface.shapes[9 * face + k];
    corners[Corners.stride * face + k] = triangles[edge];
    sides[Sides.stride * face + k] = twin === BORDER
      ? face | 1 << border.shift
      : faceOf(twin) | twin % 3 << side.shift | +isMirrored(surface, edge) << mirrored.shift;
  }
  clearance?.forEach((metres, face) => shapeFloats[Shape.stride * face + Shape.slots.clearance.word] = metres);
  const vertices = new Uint32Array(Vertex.stride * vertexCount(surface));
  for (let vertex = 0; vertex < vertexCount(surface); vertex++) {
    const fine = origin.map((start, axis) => Math.round((positions[3 * vertex + axis] - start) / quantum * 1024));
    const [x, y, z] = fine.map((part) => Math.floor(part / 1024));
    Vertex.write(vertices, vertex, { x, y, z, fineX: fine[0], fineY: fine[1], fineZ: fine[2] });
  }
  return {
    shapes: Table.from(device, Shape, shapes),
    sides: Table.from(device, Sides, sides),
    corners: Table.from(device, Corners, corners),
    vertices: Table.from(device, Vertex, vertices),
    quantum,
  };
}
