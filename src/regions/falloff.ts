// How much of a deformation each vertex of a region gets: all of it inside, and less towards the edge.
import { boundsOf } from "../math/vector.ts";
import { faceOf } from "../mesh/surface.ts";
import { dijkstra } from "../routing/dijkstra.ts";
import { Field } from "../routing/field.ts";
import type { Graph } from "../routing/graph.ts";
import { pointWalkability } from "../routing/layer.ts";
import type { Box } from "./box.ts";
import type { Patch } from "./patch.ts";

/** By vertex: how deep it lies, from 0 at the edge to 1 in the middle. Those outside are left out. */
export type Depths = Map<number, number>;

export function discDepths({ corners }: Patch, radius: number): Depths {
  return new Map(
    [...corners.values()].filter(({ distance }) => distance < 0).map((
      { vertex, distance },
    ) => [vertex, -distance / radius]),
  );
}

/** A side of the box that has no surface beyond it is no edge, so a box as flat as its floor still has a middle. */
export function boxDepths(positions: Float64Array, [low, high]: Box): Depths {
  const [least, most] = boundsOf(positions), depths: Depths = new Map();
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    let depth = 1;
    for (let axis = 0; axis < 3; axis++) {
      const at = positions[3 * vertex + axis];
      const half = (Math.min(high[axis], most[axis]) - Math.max(low[axis], least[axis])) / 2;
      if (at < low[axis] || at > high[axis]) depth = 0;
      if (least[axis] < low[axis]) depth = Math.min(depth, (at - low[axis]) / half);
      if (most[axis] > high[axis]) depth = Math.min(depth, (high[axis] - at) / half);
    }
    if (depth > 0) depths.set(vertex, depth);
  }
  return depths;
}

/** By the distance from the faces around the patch. One that has none, such as a separate prop, moves as a whole. */
export function patchDepths(graph: Graph, { faces, corners }: Patch): Depths {
  const rim = new Set(graph.triangles.filter((vertex, corner) => corners.has(vertex) && !faces.has(faceOf(corner))));
  const field = new Field(graph).start(pointWalkability(graph), [...rim].map((vertex) => corners.get(vertex)!));
  dijkstra(field);
  const inner = [...corners.keys()].filter((vertex) => field.distance[vertex] > 0);
  const deepest = inner.map((vertex) => field.distance[vertex]).filter(Number.isFinite).reduce(
    (a, b) => Math.max(a, b),
    0,
  );
  return new Map(inner.map((vertex) => [vertex, Math.min(1, field.distance[vertex] / deepest)]));
}
