// The work of finding routes, as plain data that a worker can be sent.
import type { SurfacePoint } from "../../mesh/surface.ts";
import { goalSeeds, type Patch } from "../../regions/patch.ts";
import { Field } from "../../routing/field.ts";
import { type Graph, remeasured } from "../../routing/graph.ts";
import { distanceAt } from "../../routing/headings.ts";
import { METHODS } from "../../routing/methods.ts";
import type { Passage } from "../../routing/passage.ts";
import type { Routing } from "../../scenario/types.ts";
import { RouteBook, type RoutePages } from "./book.ts";
import { createOwnRouter, type OwnGoal } from "./own-goals.ts";

/** All that jobs have in common. */
export interface Territory {
  graph: Graph;
  passages: Passage[];
}

/** Where a surface that deforms had its vertices at one step. */
export interface Pose {
  step: number;
  positions: Float64Array;
}

/** Routes to some points, or one route to a region, with the distance to it from each probe. */
export type RouteJob =
  & { passage: number; method: Routing["method"]; pose?: Pose }
  & ({ goals: OwnGoal[] } | { patch: Patch; probes: SurfacePoint[] });

export interface RouteResult {
  pages: RoutePages;
  distances: Float64Array;
}

export type Router = (job: RouteJob) => RouteResult;

export function createRouter({ graph, passages }: Territory): Router {
  const field = new Field(graph), book = new RouteBook(graph), routeOwn = createOwnRouter(graph, field);
  let measuredAt: number | undefined;
  return (job) => {
    if (job.pose?.step !== measuredAt) field.graph = job.pose ? remeasured(graph, job.pose.positions) : graph;
    measuredAt = job.pose?.step;
    const passage = passages[job.passage], method = METHODS[job.method];
    if ("goals" in job) return { pages: routeOwn(job.goals, passage, method), distances: new Float64Array() };
    method(field.start(passage.footing, goalSeeds(graph, passage, job.patch)));
    book.addWhole(field, passage, job.patch);
    const distances = Float64Array.from(job.probes, (probe) => distanceAt(field, passage, probe));
    return { pages: book.takePages(), distances };
  };
}
