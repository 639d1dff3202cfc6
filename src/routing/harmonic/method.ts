// Routes down a harmonic potential, which are smooth and keep away from walls. A field is always whole, and its
// distance is the length of its own route, not of the shortest.
import { meshArea } from "../../mesh/mesh.ts";
import { BORDER, edgeLength, type Surface, type SurfacePoint } from "../../mesh/surface.ts";
import { Field, type Preparer, Walkability } from "../field.ts";
import { marching } from "../marching.ts";
import { createEquation } from "./equation.ts";
import { followFlow } from "./flow.ts";
import { createPotential } from "./potential.ts";
import { createSlope } from "./slopes.ts";

/** Edges across a corridor of the mean width. */
const EDGES_ACROSS = 6;
/** About how many faces refining to `harmonicEdge` gives, and how many it leaves in each square of that edge. */
const FEWEST_FACES = 4000, MOST_FACES = 100_000, FACES_PER_SQUARE = 5;
/** A disc with no more seeds than this counts as a point. */
const SMALL_DISC = 32;
/** Of an edge: a seed pulls by how near it is to the goal, and counts as no nearer than this. */
const NEAREST = 1e-6;

export const prepareHarmonic: Preparer = (graph, walkability, { perturbation, starts = [] }) => {
  const equation = createEquation(graph, walkability, perturbation), potential = createPotential(equation);
  const slope = createSlope(graph, walkability, equation.pattern);
  // With no wall, a lone start is high, as in the paper. A crowd's starts would be hills in each other's way.
  const lone = starts.length === 1 && walkability.every((kind) => kind === Walkability.free) ? starts[0] : undefined;
  return (field) => {
    if (field.reachedCount === 0 || field.settled[field.reached[0]]) return;
    const goal = field.reached.slice(0, field.reachedCount);
    const isPoint = !lone && goal.length <= (field.source ? SMALL_DISC : 3);
    const pullOf = (vertex: number): number =>
      1 / (Math.max(0, field.distance[vertex]) / graph.span[goal[0]] + NEAREST);
    const height = isPoint
      ? potential.ofPoint(new Map(Array.from(goal, (vertex) => [vertex, pullOf(vertex)])))
      : potential.ofRegion(goal, lone && cornerBehind(field, lone));
    followFlow(field, equation.pattern, slope, height);
  };
};

/**
 * The corner of the start's face that is farthest from the goal. With the peak there, the route sets off towards it.
 */
function cornerBehind(
  { graph, walkability, reached, reachedCount, distance, origin, heading }: Field,
  { face }: SurfacePoint,
): number {
  const seeds = Array.from(
    reached.subarray(0, reachedCount),
    (vertex) => ({ vertex, distance: distance[vertex], origin: origin[vertex], heading: heading[vertex] }),
  );
  const shortest = new Field(graph).start(walkability, seeds);
  const until = [...graph.triangles.subarray(3 * face, 3 * face + 3)];
  marching(shortest, { until });
  return until.reduce((far, vertex) => shortest.distance[vertex] > shortest.distance[far] ? vertex : far);
}

/** The longest edge with which the potential has room to rise and fall between the walls of a surface. */
export function harmonicEdge(surface: Surface): number {
  const area = meshArea(surface), edgeFor = (faces: number): number => Math.sqrt(FACES_PER_SQUARE * area / faces);
  const walls = surface.twins.reduce((sum, twin, edge) => twin === BORDER ? sum + edgeLength(surface, edge) : sum, 0);
  return Math.max(edgeFor(MOST_FACES), Math.min(edgeFor(FEWEST_FACES), 2 * area / walls / EDGES_ACROSS));
}
