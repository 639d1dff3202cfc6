// The work of finding routes, as plain data that a worker can be sent.
import { faceCount, type SurfacePoint } from "../mesh/surface.ts";
import { goalSeeds, type Patch } from "../regions/patch.ts";
import { Field, type Method } from "../routing/field.ts";
import { type Graph, remeasured } from "../routing/graph.ts";
import { distanceAt } from "../routing/headings.ts";
import type { NavLayer } from "../routing/layer.ts";
import { marching } from "../routing/marching.ts";
import { isDear, prepareMethod } from "../routing/methods.ts";
import { weighted } from "../routing/weighted.ts";
import type { Routing } from "../scenario/types.ts";
import { type EncodedRoutes, type GoalKind, RouteEncoder } from "./encoder.ts";
import { createOwnRouter, type OwnGoal } from "./point-routes.ts";

/** All that jobs have in common. */
export interface RoutingMesh {
  graph: Graph;
  layers: NavLayer[];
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
}

export type Router = (job: RouteJob) => RouteResult;

export function createRouter({ graph, layers }: RoutingMesh): Router {
  const field = new Field(graph), encoder = new RouteEncoder(graph), routeOwn = createOwnRouter(graph, field, encoder);
  const prepared = new Map<string, Method>();
  let measuredAt: number | undefined, preparedFor: number | undefined;
  return (job) => {
    const { pose, layers: open = layers, delays, version } = job.conditions ?? {}, { routing } = job;
    if (pose?.step !== measuredAt) field.graph = pose ? remeasured(graph, pose.positions) : graph;
    if (version !== preparedFor) prepared.clear();
    [measuredAt, preparedFor] = [pose?.step, version];
    const layer = open[job.layer], key = JSON.stringify([job.layer, routing, job.starts]);
    const method: Method = (field, extent) => {
      if (!prepared.has(key)) prepared.set(key, prepareMethod(field.graph, layer.walkability, routing, job.starts));
      prepared.get(key)!(field, extent);
    };
    if ("goals" in job) {
      const encoded = routeOwn(job.goals, layer, {
        whole: method,
        local: isDear(routing.method) || routing.climb ? marching : method,
      });
      return { encoded, distances: new Float64Array() };
    }
    field.start(layer.walkability, goalSeeds(graph, layer, job.patch), job.patch.source);
    if (routing.congestion > 0 && delays) weighted(field, { ...routing, delays });
    else method(field);
    encoder.addWhole(field, layer, job.patch, job.kind);
    const distances = Float64Array.from(job.probes, (probe) => distanceAt(field, layer, probe));
    const fromMiddle = (_: number, face: number): number => distanceAt(field, layer, { face, u: 1 / 3, v: 1 / 3 });
    const survey = job.surveys ? new Float32Array(faceCount(graph)).map(fromMiddle) : undefined;
    return { encoded: encoder.take(), distances, survey };
  };
}
