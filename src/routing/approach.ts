// Where to go for those whom a field does not reach: as near to its goal as they can walk.
import type { Field, Seed } from "./field.ts";
import { forEachNeighbour } from "./graph.ts";

/**
 * Seeds for a field over the free vertices that `field` has not settled. Each is a place from which no step leads nearer
 * to the goal by `remoteness`, and starts with that value, so that the nearest of them wins where several can be reached.
 */
export function nearestApproaches(field: Field, remoteness: (vertex: number) => number, isShutIn?: Uint8Array): Seed[] {
  const { graph, settled, walkability } = field, seeds: Seed[] = [];
  const isCutOff = (vertex: number): boolean => walkability[vertex] > 0 && !settled[vertex] && !isShutIn?.[vertex];
  for (let vertex = 0; vertex < settled.length; vertex++) {
    if (!isCutOff(vertex)) continue;
    const distance = remoteness(vertex);
    let isNearest = true;
    forEachNeighbour(graph, vertex, (other) => isNearest &&= !(isCutOff(other) && remoteness(other) < distance));
    if (isNearest) seeds.push({ vertex, distance, origin: distance, heading: NaN });
  }
  return seeds;
}
