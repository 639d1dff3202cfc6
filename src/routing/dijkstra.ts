// Shortest paths along edges, as in Berndt et al. Routes are a few percent too long, by the grain of the mesh.
import { next, previous } from "../mesh/surface.ts";
import { type Extent, type Field, Walkability } from "./field.ts";
import { toPolar, wrap } from "./graph.ts";

export function dijkstra(field: Field, extent: Extent = {}): void {
  const { graph, distance, walkability } = field, { firstCorner, corners, triangles, shapes, edgeAngle } = graph;
  const offer = (corner: number, length: number, angleBack: number): void => {
    const target = triangles[corner];
    if (length >= distance[target] || walkability[target] === Walkability.blocked) return;
    field.lower(target, length, length);
    field.heading[target] = toPolar(graph, corner, angleBack);
  };
  for (let vertex = field.settleNext(extent); vertex >= 0; vertex = field.settleNext(extent)) {
    // Seeds keep their headings. They alone have an origin apart from their distance.
    if (field.origin[vertex] === distance[vertex]) smoothHeading(field, vertex);
    for (let i = firstCorner[vertex]; i < firstCorner[vertex + 1]; i++) {
      const corner = corners[i], before = previous(corner);
      offer(next(corner), distance[vertex] + shapes[3 * corner], edgeAngle[corner] + Math.PI);
      offer(before, distance[vertex] + shapes[3 * before], edgeAngle[before]);
    }
  }
}

/**
 * Equation 1 of the paper: the directions to nearby vertices, weighted by how much nearer to the goal they are. We take
 * the neighbours, and only those within a right angle of the best edge, so that two equal routes do not cancel.
 */
function smoothHeading({ graph, distance, heading }: Field, vertex: number): void {
  const { firstCorner, corners, triangles, shapes, edgeAngle } = graph;
  let ahead = 0, aside = 0;
  const add = (corner: number, other: number, edge: number, angle: number): void => {
    const slope = (distance[vertex] - distance[triangles[other]]) / shapes[3 * edge];
    const offset = wrap(toPolar(graph, corner, angle) - heading[vertex], graph.fullTurn[vertex]);
    if (!(slope > 0 && Math.abs(offset) <= Math.PI / 2)) return;
    ahead += slope * Math.cos(offset);
    aside += slope * Math.sin(offset);
  };
  for (let i = firstCorner[vertex]; i < firstCorner[vertex + 1]; i++) {
    const corner = corners[i], before = previous(corner);
    add(corner, next(corner), corner, edgeAngle[corner]);
    add(corner, before, before, edgeAngle[before] + Math.PI);
  }
  heading[vertex] += Math.atan2(aside, ahead);
}
