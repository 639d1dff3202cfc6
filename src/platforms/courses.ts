// The lower level of the planner: the way over one surface, and round what is about to cross it.
import { Heap } from "../math/heap.ts";
import { cross, length, mix, pointAt, subtract, unit, type Vec3 } from "../math/vector.ts";
import { cornersOf, type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import type { Field, Seed } from "../routing/field.ts";
import { forEachNeighbour } from "../routing/graph.ts";
import { distanceAt, faceHeadings } from "../routing/headings.ts";
import type { NavLayer } from "../routing/layer.ts";
import { marching } from "../routing/marching.ts";

/** Seconds: how far ahead obstacles are extrapolated, and how long an agent waits at a time. */
export const HORIZON = 2.5;
const PAUSE = 0.4;
/** Nodes of one search for a way round: those that it expands, and those that it keeps. */
const MOST_EXPANDED = 400, MOST_NODES = 12 * MOST_EXPANDED;
/** A node's key has room for this many pauses, which is more than fit in twice the horizon. */
const TIME_SLOTS = 64;
/** Corners whose direction is more than 60° from that of the nearest belong to another way round an obstacle. */
const AGREEMENT = 0.5;

/** A distance field that is kept. Points and directions are in the surface's positions at rest. */
export class LocalPath {
  #field: Pick<Field, "graph" | "distance" | "heading" | "settled" | "walkability">;

  /** `scratch` is free again afterwards. */
  constructor(scratch: Field, readonly layer: NavLayer, seeds: Seed[]) {
    marching(scratch.start(layer.walkability, seeds));
    const { graph, distance, heading, settled, walkability } = scratch;
    this.#field = {
      graph,
      walkability,
      distance: distance.slice(),
      heading: heading.slice(),
      settled: settled.slice(),
    };
  }

  distanceAt(point: SurfacePoint): number {
    return distanceAt(this.#field, this.layer, point);
  }

  /** A unit vector, or zero. */
  headingAt({ face, u, v }: SurfacePoint): Vec3 {
    const angles = new Float64Array(3), weights = [1 - u - v, u, v];
    if (!faceHeadings(this.#field, this.layer, face, angles)) return [0, 0, 0];
    const nearest = angles[weights.indexOf(Math.max(...weights))];
    let x = 0, y = 0;
    angles.forEach((angle, k) => {
      if (!(Math.cos(angle - nearest) > AGREEMENT)) return;
      [x, y] = [x + weights[k] * Math.cos(angle), y + weights[k] * Math.sin(angle)];
    });
    const [a, b, c] = cornersOf(this.#field.graph, face), along = subtract(b, a);
    const [xAxis, yAxis] = [along, cross(cross(along, subtract(c, a)), along)].map(unit);
    return unit(xAxis.map((part, axis) => x * part + y * yAxis[axis]) as Vec3);
  }

  /**
   * A* over the vertices in space and time, up to the horizon. `isHit` tells whether a point is taken after so many
   * seconds. Returns the point to go to first, which is the agent's own if it is to wait; or nothing if no way is
   * clear.
   */
  dodge(point: SurfacePoint, speed: number, isHit: (at: Vec3, seconds: number) => boolean): Vec3 | undefined {
    const { graph, distance, walkability } = this.#field,
      start = worldPosition(graph, point),
      own = this.distanceAt(point);
    const nodes: Node[] = [], seen = new Set<number>(), front = new Heap(MOST_NODES);
    const placeOf = (vertex: number): Vec3 => vertex < 0 ? start : pointAt(graph.positions, vertex);
    const toGo = (vertex: number): number => Math.max(0, vertex < 0 ? own : distance[vertex]) / speed;
    const offer = (from: Node, vertex: number): void => {
      if (vertex >= 0 && !walkability[vertex]) return;
      const [a, b] = [placeOf(from.vertex), placeOf(vertex)];
      const seconds = vertex === from.vertex ? PAUSE : length(subtract(b, a)) / speed, time = from.time + seconds;
      const key = (vertex + 1) * TIME_SLOTS + Math.floor(Math.min(time, 2 * HORIZON) / PAUSE);
      const stops = Math.ceil(2 * seconds / PAUSE);
      if (seen.has(key) || !(toGo(vertex) < Infinity) || nodes.length >= MOST_NODES) return;
      for (let i = 1; i <= stops; i++) {
        if (isHit(mix(a, b, i / stops), Math.min(HORIZON, from.time + seconds * i / stops))) return;
      }
      seen.add(key);
      const isTooNear = vertex >= 0 && seconds < PAUSE / 2;
      nodes.push({ vertex, time, first: from.first ?? (isTooNear ? undefined : b) });
      front.push(nodes.length - 1, time + toGo(vertex));
    };
    let node: Node = { vertex: -1, time: 0 };
    for (let expanded = 0; expanded < MOST_EXPANDED; expanded++) {
      if (node.time >= HORIZON) return node.first ?? start;
      const from = node;
      offer(from, from.vertex);
      if (from.vertex >= 0) forEachNeighbour(graph, from.vertex, (other) => offer(from, other));
      else for (const vertex of graph.triangles.subarray(3 * point.face, 3 * point.face + 3)) offer(from, vertex);
      if (front.length === 0) return undefined;
      node = nodes[front.pop()];
    }
  }
}

interface Node {
  /** -1 for where the agent stands. */
  vertex: number;
  time: number;
  first?: Vec3;
}
