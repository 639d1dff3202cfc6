// Measures a method on a few fields. One limit on distortion gives a tube three times the error that it gives a scan.
import { vertexCount } from "../../mesh/surface.ts";
import { Field, type Method, Walkability } from "../field.ts";
import type { Graph } from "../graph.ts";
import { marching } from "../marching.ts";
import { vertexPoint } from "../trace-edges.ts";

const TRIALS = 4;
/** The golden ratio spreads the goals over the vertices, in whatever pattern those are numbered. */
const STRIDE = (Math.sqrt(5) - 1) / 2;

/** The mean share by which its distances differ from those of `marching`, which is itself off by about 0.3%. */
export function trialError(graph: Graph, walkability: Uint8Array, method: Method): number {
  const free = new Uint32Array(vertexCount(graph)).map((_, i) => i).filter((i) =>
    walkability[i] !== Walkability.blocked
  );
  const found = new Field(graph), reference = new Field(graph);
  let sum = 0, count = 0;
  for (let trial = 1; trial <= TRIALS && free.length > 0; trial++) {
    const vertex = free[Math.floor(trial * STRIDE % 1 * free.length)];
    const seeds = [{ vertex, distance: 0, origin: 0, heading: NaN }];
    method(found.start(walkability, seeds, { point: vertexPoint(graph, vertex), radius: 0 }));
    marching(reference.start(walkability, seeds));
    for (const other of reference.reached.subarray(1, reference.reachedCount)) {
      sum += Math.abs(found.distance[other] / reference.distance[other] - 1);
      count++;
    }
  }
  return count && sum / count;
}
