// A surface in motion, as the engine and the viewer see it.
import type { Mesh } from "../mesh/mesh.ts";
import { createEffect } from "./effects.ts";
import { amountAt } from "./keyframes.ts";
import { vertexNormals } from "./normals.ts";
import type { SurfaceMotion } from "./types.ts";

/** Deformers are told apart by a bit each. Beyond 32 of them, some share a bit. */
export interface Animator {
  /** By vertex: the bits of the deformers that can ever move it. */
  movers: Uint32Array;
  /** Writes x, y, z of every vertex at this time. */
  positionsAt(time: number, positions: Float64Array): void;
  /** The bits of the deformers whose effect may differ between two times. */
  changing(from: number, to: number): number;
}

export function createAnimator(rest: Mesh, { deformers, inverted }: SurfaceMotion): Animator {
  const count = rest.positions.length / 3, movers = new Uint32Array(count);
  const all = { vertices: movers.map((_, vertex) => vertex), weights: new Float32Array(count).fill(1) };
  const parts = deformers.map((deformer, index) => {
    const whole = {
      ...deformer,
      vertices: deformer.vertices ?? all.vertices,
      weights: deformer.weights ?? all.weights,
    };
    for (const vertex of whole.vertices) movers[vertex] |= 1 << index % 32;
    // Bumps and waves add to each other along the same normals. Anything else turns the normals with the surface.
    const keepsNormals = deformer.type === "bump" || deformer.type === "wave";
    return { deformer, keepsNormals, apply: createEffect(whole, rest.positions) };
  });
  let restNormals: Float64Array | undefined;
  return {
    movers,
    positionsAt(time, positions) {
      let normals = (): Float64Array => restNormals ??= vertexNormals(rest, inverted);
      positions.set(rest.positions);
      for (const { deformer, keepsNormals, apply } of parts) {
        const amount = amountAt(deformer, time);
        if (amount !== 0 || deformer.type === "animation") apply(positions, amount, time, normals);
        if (keepsNormals) continue;
        let turned: Float64Array | undefined;
        normals = () => turned ??= vertexNormals({ ...rest, positions }, inverted);
      }
    },
    changing(from, to) {
      return deformers.reduce((bits, deformer, index) => {
        const before = amountAt(deformer, from);
        const travels = deformer.type === "wave" && deformer.speed !== 0 && before !== 0;
        return travels || before !== amountAt(deformer, to) ? (bits | 1 << index % 32) >>> 0 : bits;
      }, 0);
    },
  };
}
