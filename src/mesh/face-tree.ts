// A tree of boxes over a mesh's faces. A level asks it a hundred thousand times, so it is flat arrays and plain loops.
import { squaredDistanceToFace } from "../math/polygons.ts";
import type { Vec3 } from "../math/vector.ts";
import type { Mesh } from "./mesh.ts";
import { faceCount, next } from "./surface.ts";

const LEAF_FACES = 6;
/** Below this depth, faces are halved as they lie, so that a few stray ones cannot make the tree a list. */
const MOST_DEPTH = 80;

export class FaceTree {
  #faces: Uint32Array;
  /** Low x, y, z and then high x, y, z: by face, and by node. */
  #faceBoxes: Float64Array;
  #boxes: number[] = [];
  /** By node: its run of `#faces`, and its second child or 0. The first child is the next node. */
  #starts: number[] = [];
  #ends: number[] = [];
  #seconds: number[] = [];
  #pending = new Uint32Array(MOST_DEPTH + 64);
  #found: Uint32Array;

  constructor(readonly mesh: Mesh) {
    const { positions, triangles } = mesh,
      count = faceCount(mesh),
      boxes = this.#faceBoxes = new Float64Array(6 * count);
    this.#faces = new Uint32Array(count);
    this.#found = new Uint32Array(count);
    for (let face = 0; face < count; face++) {
      const a = 3 * triangles[3 * face], b = 3 * triangles[3 * face + 1], c = 3 * triangles[3 * face + 2];
      this.#faces[face] = face;
      for (let axis = 0; axis < 3; axis++) {
        boxes[6 * face + axis] = Math.min(positions[a + axis], positions[b + axis], positions[c + axis]);
        boxes[6 * face + 3 + axis] = Math.max(positions[a + axis], positions[b + axis], positions[c + axis]);
      }
    }
    this.#build(0, count, 0);
  }

  /** A tree over some half-edges, whose "faces" are their places in the list. */
  static ofEdges({ positions, triangles }: Mesh, edges: number[]): FaceTree {
    const ends = new Uint32Array(3 * edges.length);
    edges.forEach((edge, i) => ends.fill(triangles[next(edge)], 3 * i, 3 * i + 3)[3 * i] = triangles[edge]);
    return new FaceTree({ positions, triangles: ends });
  }

  /** Splits at the mean of the faces' middles, on the axis along which those vary most. Returns the node's number. */
  #build(start: number, end: number, depth: number): number {
    const faces = this.#faces, faceBoxes = this.#faceBoxes, boxes = this.#boxes, node = this.#starts.push(start) - 1;
    this.#ends.push(end);
    this.#seconds.push(0);
    boxes.push(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
    if (end - start <= LEAF_FACES) {
      for (let i = start; i < end; i++) enclose(boxes, 6 * node, faceBoxes, 6 * faces[i]);
      return node;
    }
    let axis = 0, mean = 0, widest = -1, middle = start;
    const stride = 1 + (end - start >> 5);
    for (let k = 0; k < 3; k++) {
      const first = faceBoxes[6 * faces[start] + k] + faceBoxes[6 * faces[start] + 3 + k];
      let sum = 0, squares = 0, count = 0;
      for (let i = start; i < end; i += stride, count++) {
        const offset = faceBoxes[6 * faces[i] + k] + faceBoxes[6 * faces[i] + 3 + k] - first;
        sum += offset;
        squares += offset * offset;
      }
      if (!(squares - sum * sum / count > widest)) continue;
      widest = squares - sum * sum / count;
      mean = first + sum / count;
      axis = k;
    }
    for (let i = start; i < end && depth < MOST_DEPTH; i++) {
      const face = faces[i];
      if (faceBoxes[6 * face + axis] + faceBoxes[6 * face + 3 + axis] >= mean) continue;
      faces[i] = faces[middle];
      faces[middle++] = face;
    }
    if (middle === start || middle === end) middle = start + end >> 1;
    enclose(boxes, 6 * node, boxes, 6 * this.#build(start, middle, depth + 1));
    enclose(boxes, 6 * node, boxes, 6 * (this.#seconds[node] = this.#build(middle, end, depth + 1)));
    return node;
  }

  /** Of faces that are equally near, the first. It is 0 if there are none. */
  nearest(point: Vec3): number {
    const boxes = this.#boxes, pending = this.#pending.fill(0, 0, 1), { positions, triangles } = this.mesh;
    let best = 0, least = Infinity;
    for (let count = 1; count > 0;) {
      const node = pending[--count], second = this.#seconds[node];
      if (squaredGapTo(boxes, 6 * node, point) > least) continue;
      if (second > 0) {
        const isNearer = squaredGapTo(boxes, 6 * second, point) < squaredGapTo(boxes, 6 * node + 6, point);
        pending[count++] = isNearer ? node + 1 : second;
        pending[count++] = isNearer ? second : node + 1;
        continue;
      }
      for (let i = this.#starts[node]; i < this.#ends[node]; i++) {
        const face = this.#faces[i];
        if (squaredGapTo(this.#faceBoxes, 6 * face, point) > least) continue;
        const squared = squaredDistanceToFace(positions, triangles, face, point);
        if (squared > least || (squared === least && face > best) || Number.isNaN(squared)) continue;
        least = squared;
        best = face;
      }
    }
    return best;
  }

  /** In order, the faces whose boxes come within `margin` of the box round these points. */
  around(points: Vec3[], margin: number): number[] {
    const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity],
      pending = this.#pending,
      found = this.#found;
    for (const point of points) {
      for (let axis = 0; axis < 3; axis++) {
        box[axis] = Math.min(box[axis], point[axis] - margin);
        box[axis + 3] = Math.max(box[axis + 3], point[axis] + margin);
      }
    }
    let size = pending[0] = 0;
    for (let count = 1; count > 0;) {
      const node = pending[--count];
      if (!overlaps(this.#boxes, 6 * node, box)) continue;
      if (this.#seconds[node] > 0) {
        pending[count++] = node + 1;
        pending[count++] = this.#seconds[node];
        continue;
      }
      for (let i = this.#starts[node]; i < this.#ends[node]; i++) {
        if (overlaps(this.#faceBoxes, 6 * this.#faces[i], box)) found[size++] = this.#faces[i];
      }
    }
    if (size > 1) found.subarray(0, size).sort();
    const faces = new Array<number>(size);
    for (let i = 0; i < size; i++) faces[i] = found[i];
    return faces;
  }
}

function enclose(boxes: number[], at: number, others: ArrayLike<number>, from: number): void {
  for (let axis = 0; axis < 3; axis++) {
    boxes[at + axis] = Math.min(boxes[at + axis], others[from + axis]);
    boxes[at + 3 + axis] = Math.max(boxes[at + 3 + axis], others[from + 3 + axis]);
  }
}

function overlaps(boxes: ArrayLike<number>, at: number, box: number[]): boolean {
  return boxes[at] <= box[3] && boxes[at + 3] >= box[0] && boxes[at + 1] <= box[4] && boxes[at + 4] >= box[1] &&
    boxes[at + 2] <= box[5] && boxes[at + 5] >= box[2];
}

function squaredGapTo(boxes: ArrayLike<number>, at: number, point: Vec3): number {
  const x = Math.max(0, boxes[at] - point[0], point[0] - boxes[at + 3]);
  const y = Math.max(0, boxes[at + 1] - point[1], point[1] - boxes[at + 4]);
  const z = Math.max(0, boxes[at + 2] - point[2], point[2] - boxes[at + 5]);
  return x * x + y * y + z * z;
}
