// A surface in motion, as the engine and the viewer see it.

/** Deformers are told apart by a bit each. Beyond 32 of them, some share a bit. */
export interface Animator {
  /** By vertex: the bits of the deformers that can ever move it. */
  movers: Uint32Array;
  /** Writes x, y, z of every vertex at this time. */
  positionsAt(time: number, positions: Float64Array): void;
  /** The bits of the deformers whose effect may differ between two times. */
  changing(from: number, to: number): number;
}
