// Lets a sparse crowd with many goals set off on coarse routes, while the whole fields are found.
import { largest } from "../math/arrays.ts";
import { meshArea } from "../mesh/mesh.ts";
import { vertexCount } from "../mesh/surface.ts";
import { pointSeeds } from "../regions/disc.ts";
import { goalSeeds, type Patch } from "../regions/patch.ts";
import { CoarseGraph } from "../routing/coarse.ts";
import { Field } from "../routing/field.ts";
import { NO_PARENT } from "../routing/landmarks.ts";
import { nearestWalkableOf } from "../routing/layer.ts";
import type { World } from "../world/world.ts";
import type { RoutePlan } from "./classes.ts";
import { RouteEncoder } from "./encoder.ts";
import type { RouteRequest } from "./queue.ts";
import type { RouteTable } from "./table.ts";

/** Seconds for which a coarse route may have to do. It is a few degrees off, which costs a few centimetres. */
const COARSE_TIME = 2;
/** About how many vertices a node of the coarse graph stands for. */
const VERTICES_PER_NODE = 8;
/** Of the surface: a coarse route that covers more saves too little. */
const MOST_COVERED = 0.25;

const NO_GOAL: Patch = { faces: new Map(), corners: new Map() };

/** Whether the crowd is thin on the mesh, and each agent's route is known from the start. */
export function isSparse({ navMesh, zones, links, population: { groups, params } }: World): boolean {
  return zones.length + links.length === 0 && params.speed.length * VERTICES_PER_NODE < vertexCount(navMesh.graph) &&
    groups.every(({ mayGrow, goal, onArrival }) =>
      !mayGrow && onArrival !== "repeat" && ["random", "dealt"].includes(goal.kind)
    );
}

/** Puts coarse routes in the table. Returns the requests, with those that are no longer needed at once put off. */
export function startCoarse(
  world: World,
  plan: RoutePlan,
  requests: RouteRequest[],
  table: RouteTable,
): RouteRequest[] {
  const { scenario, navMesh: { graph }, population: { starts, params } } = world;
  const rootOf = (route: number): number => plan.parents[route] === NO_PARENT ? route : rootOf(plan.parents[route]);
  const followers = Map.groupBy(plan.route.keys(), (id) => rootOf(plan.route[id]));
  const area = meshArea(graph), spacing = Math.sqrt(VERTICES_PER_NODE * area / vertexCount(graph));
  const metres = COARSE_TIME * largest(params.speed), disc = Math.PI * (metres + 4 * spacing) ** 2;
  const field = new Field(graph), encoder = new RouteEncoder(graph), graphs = new Map<number, CoarseGraph>();
  return requests.map((request) => {
    const ids = followers.get(request.firstRoute) ?? [];
    if (!request.isWhole || request.count > 1 || ids.length * disc > MOST_COVERED * area) return request;
    const job = request.job(), layer = plan.navLayers.fixed[job.layer];
    const vertices = ids.map((id) => nearestWalkableOf(graph, layer, starts.face[id]));
    if (job.routing.method !== "marching" || job.routing.climb || vertices.includes(-1)) return request;

    if (!graphs.has(job.layer)) graphs.set(job.layer, new CoarseGraph(graph, layer, spacing));
    const goal = "goals" in job ? pointSeeds(graph, job.goals[0].point) : goalSeeds(graph, layer, job.patch);
    if (ids.length > 0) {
      if (!graphs.get(job.layer)!.spreadAround(field, goal, vertices, metres)) return request;
      encoder.addLocal(field, layer, NO_GOAL, Infinity, 0, 0);
      table.putLocal(request.firstRoute, encoder.take());
    }
    return { ...request, due: Math.floor(COARSE_TIME / scenario.step) };
  });
}
