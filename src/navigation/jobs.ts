// The work of finding routes, as plain data that a worker can be sent.
import { faceCount, type SurfacePoint } from "../mesh/surface.ts";
import type { Patch } from "../regions/patch.ts";
import { Field, type Method } from "../routing/field.ts";
import { type Graph, remeasured } from "../routing/graph.ts";
import { groundOf, type LaidZone, type ZonedGround } from "../routing/ground.ts";
import { distanceAt } from "../routing/headings.ts";
import type { NavLayer } from "../routing/layer.ts";
import { marching } from "../routing/marching.ts";
import { isDear, prepareMethod } from "../routing/methods.ts";
import { weighted } from "../routing/weighted.ts";
import type { Routing } from "../scenario/types.ts";
import type { LaidLink } from "../world/links.ts";
import { type EncodedRoutes, type GoalKind, RouteEncoder } from "./encoder.ts";
import { createOwnRouter, type OwnGoal } from "./point-routes.ts";
import { createWholeSpreader } from "./whole-routes.ts";

/** All that jobs have in common. */
export interface RoutingMesh {
  graph: Graph;
  layers: NavLayer[];
  zones?: LaidZone[];
  links?: LaidLink[];
}

/** How things differ from the mesh at rest at some time. Its arrays are best in shared memory. */
export interface Conditions {
  /** Changes whenever `pose` or `layers` does. */
  version?: number;
  /** Of a surface that deforms: where its vertices are, and at which step. */
  pose?: { step: number; positions: Float64Array };
  /** With the obstacles that are there now. */
  layers?: NavLayer[];
  /** By face: how much longer than usual it takes to cross, as a share, because of the crowd. */
  delays?: Float32Array;
  /** By zone: whether it holds. By default all do. */
  zonesOn?: boolean[];
}

/** Routes to some points, or one route to a region, with the distance to it from each probe. */
export type RouteJob =
  & { layer: number; routing: Routing; starts?: SurfacePoint[]; conditions?: Conditions }
  & ({ goals: OwnGoal[] } | { patch: Patch; probes: SurfacePoint[]; kind: GoalKind; surveys: boolean });

export interface RouteResult {
  encoded: EncodedRoutes;
  distances: Float64Array;
  /** If the job `surveys`: the distance from the middle of each face. */
  survey?: Float32Array;
  /** By route: the links that it takes, best first. */
  links: number[][];
}

/** Sets of zones whose ground is kept. */
const MOST_GROUNDS = 16;

export type Router = (job: RouteJob) => RouteResult;

export function createRouter({ graph, layers, zones = [], links = [] }: RoutingMesh): Router {
  const field = new Field(graph), encoder = new RouteEncoder(graph), routeOwn = createOwnRouter(graph, field, encoder);
  const spreadWhole = createWholeSpreader(graph, field, links);
  const prepared = new Map<string, Method>(), grounds = new Map<string, ZonedGround>();
  let measuredAt: number | undefined, preparedFor: number | undefined;

  function groundFor({ zones: own = [] }: Routing, zonesOn?: boolean[]): ZonedGround | undefined {
    const holding = own.filter((zone) => zonesOn?.[zone] ?? true), key = holding.join();
    if (holding.length === 0) return undefined;
    if (grounds.size >= MOST_GROUNDS) grounds.clear();
    if (!grounds.has(key)) grounds.set(key, groundOf(graph, holding.map((zone) => zones[zone])));
    return grounds.get(key);
  }

  return (job) => {
    const { pose, layers: open = layers, version, zonesOn } = job.conditions ?? {}, { routing } = job;
    if (pose?.step !== measuredAt) field.graph = pose ? remeasured(graph, pose.positions) : graph;
    if (version !== preparedFor) prepared.clear();
    [measuredAt, preparedFor] = [pose?.step, version];
    const layer = open[job.layer], key = JSON.stringify([job.layer, routing, job.starts]);
    const ground = groundFor(routing, zonesOn);
    const delays = routing.congestion > 0 && "patch" in job ? job.conditions?.delays : undefined;
    const asked: Method = (field, extent) => {
      if (!prepared.has(key)) prepared.set(key, prepareMethod(field.graph, layer.walkability, routing, job.starts));
      prepared.get(key)!(field, extent);
    };
    const byWeights: Method = (field, extent) => weighted(field, { ...routing, delays, ground }, extent);
    // A dear method cannot spread a field farther, nor over a part of the surface.
    const quick = isDear(routing.method) ? marching : asked, spreadsAgain = links.length > 0 || routing.approaches;
    const method = ground || delays || routing.climb ? byWeights : spreadsAgain ? quick : asked;
    const used: number[][] = [];
    const addWhole = (goal: Patch, kind?: GoalKind): void => {
      const detours = spreadWhole(goal, { routing, layer, openLayer: layers[job.layer], ground, method });
      used[encoder.addWhole(field, layer, goal, kind, detours)] = detours.links;
    };
    if ("goals" in job) {
      const local = ground ? byWeights : routing.climb ? marching : quick;
      return {
        encoded: routeOwn(job.goals, layer, addWhole, local, !!ground),
        distances: new Float64Array(),
        links: used,
      };
    }
    addWhole(job.patch, job.kind);
    const distances = Float64Array.from(job.probes, (probe) => distanceAt(field, layer, probe));
    const fromMiddle = (_: number, face: number): number => distanceAt(field, layer, { face, u: 1 / 3, v: 1 / 3 });
    const survey = job.surveys ? new Float32Array(faceCount(graph)).map(fromMiddle) : undefined;
    return { encoded: encoder.take(), distances, survey, links: used };
  };
}
