// The attributes of USD meshes.
import type { BufferGeometry } from "three";
import { boundsOf } from "../../../math/vector.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import { linearColour } from "../scene.ts";
import { usdArray, type UsdText } from "./syntax.ts";

export const meshOfGeometry = ({ attributes, index }: BufferGeometry): Mesh => (
  { positions: Float64Array.from(attributes.position.array), triangles: Uint32Array.from(index!.array) }
);

export const extentOf = (positions: Float64Array): Uint8Array => usdArray(boundsOf(positions).flat(), 3);

export function* meshAttributes({ positions, triangles }: Mesh, colour: string): UsdText {
  yield 'uniform token subdivisionScheme = "none"\nuniform bool doubleSided = 1\n';
  yield* ["color3f[] primvars:displayColor = ", usdArray(linearColour(colour), 3)];
  yield* ["\nint[] faceVertexCounts = ", usdArray(new Uint8Array(triangles.length / 3).fill(3))];
  yield* ["\nint[] faceVertexIndices = ", usdArray(triangles)];
  yield* ["\npoint3f[] points = ", usdArray(positions, 3), "\nfloat3[] extent = ", extentOf(positions), "\n"];
}

export function withoutLoosePoints({ positions, triangles }: Mesh): Mesh {
  const used = [...new Set(triangles)], numbers = new Uint32Array(positions.length / 3);
  used.forEach((vertex, number) => numbers[vertex] = number);
  return {
    positions: new Float64Array(3 * used.length).map((_, i) => positions[3 * used[Math.floor(i / 3)] + i % 3]),
    triangles: triangles.map((vertex) => numbers[vertex]),
  };
}
