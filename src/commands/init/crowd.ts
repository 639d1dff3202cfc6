// Lays out a first crowd on a surface: where it starts, how large it is, and goals that it can reach.
import { toCentimetres } from "../../math/rounding.ts";
import { largest } from "../../math/arrays.ts";
import { randomStream, streamKey } from "../../math/random.ts";
import { axisNumber, distance, pointAt, type Vec3 } from "../../math/vector.ts";
import { vertexCount } from "../../mesh/surface.ts";
import { Field } from "../../routing/field.ts";
import type { Graph } from "../../routing/graph.ts";
import { isFreeFace, pointWalkability } from "../../routing/layer.ts";
import { marching } from "../../routing/marching.ts";
import type { MeshSettings } from "../../scenario/schema/mesh.ts";
import type { World } from "../../world/world.ts";
import { facing, roundUp } from "./fit.ts";
import { islandsOf } from "./islands.ts";

export interface Disc {
  at: Vec3;
  radius: number;
}

export interface StarterCrowd {
  count: number;
  spawn: "anywhere" | Disc;
  goals: Disc[];
  duration: number;
}

/** Agents on a square metre, at which they walk freely. And the most, so that a first run is quick. */
const DENSITY = 0.1, MOST_AGENTS = 1000;
/**
 * Square metres. Less is no room for a crowd. A level is built to size, so it is enlarged only if hardly anybody fits.
 */
const LEAST_AREA = 25, LEAST_FLOOR = 4;
/** In choosing goals that lie far apart on a level, a metre of height beyond that of furniture counts as this many. */
const STOREY_WEIGHT = 20, FURNITURE = 1.5;
/** Metres. On a surface that reaches farther from its middle, the crowd keeps to a disc, or it would walk for hours. */
const LONGEST_REACH = 400, DISC_ON_LAND = 150;
/** Metres a second, with an allowance for detours and queues. */
const SLOW_WALK = 0.8;
const GOALS = 3, SAMPLES = 2000, MOST_TRIES = 50 * SAMPLES;

const leastAreaOf = ({ scenario }: World): number => scenario.mesh.maxSlope === undefined ? LEAST_AREA : LEAST_FLOOR;

/**
 * Layouts in the largest area that an agent can walk all over, each more cautious than the last. None if it is too
 * small.
 */
export function* starterCrowds(world: World): Generator<StarterCrowd> {
  const { graph, layers: [layer] } = world.navMesh, { island, walkability } = layer;
  const islands = islandsOf(world), [{ number: main, area } = { number: -1, area: 0 }] = islands;
  if (area < leastAreaOf(world)) return;

  const vertices = Array.from({ length: vertexCount(graph) }, (_, vertex) => vertex);
  const inside = vertices.filter((vertex) => walkability[vertex] && island[vertex] === main);
  const middle = middleOf(graph, inside), fromMiddle = distancesFrom(graph, walkability, [middle]);
  const reach = largest(inside.map((vertex) => fromMiddle[vertex]).filter(Number.isFinite));
  const isVast = reach > LONGEST_REACH, total = islands.reduce((sum, part) => sum + part.area, 0);
  if (!isVast && (area > 0.999 * total || world.scenario.mesh.reachableFrom)) {
    yield* layOut(world, main, "anywhere", reach);
  }

  // A disc spreads through gaps that agents cannot pass, so it has to end before any other island begins.
  const others = vertices.filter((vertex) => walkability[vertex] && island[vertex] !== main);
  const toOthers = distancesFrom(graph, pointWalkability(graph), others);
  const widest = isVast ? DISC_ON_LAND : roundUp(1.05 * reach);
  const centre = toOthers[middle] > widest
    ? middle
    : inside.reduce((best, vertex) => toOthers[vertex] > toOthers[best] ? vertex : best);
  const at = toCentimetres(pointAt(graph.positions, centre));
  for (const share of [1, 0.5]) {
    const radius = Math.floor(share * Math.min(widest, 0.9 * toOthers[centre]));
    if (radius > 0) yield* layOut(world, main, { at, radius }, isVast ? radius : reach);
  }
}

/** No point of `spawn` is much farther than `reach` from its middle. */
function* layOut(world: World, island: number, spawn: StarterCrowd["spawn"], reach: number): Generator<StarterCrowd> {
  const { navMesh: { graph, locate, layers: [layer] }, regions, scenario } = world;
  const source = spawn === "anywhere" ? regions.anywhere : regions.spawn(spawn, []);
  const random = randomStream(streamKey("starter")), points: Vec3[] = [], onTop: Vec3[] = [];
  let tries = 0;
  for (; tries < MOST_TRIES && points.length < SAMPLES && source.area > 0; tries++) {
    // Rounded first, since that may move a point to another sheet.
    const at = toCentimetres(source.sample(random)), point = locate(at), { face } = point;
    if (!isFreeFace(graph, layer, face) || layer.island[graph.triangles[3 * face]] !== island) continue;
    if (!source.within(point)) continue;
    points.push(at);
    if (facing(graph, face, scenario.mesh.up === "y" ? 1 : 2) > 0.8) onTop.push(at);
  }
  const area = source.area * points.length / tries;
  if (!(area >= leastAreaOf(world))) return;
  // Goals that face up can be seen, and stay on the surface if the user sets `maxSlope`.
  const places = spreadOut(onTop.length > points.length / 20 ? onTop : points, scenario.mesh);
  const radius = Math.min(3, Math.max(1, Math.round(Math.sqrt(area) / 20)));
  yield {
    count: Math.min(MOST_AGENTS, Math.max(GOALS, Number((DENSITY * area).toPrecision(1)))),
    spawn,
    goals: places.map((at) => ({ at, radius })),
    duration: roundUp(Math.max(60, 2 * reach / SLOW_WALK)),
  };
}

/** Each is the farthest from those before it. Few are looked at, so that they seldom lie in the very corners. */
function spreadOut(points: Vec3[], { up, maxSlope }: MeshSettings): Vec3[] {
  const few = points.slice(0, 40), axis = axisNumber(up), extra = maxSlope === undefined ? 0 : STOREY_WEIGHT;
  const apart = (a: Vec3, b: Vec3): number =>
    distance(a, b) + extra * Math.max(0, Math.abs(a[axis] - b[axis]) - FURNITURE);
  const farthestFrom = (others: Vec3[]): Vec3 => {
    const gaps = few.map((point) => Math.min(...others.map((other) => apart(point, other))));
    return few[gaps.indexOf(largest(gaps))];
  };
  const chosen = [farthestFrom([few[0]])];
  while (chosen.length < GOALS) chosen.push(farthestFrom(chosen));
  return chosen;
}

/** The vertex that is nearest to the mean of them all. */
function middleOf({ positions }: Graph, vertices: number[]): number {
  const mean = [0, 1, 2].map((axis) =>
    vertices.reduce((sum, vertex) => sum + positions[3 * vertex + axis], 0) / vertices.length
  ) as Vec3;
  const gaps = vertices.map((vertex) => distance(pointAt(positions, vertex), mean));
  return vertices[gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b)))];
}

function distancesFrom(graph: Graph, walkability: Uint8Array, vertices: number[]): Float64Array {
  const seeds = vertices.map((vertex) => ({ vertex, distance: 0, origin: 0, heading: NaN }));
  const field = new Field(graph).start(walkability, seeds);
  marching(field);
  return field.distance;
}
