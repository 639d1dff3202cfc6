import { pointAt, type Vec3 } from "../../math/vector.ts";
import type { Mesh } from "../mesh.ts";
import { addQuad } from "./grid.ts";

/** Smooth, negative inside a solid and positive outside it. */
export type ImplicitSolid = (x: number, y: number, z: number) => number;

const RELAXATIONS = 4;

/**
 * The surface of a solid that lies inside a grid of whole coordinates from 0 to `size`, by Gibson's surface nets:
 * a vertex in each cell that the surface crosses, and a quad around each grid edge that it crosses.
 * It is a manifold as long as no cell holds two sheets of the surface.
 */
export function surfaceNet(solid: ImplicitSolid, size: number): Mesh {
  const side = size + 1, strides = [1, side, side * side], inside = new Uint8Array(side ** 3);
  const placeOf = (node: number): Vec3 => [node % side, Math.floor(node / side) % side, Math.floor(node / side ** 2)];
  for (let node = 0; node < inside.length; node++) inside[node] = solid(...placeOf(node)) < 0 ? 1 : 0;

  // A cell is named after its lowest node.
  const vertices = new Map<number, number>(), centres: number[] = [], quads: number[][] = [];
  function vertexOf(cell: number): number {
    if (!vertices.has(cell)) {
      vertices.set(cell, vertices.size);
      centres.push(...placeOf(cell).map((part) => part + 0.5));
    }
    return vertices.get(cell)!;
  }
  for (let node = 0; node < inside.length - strides[2]; node++) {
    for (let axis = 0; axis < 3; axis++) {
      if (inside[node] === inside[node + strides[axis]]) continue;
      const across = strides[(axis + 1) % 3], along = strides[(axis + 2) % 3];
      const quad = [node, node - across, node - across - along, node - along].map(vertexOf);
      quads.push(inside[node] ? quad : quad.reverse());
    }
  }

  let positions: Float64Array = new Float64Array(centres);
  for (let round = 0; round < RELAXATIONS; round++) positions = relax(positions, quads, solid);
  const triangles: number[] = [];
  for (const quad of quads) addQuad(triangles, positions, quad);
  return { positions, triangles: new Uint32Array(triangles) };
}

/** Evens out the quads: each vertex moves to the middle of those around it, and from there onto the surface. */
function relax(positions: Float64Array, quads: number[][], solid: ImplicitSolid): Float64Array {
  const sums = new Float64Array(positions.length), counts = new Uint8Array(positions.length / 3);
  for (const quad of quads) {
    for (const vertex of quad) {
      counts[vertex] += 4;
      for (const other of quad) for (let i = 0; i < 3; i++) sums[3 * vertex + i] += positions[3 * other + i];
    }
  }
  counts.forEach((count, vertex) => {
    sums.set(towardsSurface(pointAt(sums, vertex).map((sum) => sum / count) as Vec3, solid), 3 * vertex);
  });
  return sums;
}

/** One step of Newton's method along the gradient. */
function towardsSurface([x, y, z]: Vec3, solid: ImplicitSolid): Vec3 {
  const nudge = 1e-5, value = solid(x, y, z);
  const dx = solid(x + nudge, y, z) - value, dy = solid(x, y + nudge, z) - value, dz = solid(x, y, z + nudge) - value;
  const step = value * nudge / (dx * dx + dy * dy + dz * dz);
  return [x - step * dx, y - step * dy, z - step * dz];
}
