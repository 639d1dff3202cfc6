// The threads that find routes.
import { WorkerPool } from "../host/workers.ts";
import { sharedRecord } from "../math/shared.ts";
import { createRouter, type RouteJob, type RouteResult, type RoutingMesh } from "./jobs.ts";

export class RouteWorkers extends WorkerPool<RouteJob, RouteResult> {
  constructor({ graph, layers, zones, links }: RoutingMesh) {
    const shared = (): RoutingMesh => ({ graph: sharedRecord(graph), layers: layers.map(sharedRecord), zones, links });
    super(new URL("./worker.ts", import.meta.url), shared, createRouter({ graph, layers, zones, links }));
  }
}
