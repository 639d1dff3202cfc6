// Local changes to a surface that keep it a surface.
import { withRoom } from "../math/arrays.ts";
import { BORDER, faceCount, faceOf, isMirrored, next, previous, type Surface, vertexCount } from "./surface.ts";

/** A surface that can grow. Its arrays are longer than its counts say, and are replaced as it grows. */
export class SurfaceEditor implements Surface {
  positions: Float64Array;
  triangles: Uint32Array;
  twins: Int32Array;
  /** For each face, the face that it was cut from when editing began. A flip between two sources spoils this. */
  sources: Uint32Array;
  faceCount: number;
  vertexCount: number;

  constructor(surface: Surface) {
    this.positions = surface.positions.slice();
    this.triangles = surface.triangles.slice();
    this.twins = surface.twins.slice();
    this.faceCount = faceCount(surface);
    this.vertexCount = vertexCount(surface);
    this.sources = new Uint32Array(this.faceCount).map((_, face) => face);
  }

  finish(): Surface {
    return {
      positions: this.positions.slice(0, 3 * this.vertexCount),
      triangles: this.triangles.slice(0, 3 * this.faceCount),
      twins: this.twins.slice(0, 3 * this.faceCount),
    };
  }

  /**
   * Puts a vertex a share `t` of the way along an edge, and halves the faces beside it. Returns the faces it made.
   * They come in pairs: the half that kept the face's number, and then the new one.
   */
  split(edge: number, t: number): number[] {
    const vertex = this.vertexCount++, from = 3 * this.triangles[edge], to = 3 * this.triangles[next(edge)];
    const positions = this.positions = withRoom(this.positions, 3 * this.vertexCount);
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * vertex + axis] = positions[from + axis] + t * (positions[to + axis] - positions[from + axis]);
    }
    const twin = this.twins[edge], mirrored = twin !== BORDER && isMirrored(this, edge);
    const rest = this.#splitFace(edge, vertex);
    if (twin === BORDER) return [faceOf(edge), faceOf(rest)];
    const twinRest = this.#splitFace(twin, vertex);
    this.#join(edge, mirrored ? twin : twinRest);
    this.#join(rest, mirrored ? twinRest : twin);
    return [edge, rest, twin, twinRest].map(faceOf);
  }

  /** Ends `edge` at `vertex`, and returns the half-edge of a new face that covers the rest of it. */
  #splitFace(edge: number, vertex: number): number {
    const rest = 3 * this.faceCount + edge % 3, size = 3 * ++this.faceCount;
    const triangles = this.triangles = withRoom(this.triangles, size);
    this.twins = withRoom(this.twins, size);
    this.sources = withRoom(this.sources, this.faceCount);
    this.sources[faceOf(rest)] = this.sources[faceOf(edge)];
    triangles[rest] = vertex;
    triangles[next(rest)] = triangles[next(edge)];
    triangles[previous(rest)] = triangles[previous(edge)];
    triangles[next(edge)] = vertex;
    this.#join(next(rest), this.twins[next(edge)]);
    this.#join(next(edge), previous(rest));
    this.twins[rest] = BORDER;
    return rest;
  }

  /**
   * Replaces an inner edge by the other diagonal of its two faces.
   *
   *        c              c
   *      /   \          / | \
   *     a-----b   ->   a  |  b
   *      \   /          \ | /
   *        d              d
   */
  flip(edge: number): void {
    const { triangles, twins } = this, twin = twins[edge], mirrored = isMirrored(this, edge);
    const a = triangles[edge], b = triangles[next(edge)], c = triangles[previous(edge)], d = triangles[previous(twin)];
    const bc = twins[next(edge)], ca = twins[previous(edge)];
    const ad = twins[mirrored ? previous(twin) : next(twin)], db = twins[mirrored ? next(twin) : previous(twin)];
    const left = 3 * faceOf(edge), right = 3 * faceOf(twin);
    triangles.set([c, a, d], left);
    triangles.set([d, b, c], right);
    this.#join(left, ca);
    this.#join(left + 1, ad);
    this.#join(right, db);
    this.#join(right + 1, bc);
    this.#join(left + 2, right + 2);
  }

  #join(edge: number, twin: number): void {
    this.twins[edge] = twin;
    if (twin !== BORDER) this.twins[twin] = edge;
  }
}
