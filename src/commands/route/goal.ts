// The goal of `route`, a point or one of a scenario's, as the start of a field and the end of a path.
import { InputError } from "../../errors.ts";
import { distance, pointAt } from "../../math/vector.ts";
import { framePosition, type SurfacePoint, worldPosition } from "../../mesh/surface.ts";
import { pointSeeds } from "../../regions/disc.ts";
import { goalSeeds, type Patch, patchContains } from "../../regions/patch.ts";
import type { Field, Seed } from "../../routing/field.ts";
import type { Graph } from "../../routing/graph.ts";
import { isFreeFace } from "../../routing/layer.ts";
import { edgePath, inFace, supportOf, vertexPoint } from "../../routing/trace-edges.ts";
import { ON_EDGE } from "../../routing/trace-reading.ts";
import type { Target } from "../../routing/trace.ts";
import { didYouMean, listWords, quote } from "../../wording.ts";
import type { RouteSurface } from "./surface.ts";

export interface RouteGoal {
  seeds: Seed[];
  source?: Field["source"];
  finish: Target["finish"];
  /** For a point too near a wall for an agent: the way on to it from where the field starts. */
  tail: SurfacePoint[];
}

/** From a point to the nearest vertex that an agent fits on, unless it fits where it is. Nothing if it fits nowhere. */
export function wayOut(
  { graph, layer: { walkability } }: RouteSurface,
  point: SurfacePoint,
): SurfacePoint[] | undefined {
  if (supportOf(graph, point).every((vertex) => walkability[vertex])) return [point];
  const at = worldPosition(graph, point), corners = [...graph.triangles.subarray(3 * point.face, 3 * point.face + 3)];
  const starts = corners.map((vertex): [number, number] => [vertex, distance(at, pointAt(graph.positions, vertex))]);
  const chain = edgePath(graph, starts, (vertex) => walkability[vertex] > 0);
  return chain && [point, ...chain.map((vertex) => vertexPoint(graph, vertex))];
}

export function pointGoal(terrain: RouteSurface, given: SurfacePoint): RouteGoal {
  const { graph } = terrain, [point, ...tail] = wayOut(terrain, given)?.reverse() ?? [given];
  const finish: Target["finish"] = ({ face }) => inFace(graph, point, face);
  return { seeds: pointSeeds(graph, point), source: { point, radius: 0 }, finish, tail };
}

export function namedGoal({ graph, layer, world }: RouteSurface, name: string): RouteGoal {
  const names = world?.scenario.goals.map((goal) => goal.name) ?? [], index = names.indexOf(name);
  if (!world || index < 0) {
    const known = names.length > 0 ? `, or ${listWords(names.map(quote), "or")}` : "";
    throw new InputError({
      message: `${quote(name)} is not a point, and ${world ? "the scenario has no such goal" : "a mesh has no goals"}`,
      hint: didYouMean(name, names) ?? `Give three numbers such as 1,0,-2.5${known}.`,
    });
  }
  const patch = world.goals[index], { region } = world.scenario.goals[index];
  return {
    seeds: goalSeeds(graph, layer, patch),
    source: "at" in region ? { point: world.locateAtRest(region.at), radius: region.radius } : undefined,
    finish: (point) =>
      patchContains(graph, patch, point)
        ? point
        : isFreeFace(graph, layer, point.face)
        ? entryInto(graph, patch, point)
        : undefined,
    tail: [],
  };
}

/** The nearest point of the patch's disc, if that is on the same face. */
function entryInto({ shapes }: Graph, { faces }: Patch, point: SurfacePoint): SurfacePoint | undefined {
  const { face } = point, piece = faces.get(face);
  if (!piece) return;
  const [x, y] = framePosition(shapes, point), dx = piece.x - x, dy = piece.y - y;
  const share = 1 - piece.radius / Math.hypot(dx, dy), dv = share * dy / shapes[9 * face + 2];
  const u = point.u + (share * dx - dv * shapes[9 * face + 1]) / shapes[9 * face], v = point.v + dv;
  return Math.min(u, v, 1 - u - v) > -ON_EDGE ? { face, u, v } : undefined;
}
