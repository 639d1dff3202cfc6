// From a scenario's mesh to its navmesh: the surface that the crowd walks on, cut so that regions and routes are exact.
import { InputError } from "../../errors.ts";
import { cached } from "../../host/cached.ts";
import { largest, once } from "../../math/arrays.ts";
import { axisNumber, boundsOf, subtract } from "../../math/vector.ts";
import { arrange } from "../../mesh/arrange.ts";
import { refineCorners } from "../../mesh/corners.ts";
import { SurfaceEditor } from "../../mesh/editor.ts";
import { createWalkingLocator } from "../../mesh/jump-and-walk.ts";
import type { Locator } from "../../mesh/locate.ts";
import { cutMargin } from "../../mesh/margins.ts";
import { type Mesh, meshArea } from "../../mesh/mesh.ts";
import { refine } from "../../mesh/refine.ts";
import { BORDER, faceCount, joinSurfaces, MAX_FACES, type Surface } from "../../mesh/surface.ts";
import { faceClearance, findNearWalls, type NearWalls, vertexClearance } from "../../mesh/walls.ts";
import { cutBox } from "../../regions/box.ts";
import { cutPart, partOf } from "../../regions/part.ts";
import { refineAlong } from "../../regions/path.ts";
import { createGraph, type Graph } from "../../routing/graph.ts";
import { harmonicEdge } from "../../routing/harmonic/method.ts";
import { createNavLayer, type NavLayer } from "../../routing/layer.ts";
import type { Scenario, Solid } from "../../scenario/types.ts";
import { formatNumber } from "../../wording.ts";
import type { AgentParams } from "../agents/groups.ts";
import { LONGEST_SIDE } from "../limits.ts";
import { finestEdge } from "../motion/detail.ts";
import { type LoadedObject, lowCeilings } from "./objects.ts";
import { cutForSolids, dynamicObstacles, sidesOf } from "./obstacles.ts";
import { RigidBodies } from "./rigid-bodies.ts";

export interface NavMesh {
  /** The mesh as it was read or generated, and scaled. */
  source: Mesh;
  /** The mesh before it is cut. Random points are drawn on it, since it hardly depends on the crowd. */
  base: Surface;
  graph: Graph;
  walls: NearWalls;
  /** By face: no wall is nearer than this. */
  clearance: Float32Array;
  locate: Locator;
  /** Widest first. An agent routes by the narrowest that is at least as wide as itself. */
  layers: NavLayer[];
  rigid: RigidBodies;
  /** By face: 1 if agents stand on the side that its winding turns away from. It is worked out when first asked for. */
  inverted(): Uint8Array;
}

/** Refining adds about this many faces at most, or one for every few agents if that is more. */
const FACE_BUDGET = 100_000, AGENTS_PER_FACE = 2.5;
/** Faces for each square of the longest edge, as refining leaves them. */
const FACES_PER_SQUARE = 5;
/** Of the widest radius: the longest edge at the corner of a wall. And the most faces that are added for that. */
const CORNER_EDGE = 3;
const CORNER_BUDGET = 50_000;
/** Of the widest radius: the longest edge where routes go round objects, which are met face by face. */
const LOCAL_EDGE = 6;
/** The longest edge along a queue, in widest radii, and in a round zone, as a share of its radius. */
const QUEUE_EDGE = 4, DISC_EDGE = 0.2;
/**
 * A group whose radii differ gets a layer for each span of this factor. A gap that the smaller fit may then be shut.
 */
const LAYER_RATIO = 1.25;
/** Beyond this many layers, radii that are alike share one. */
const MOST_LAYERS = 12;
/** Of the widest radius: how far from a wall the faces know of it. */
const WALL_REACH = 1.2;

export function cutNavMesh(
  scenario: Scenario,
  source: Mesh,
  own: Surface,
  params: AgentParams,
  objects: LoadedObject[] = [],
): NavMesh {
  const parts = [own, ...objects.map(({ deck }) => deck)],
    base = joinSurfaces(parts),
    up = axisNumber(scenario.mesh.up);
  const place = scenario.source.placeOf(["mesh"]), [low, high] = boundsOf(base.positions);
  if (largest(subtract(high, low)) > LONGEST_SIDE) {
    const message = `the mesh is more than ${Math.floor(LONGEST_SIDE / 1000)} km long`;
    throw new InputError({ message, place, hint: "Give it a smaller `size` or `scale`." });
  }
  const ceilings = lowCeilings(scenario, source, own);
  const maxEdge = longestEdge(base, params, wantedEdge(scenario, base, source, params));
  const isOpen = !base.twins.includes(BORDER) && dynamicObstacles(scenario).length + ceilings.length === 0;
  const radii = isOpen ? [largest(params.radius)] : layerRadii(params.radius);
  const unmoved = new RigidBodies(objects, ceilings, parts.map(() => 0), up);
  const fixed = unmoved.bodies.filter(({ canMove }) => !canMove);
  const cut = parts.map((part, index) => {
    if (faceCount(part) === 0) return part;
    const body = unmoved.bodies[index];
    const others = body.canMove ? [] : fixed.filter((other) => other !== body || index === 0);
    return cutUp(
      scenario,
      index === 0 ? source : undefined,
      refineOnce(part, maxEdge, CORNER_EDGE * radii[0]),
      radii,
      unmoved.solidsAt(0, others),
    );
  });
  const surface = joinSurfaces(cut);
  if (faceCount(surface) > MAX_FACES) {
    const message = `the surface has ${formatNumber(faceCount(surface))} triangles, and ${
      formatNumber(MAX_FACES)
    } is the most`;
    throw new InputError({ message, place, hint: "Simplify the mesh, for example in MeshLab or Blender." });
  }

  const graph = createGraph(surface);
  const walls = findNearWalls(graph, WALL_REACH * radii[0]);
  const clearance = vertexClearance(graph, walls);
  return {
    source,
    base,
    graph,
    walls,
    locate: createWalkingLocator(graph),
    clearance: faceClearance(graph, walls, WALL_REACH * radii[0]),
    layers: radii.map((radius) => createNavLayer(graph, clearance, radius)),
    inverted: once(() => sidesOf(scenario, graph)),
    rigid: new RigidBodies(objects, ceilings, cut.map(faceCount), up),
  };
}

/** Cuts along all that regions and routes need to be exact. Only the scenario's own mesh has a `source` with parts. */
function cutUp(
  scenario: Scenario,
  source: Mesh | undefined,
  refined: Surface,
  radii: number[],
  solids: Solid[],
): Surface {
  const cut = new SurfaceEditor(cutForSolids(scenario, refineForVenues(scenario, refined, radii[0]), radii, solids));
  for (const { region } of [...scenario.goals, ...scenario.zones]) if ("box" in region) cutBox(cut, region.box);
  for (const name of source ? namedParts(scenario) : []) cutPart(cut, partOf(source!, name));
  return cutMarginsOnce(cut.finish(), radii);
}

/** Queues and round zones are made of whole faces, so those have to be small there. */
function refineForVenues({ goals, zones }: Scenario, surface: Surface, radius: number): Surface {
  const queues = goals.flatMap(({ queue }) => queue ? [queue] : []);
  const discs = zones.flatMap(({ region }) => "at" in region ? [region] : []);
  if (queues.length + discs.length === 0) return surface;
  const editor = new SurfaceEditor(surface);
  for (const path of queues) refineAlong(editor, path, QUEUE_EDGE * radius, QUEUE_EDGE * radius);
  for (const disc of discs) refineAlong(editor, [disc.at], disc.radius, Math.max(2 * radius, DISC_EDGE * disc.radius));
  return editor.finish();
}

const refineOnce = cached("refine", (surface: Surface, maxEdge: number, atCorners: number): Surface => {
  const refined = refine(surface, maxEdge);
  return refined.twins.includes(BORDER) ? refineCorners(refined, atCorners, CORNER_BUDGET) : refined;
});

const cutMarginsOnce = cached("margins", (surface: Surface, radii: number[]): Surface => {
  if (!surface.twins.includes(BORDER)) return arrange(surface).surface;
  const editor = new SurfaceEditor(surface), near = findNearWalls(surface, WALL_REACH * radii[0]);
  for (const radius of radii) cutMargin(editor, near, radius);
  return arrange(editor.finish()).surface;
});

/** The longest edge that deformers, routing methods and moving objects can do with. */
function wantedEdge(scenario: Scenario, base: Surface, source: Mesh, { radius }: AgentParams): number {
  const { groups, objects } = scenario;
  const isLocal = objects.length > 0;
  const isHarmonic = groups.some(({ routing }) => routing.method === "harmonic");
  const forMethods = [isLocal ? LOCAL_EDGE * largest(radius) : Infinity, isHarmonic ? harmonicEdge(base) : Infinity];
  return Math.min(finestEdge(scenario, base, source), ...forMethods);
}

function namedParts({ goals, groups, zones, deform, measure }: Scenario): Set<string> {
  const regions = [...goals, ...zones, ...deform].map(({ region }) => region),
    spawns = groups.map(({ spawn }) => spawn);
  return new Set(
    [...regions, ...spawns, ...Object.values(measure)].flatMap((item) =>
      typeof item === "object" && "part" in item ? item.part : []
    ),
  );
}

/** An agent routes by the narrowest layer that is at least as wide as itself. */
export function layerIndexFor({ layers }: NavMesh, radius: number): number {
  return layers.findLastIndex((layer) => layer.radius >= radius);
}

/**
 * Larger faces hold more agents for the search to try; smaller ones make larger charts. A deformer may ask for
 * `finest`.
 */
function longestEdge(base: Surface, { radius, view }: AgentParams, finest: number): number {
  const farthest = largest(view), best = Math.max(farthest / 2, Math.min(14 * largest(radius), 1.4 * farthest));
  return Math.max(
    Math.min(best, Math.max(finest, farthest / 4)),
    Math.sqrt(FACES_PER_SQUARE * meshArea(base) / faceBudget(radius.length)),
  );
}

/** All that building the navmesh reads of the agents. Two crowds that agree in this can share it. */
export function sizesThatShape({ radius, view }: AgentParams): number[] {
  const smallest = radius.reduce((a, b) => Math.min(a, b));
  return [faceBudget(radius.length), largest(view), smallest, ...layerRadii(radius)];
}

const faceBudget = (agents: number): number => Math.max(FACE_BUDGET, agents / AGENTS_PER_FACE);

/** Widest first. While there are few sizes, each has a layer of its own. */
function layerRadii(radii: Float32Array): number[] {
  const sorted = radii.toSorted().reverse();
  for (let ratio = 1;; ratio = Math.max(LAYER_RATIO, 1.1 * ratio)) {
    const widest = [sorted[0]];
    for (const radius of sorted) if (radius * ratio < widest.at(-1)!) widest.push(radius);
    if (widest.length <= MOST_LAYERS) return widest;
  }
}
