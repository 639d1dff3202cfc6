// The vertices of a displaced mesh. Each has one normal and one height, whatever seams and hard edges meet at it.
import { withRoom } from "../math/arrays.ts";
import { cross, dot, length, pointAt, subtract } from "../math/vector.ts";
import type { Mesh } from "../mesh/mesh.ts";

/** A vertex's record: its place on the base mesh, its normal, the sum of its heights, and their number. */
export const STRIDE = 8, NORMAL = 3;
const HEIGHTS = 6, SAMPLES = 7;

export class DisplacedVertices {
  count: number;
  records: Float64Array;
  /** x, y, z once displaced, for the vertices below `placed`. */
  positions: Float64Array = new Float64Array(0);
  placed = 0;
  /**
   * Split edges are listed at their higher end. For each vertex: its list's head, its own edge's lower end, the next.
   */
  #links: Int32Array;

  /** Normals are weighted by angle, so that they do not depend on how the faces were cut into triangles. */
  constructor({ positions, triangles }: Mesh) {
    this.count = positions.length / 3;
    this.#links = new Int32Array(3 * this.count).fill(-1);
    const records = this.records = new Float64Array(STRIDE * this.count);
    triangles.forEach((vertex, corner) => {
      const at = pointAt(positions, vertex), first = corner - corner % 3;
      const [u, v] = [1, 2].map((k) => subtract(pointAt(positions, triangles[first + (corner + k) % 3]), at));
      const normal = cross(u, v), size = length(normal), weight = size && Math.atan2(size, dot(u, v)) / size;
      records.set(at, STRIDE * vertex);
      for (let axis = 0; axis < 3; axis++) records[STRIDE * vertex + NORMAL + axis] += weight * normal[axis];
    });
    for (let at = NORMAL; at < records.length; at += STRIDE) {
      const size = Math.hypot(records[at], records[at + 1], records[at + 2]) || 1;
      for (let axis = 0; axis < 3; axis++) records[at + axis] /= size;
    }
  }

  /** The vertex that splits an edge, or -1. */
  middleOf(a: number, b: number): number {
    const links = this.#links, low = Math.min(a, b);
    let middle = links[3 * Math.max(a, b)];
    while (middle >= 0 && links[3 * middle + 1] !== low) middle = links[3 * middle + 2];
    return middle;
  }

  split(a: number, b: number): void {
    if (this.middleOf(a, b) >= 0) return;
    const middle = this.count++, high = Math.max(a, b);
    const links = this.#links = withRoom(this.#links, 3 * this.count);
    const records = this.records = withRoom(this.records, STRIDE * this.count);
    links[3 * middle] = -1;
    links[3 * middle + 1] = Math.min(a, b);
    links[3 * middle + 2] = links[3 * high];
    links[3 * high] = middle;
    for (let i = 0; i < HEIGHTS; i++) {
      records[STRIDE * middle + i] = (records[STRIDE * a + i] + records[STRIDE * b + i]) / 2;
    }
  }

  addHeight(vertex: number, height: number): void {
    this.records[STRIDE * vertex + HEIGHTS] += height;
    this.records[STRIDE * vertex + SAMPLES]++;
  }

  /** Moves each new vertex along its normal by the mean of the heights that its faces gave it. */
  place(): void {
    const { records } = this, positions = this.positions = withRoom(this.positions, 3 * this.count);
    for (; this.placed < this.count; this.placed++) {
      const at = STRIDE * this.placed, normal = at + NORMAL;
      const size = Math.sqrt(records[normal] ** 2 + records[normal + 1] ** 2 + records[normal + 2] ** 2);
      const reach = size && records[at + HEIGHTS] / records[at + SAMPLES] / size;
      for (let axis = 0; axis < 3; axis++) {
        positions[3 * this.placed + axis] = records[at + axis] + reach * records[normal + axis];
      }
    }
  }
}
