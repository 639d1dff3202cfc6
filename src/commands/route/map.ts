// What `route` found, as a file for the viewer.
import { basename } from "pathe";
import { worldPosition } from "../../mesh/surface.ts";
import type { RouteMap } from "../../recording/preview.ts";
import { guessFit } from "../init/fit.ts";
import { bareHeader, previewBytes } from "../preview.ts";
import type { FindRoutesOptions, Survey } from "./route.ts";

export function routeMapBytes(
  path: string,
  to: FindRoutesOptions["to"],
  { found: { method, routes, warnings }, terrain: { graph, world, locate }, field }: Survey,
): Promise<Blob> {
  const map: RouteMap = {
    method,
    field: Float32Array.from(field.distance, (distance) => distance < Infinity ? Math.max(0, distance) : -1),
    paths: routes.map(({ from, distance, points }) => ({
      distance,
      points: Float64Array.from(distance === null ? worldPosition(graph, locate(from)) : points.flat()),
    })),
  };
  const goals = world?.scenario.goals.flatMap(({ name, region }, goal) => {
    if (name !== to) return [];
    return { name, region, ..."part" in region && { faces: Uint32Array.from(world.goals[goal].faces.keys()) } };
  });
  return previewBytes({
    ...bareHeader(world?.scenario.name ?? basename(path), graph, world?.scenario.mesh.up ?? guessFit(graph).up),
    ...world?.scenery && { scenery: world.scenery },
    ...world?.scenario.obstacles.length && { obstacles: world.scenario.obstacles },
    goals: goals ?? [],
    preview: { of: world ? "scenario" : "mesh", problems: warnings, routes: map },
  });
}
