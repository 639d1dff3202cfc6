// How fast a moving surface stretches and shrinks, judged from a sample of its edges.
import type { Mesh } from "../mesh/mesh.ts";
import { edgeLength, next } from "../mesh/surface.ts";

const MOST_EDGES = 1024;

export class StrainGauge {
  #edges: Uint32Array;
  #lengths: Float64Array;

  /** `movers` is by vertex, and 0 for one that never moves. Edges count as `shortest` metres long at least. */
  constructor(readonly mesh: Mesh, movers: Uint32Array, readonly shortest: number) {
    const { triangles } = mesh;
    const all = triangles.map((_, edge) => edge).filter((edge) =>
      movers[triangles[edge]] | movers[triangles[next(edge)]]
    );
    const count = Math.min(all.length, MOST_EDGES);
    this.#edges = new Uint32Array(count).map((_, i) => all[Math.floor(i * all.length / count)]);
    this.#lengths = Float64Array.from(this.#edges, (edge) => edgeLength(mesh, edge));
  }

  /** The largest change of an edge since `zero`, as a share of its length then. The mesh's positions are read anew. */
  read(): number {
    let most = 0;
    this.#edges.forEach((edge, i) => {
      const change = Math.abs(edgeLength(this.mesh, edge) - this.#lengths[i]);
      most = Math.max(most, change / Math.max(this.#lengths[i], this.shortest));
    });
    return most;
  }

  zero(): void {
    this.#edges.forEach((edge, i) => this.#lengths[i] = edgeLength(this.mesh, edge));
  }
}
