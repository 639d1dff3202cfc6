// Harmonic routes against Fischer and Nedel's own iteration (their Table II) and the planar grid (their Table I).
import { randomStream } from "../../src/math/random.ts";
import { distanceBetween } from "../../src/math/vector.ts";
import { connect } from "../../src/mesh/connect.ts";
import { lattice } from "../../src/mesh/shapes/lattice.ts";
import { vertexCount } from "../../src/mesh/surface.ts";
import { Field, Walkability } from "../../src/routing/field.ts";
import { createGraph, type Graph } from "../../src/routing/graph.ts";
import { createEquation } from "../../src/routing/harmonic/equation.ts";
import { prepareHarmonic } from "../../src/routing/harmonic/method.ts";
import { createPotential } from "../../src/routing/harmonic/potential.ts";
import { pointWalkability } from "../../src/routing/layer.ts";
import { round } from "./report.ts";

/** The paper's e_max. */
const THRESHOLD = 1e-3;

export function harmonic(): Promise<void> {
  console.log(
    "\nA harmonic field on a closed cage, against the paper's Gauss-Seidel with its weights worked out beforehand",
  );
  console.table([40, 60, 80].map((segments) => race(createGraph(connect(lattice(10, 1, segments))))));
  console.log("\nThe potential against that of a planar grid. The paper's mean difference is 0.009");
  console.table([0, 0.25].flatMap((noise) => PLANS.map((plan) => againstGrid(plan, noise))));
  return Promise.resolve();
}

/** The middle of nine times, in ms. */
function timeOf(work: () => unknown): number {
  return Array.from({ length: 9 }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  }).sort((a, b) => a - b)[4];
}

function race(graph: Graph): Record<string, number> {
  const walkability = pointWalkability(graph),
    field = new Field(graph),
    method = prepareHarmonic(graph, walkability, {});
  const started = (): Field => field.start(walkability, [{ vertex: 0, distance: 0, origin: 0, heading: NaN }]);
  const firstMs = timeOf(() => prepareHarmonic(graph, walkability, {})(started())),
    fieldMs = timeOf(() => method(started()));
  const { sweeps, ms } = gaussSeidel(graph, 0, vertexCount(graph) >> 1);
  return {
    faces: graph.triangles.length / 3,
    sweeps,
    "Gauss-Seidel, ms": round(ms),
    "field, ms": round(fieldMs),
    "with preparing, ms": round(firstMs),
    "times as fast": round(ms / fieldMs),
    "with preparing": round(ms / firstMs),
  };
}

/** Equations 3 to 6. */
function gaussSeidel(graph: Graph, goal: number, start: number): { sweeps: number; ms: number } {
  const { starts, items } = createEquation(graph, pointWalkability(graph)).pattern, size = vertexCount(graph);
  const weights = new Float64Array(items.length), potential = new Float64Array(size).fill(0.5);
  for (let vertex = 0; vertex < size; vertex++) {
    const lengths = Array.from(
      items.subarray(starts[vertex], starts[vertex + 1]),
      (other) => distanceBetween(graph.positions, vertex, other),
    );
    const influence = lengths.map((length) => Math.min(...lengths) + Math.max(...lengths) - length);
    weights.set(influence.map((own) => own / influence.reduce((a, b) => a + b)), starts[vertex]);
  }
  [potential[goal], potential[start]] = [0, 1];
  const sweep = (): number => {
    let change = 0;
    for (let vertex = 0; vertex < size; vertex++) {
      if (vertex === goal || vertex === start) continue;
      let value = 0;
      for (let i = starts[vertex]; i < starts[vertex + 1]; i++) value += weights[i] * potential[items[i]];
      change += Math.abs(value - potential[vertex]);
      potential[vertex] = value;
    }
    return change;
  };
  const began = performance.now();
  let sweeps = 1;
  while (sweep() >= THRESHOLD) sweeps++;
  return { sweeps, ms: performance.now() - began };
}

/** In shares of the side of a square. */
type Box = [left: number, top: number, right: number, bottom: number];
interface Plan {
  side: number;
  goal: Box;
  obstacles: Box[];
}

const PLANS: Plan[] = [
  { side: 50, goal: [0.3, 0, 0.7, 0], obstacles: [[0.4, 0.4, 0.6, 0.6]] },
  { side: 100, goal: [0.3, 0, 0.7, 0], obstacles: [[0.2, 0.3, 0.4, 0.5], [0.6, 0.5, 0.8, 0.7]] },
  { side: 100, goal: [0, 0, 1, 0], obstacles: [[0, 0.3, 0.6, 0.35], [0.4, 0.65, 1, 0.7]] },
  { side: 100, goal: [0.45, 0.45, 0.55, 0.55], obstacles: [[0.2, 0.2, 0.8, 0.25], [0.2, 0.25, 0.25, 0.8]] },
];

/** `noise` moves each inner vertex by up to that share of a cell along each axis. */
function againstGrid({ side, goal, obstacles }: Plan, noise: number): Record<string, number> {
  const cells = Array.from({ length: side * side }, (_, cell) => cell), random = randomStream(side), last = side - 1;
  const isIn = ([left, top, right, bottom]: Box, cell: number): boolean => {
    const x = cell % side / last, z = Math.floor(cell / side) / last;
    return x >= left && x <= right && z >= top && z <= bottom;
  };
  const isInner = (cell: number): boolean => isIn([1e-9, 1e-9, 1 - 1e-9, 1 - 1e-9], cell);
  const isBlocked = (cell: number): boolean => obstacles.some((box) => isIn(box, cell));
  const goals = cells.filter((cell) => isIn(goal, cell));
  const free = cells.filter((cell) => isInner(cell) && !isBlocked(cell) && !isIn(goal, cell));

  // Equation 2, over-relaxed, and run far beyond the paper's threshold.
  const grid = Float64Array.from(cells, (cell) => +!isIn(goal, cell));
  for (let change = Infinity; change > 1e-8;) {
    change = 0;
    for (const cell of free) {
      const step = (grid[cell - 1] + grid[cell + 1] + grid[cell - side] + grid[cell + side]) / 4 - grid[cell];
      grid[cell] += 1.9 * step;
      change += Math.abs(step);
    }
  }

  const shake = (cell: number): number => isInner(cell) ? noise * (2 * random() - 1) : 0;
  const positions = Float64Array.from(cells.flatMap((c) => [c % side + shake(c), 0, Math.floor(c / side) + shake(c)]));
  const quads = cells.filter((cell) => cell % side < last && cell < side * last);
  const triangles = Uint32Array.from(quads.flatMap((a) => [a, a + side, a + 1, a + 1, a + side, a + side + 1]));
  const graph = createGraph(connect({ positions, triangles }));
  const walkability = pointWalkability(graph), vertexOf = new Uint32Array(cells.length);
  triangles.forEach((cell, corner) => vertexOf[cell] = graph.triangles[corner]);
  for (const cell of cells) if (isBlocked(cell)) walkability[vertexOf[cell]] = Walkability.blocked;
  const height = createPotential(createEquation(graph, walkability)).ofRegion(goals.map((cell) => vertexOf[cell]));
  const errors = free.map((cell) => Math.abs(1 - Math.exp(-height[vertexOf[cell]]) - grid[cell]));
  const mean = errors.reduce((a, b) => a + b) / errors.length;
  const deviation = Math.sqrt(errors.reduce((sum, error) => sum + (error - mean) ** 2, 0) / errors.length);
  return {
    cells: cells.length,
    noise,
    mean: round(mean),
    deviation: round(deviation),
    most: round(Math.max(...errors)),
  };
}
