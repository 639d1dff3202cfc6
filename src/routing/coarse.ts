// A coarse graph over a navigation layer, on which a field takes a millisecond.
//
// Section 6.2.1 of Torchelsen's thesis starts agents on the field of a coarser mesh. A coarser mesh would lose narrow
// gaps, so our nodes are some of the layer's own vertices, joined by ways that can be walked. The coarse distances then
// seed a fine field that covers only the ground round the agents.
import { Heap } from "../math/heap.ts";
import { type Field, type Seed, Walkability } from "./field.ts";
import { forEachNeighbour, type Graph } from "./graph.ts";
import { placeNet } from "./landmarks.ts";
import type { NavLayer } from "./layer.ts";
import { marching } from "./marching.ts";

export class CoarseGraph {
  /** By node: its vertex, the vertices that are nearest to it, and the length of the way to each of its neighbours. */
  #centres: number[];
  #cells: number[][];
  #ways: Map<number, number>[];
  /** By vertex: its node or -1, and how far off that is. */
  #nodeOf: Int32Array;
  #toNode: Float64Array;
  #front: Heap;

  /** No vertex is more than `spacing` metres from a node. */
  constructor(readonly graph: Graph, readonly layer: NavLayer, readonly spacing: number) {
    const free = Int32Array.from(layer.walkability.keys()).filter((vertex) => layer.walkability[vertex] > 0);
    const { landmarks, owner, nearest } = placeNet(graph, layer, free, [], spacing);
    const numbers = new Map(landmarks.map((landmark, node) => [landmark, node]));
    const nodeOf = this.#nodeOf = new Int32Array(owner.length).fill(-1);
    [this.#centres, this.#toNode, this.#front] = [landmarks.map((i) => free[i]), nearest, new Heap(landmarks.length)];
    [this.#cells, this.#ways] = [landmarks.map(() => []), landmarks.map(() => new Map())];
    for (const vertex of free) this.#cells[nodeOf[vertex] = numbers.get(owner[vertex])!].push(vertex);
    for (const vertex of free) {
      const ways = this.#ways[nodeOf[vertex]];
      forEachNeighbour(graph, vertex, (other, length) => {
        const node = nodeOf[other], metres = nearest[vertex] + length + nearest[other];
        if (node >= 0 && node !== nodeOf[vertex] && !(ways.get(node)! <= metres)) ways.set(node, metres);
      });
    }
  }

  /**
   * Spreads `field` so that it leads towards the goal for `metres` from each of the free vertices `starts`. Returns
   * false, and leaves it alone, if the goal is about that near to one of them, or if one has no way to it.
   */
  spreadAround(field: Field, goal: Seed[], starts: number[], metres: number): boolean {
    const sourceAt = (
      vertex: number,
      distance: number,
    ): [number, number] => [this.#nodeOf[vertex], distance + this.#toNode[vertex]];
    const sources = goal.map(({ vertex, distance }) => sourceAt(vertex, distance)).filter(([node]) => node >= 0);
    const toGoal = this.#distancesFrom(sources, Infinity), near = metres + 2 * this.spacing;
    const fromStarts = this.#distancesFrom(starts.map((vertex) => [this.#nodeOf[vertex], 0]), near);
    const isLost = starts.some((vertex) => toGoal[this.#nodeOf[vertex]] === Infinity);
    if (isLost || sources.some(([node]) => fromStarts[node] < Infinity)) return false;

    const walkability = new Uint8Array(this.#nodeOf.length).fill(Walkability.blocked), seeds: Seed[] = [];
    fromStarts.forEach((far, node) => {
      if (far === Infinity) return;
      for (const vertex of this.#cells[node]) walkability[vertex] = this.layer.walkability[vertex];
      const distance = toGoal[node];
      if (far > near) seeds.push({ vertex: this.#centres[node], distance, origin: distance, heading: NaN });
    });
    marching(field.start(walkability, seeds));
    return true;
  }

  /** By Dijkstra's algorithm, which goes on from no node beyond `limit`. */
  #distancesFrom(sources: [node: number, distance: number][], limit: number): Float64Array {
    const distances = new Float64Array(this.#centres.length).fill(Infinity), front = this.#front;
    for (const [node, distance] of sources) {
      if (distance < distances[node]) front.push(node, distances[node] = distance);
    }
    while (front.length > 0) {
      const node = front.pop();
      if (distances[node] > limit) continue;
      this.#ways[node].forEach((metres, other) => {
        if (distances[node] + metres < distances[other]) front.push(other, distances[other] = distances[node] + metres);
      });
    }
    return distances;
  }
}
