// A distance field: for each vertex, how far the goal is and which way to set off.
import { Heap } from "../math/heap.ts";
import { type SurfacePoint, vertexCount } from "../mesh/surface.ts";
import type { Routing } from "../scenario/types.ts";
import type { Graph } from "./graph.ts";

/** Whether an agent's centre can be at a vertex. A `rim` vertex is free and next to one that is not, or on a border. */
export const Walkability = { blocked: 0, free: 1, rim: 2 } as const;

/** A vertex whose distance is known from the start. */
export interface Seed {
  vertex: number;
  distance: number;
  origin: number;
  heading: number;
}

/** How far a field spreads. With neither of these it covers all that it can reach. */
export interface Extent {
  /** Stop as soon as these vertices are settled. The field can be spread further afterwards. */
  until?: number[];
  /** Cover every face that has a point within this distance. */
  limit?: number;
}

/** A routing method: spreads a field from its seeds. */
export type Method = (field: Field, extent?: Extent) => void;

export interface MethodOptions extends Pick<Routing, "tolerance" | "perturbation"> {
  /** Where those who will follow the field set out, if that is known. */
  starts?: SurfacePoint[];
}

/**
 * Does the work that the fields on one graph and walkability share. Its method may then be given many fields of those.
 */
export type Preparer = (graph: Graph, walkability: Uint8Array, options: MethodOptions) => Method;

/** One field at a time. Starting the next costs no more than the last one covered, so small fields are cheap. */
export class Field {
  /** Infinity where the field has not come. */
  readonly distance: Float64Array;
  /** The distance at the point that the last straight stretch comes from: the goal, or the corner of a wall. */
  readonly origin: Float64Array;
  /** A polar angle, or NaN inside a goal. */
  readonly heading: Float32Array;
  /** 1 where the distance and the heading hold. */
  readonly settled: Uint8Array;
  /** The first `reachedCount` are the vertices that have a distance. */
  readonly reached: Uint32Array;
  reachedCount = 0;
  walkability!: Uint8Array;
  /** If the goal is a disc: its centre. The seeds are then `radius` nearer than that is. */
  source?: { point: SurfacePoint; radius: number };
  /** From a method that knows the distance between vertices better than a blend of theirs. */
  distanceAt?: (point: SurfacePoint) => number;
  #front: Heap;

  /** `graph` may be replaced by the same one, remeasured. */
  constructor(public graph: Graph) {
    const size = vertexCount(graph);
    this.distance = new Float64Array(size).fill(Infinity);
    this.origin = new Float64Array(size);
    this.heading = new Float32Array(size);
    this.settled = new Uint8Array(size);
    this.reached = new Uint32Array(size);
    this.#front = new Heap(size);
  }

  /** Forgets the last field. Seeds on blocked vertices are left out. */
  start(walkability: Uint8Array, seeds: Iterable<Seed>, source?: Field["source"]): this {
    for (let i = 0; i < this.reachedCount; i++) {
      this.distance[this.reached[i]] = Infinity;
      this.settled[this.reached[i]] = 0;
    }
    this.reachedCount = 0;
    this.#front.clear();
    this.walkability = walkability;
    this.source = source;
    this.distanceAt = undefined;
    return this.seed(seeds);
  }

  /** Adds the seeds that make a way shorter. */
  seed(seeds: Iterable<Seed>): this {
    for (const { vertex, distance, origin, heading } of seeds) {
      if (this.walkability[vertex] === Walkability.blocked || distance >= this.distance[vertex]) continue;
      this.lower(vertex, distance, origin);
      this.heading[vertex] = heading;
    }
    return this;
  }

  /** Gives a vertex a shorter distance, and puts it on the front, even if it was settled. */
  lower(vertex: number, distance: number, origin: number): void {
    if (this.distance[vertex] === Infinity) this.reached[this.reachedCount++] = vertex;
    this.distance[vertex] = distance;
    this.origin[vertex] = origin;
    this.#front.push(vertex, distance);
  }

  /** Settles the nearest vertex of the front and returns it, or -1 when the extent is covered. */
  settleNext({ until, limit = Infinity }: Extent): number {
    if (until && this.#hasSettled(until)) return -1;
    while (this.#front.length > 0) {
      const vertex = this.#front.pop();
      if (this.distance[vertex] - this.graph.span[vertex] > limit) continue;
      this.settled[vertex] = 1;
      return vertex;
    }
    return -1;
  }

  #hasSettled(vertices: number[]): boolean {
    for (let i = 0; i < vertices.length; i++) if (!this.settled[vertices[i]]) return false;
    return true;
  }
}
