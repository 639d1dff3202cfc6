// Routes to goals that are points, of which there may be as many as agents. See routing/landmarks.ts.
import type { SurfacePoint } from "../mesh/surface.ts";
import { createDiscMaker } from "../regions/disc.ts";
import { goalSeeds, type Patch } from "../regions/patch.ts";
import type { Field, Method } from "../routing/field.ts";
import type { Graph } from "../routing/graph.ts";
import type { NavLayer } from "../routing/layer.ts";
import type { EncodedRoutes, RouteEncoder } from "./encoder.ts";

/** Metres. */
export const OWN_GOAL_RADIUS = 1;
/** A local field goes this many times as far as its parent's goal, so an agent turns by 45° at most to take it up. */
const PARENT_CLEARANCE = 1.4;

/**
 * Metres from its goal within which agents can take up a local field. The parent is at most `gap` away, on a face that
 * is at most `span` long.
 */
export const reachOfLocalField = (gap: number, span: number): number =>
  Math.max(PARENT_CLEARANCE * gap, gap + span) + 2 * OWN_GOAL_RADIUS;

export interface OwnGoal {
  point: SurfacePoint;
  parent?: { route: number; point: SurfacePoint };
}

/** `addWhole` is for a goal with no parent. `isUneven` says that some ground costs more than its length. */
export type OwnRouter = (
  goals: OwnGoal[],
  layer: NavLayer,
  addWhole: (goal: Patch) => void,
  method: Method,
  isUneven: boolean,
) => EncodedRoutes;

/** Goals are laid on `graph`, which is at rest. The field's own graph gives the distances. */
export function createOwnRouter(graph: Graph, field: Field, encoder: RouteEncoder): OwnRouter {
  const discAt = createDiscMaker(graph);
  // Beside a wall a goal can reach round a tip or through a slit, and a zone can reach into it, to places that are a long walk from its centre.
  const outskirts = new Map<number, number[]>();
  let last: { layer?: NavLayer; isUneven?: boolean } = {};
  const outskirtsOf = (point: SurfacePoint, { walkability, island }: NavLayer, isUneven: boolean): number[] => {
    const vertices = [...discAt(point, OWN_GOAL_RADIUS).corners.keys()], own = island[graph.triangles[3 * point.face]];
    const isPlain = !isUneven && vertices.every((v) => walkability[v]);
    return isPlain ? [] : vertices.filter((v) => walkability[v] && island[v] === own);
  };
  return (goals, layer, addWhole, method, isUneven) => {
    // A thread's earlier jobs must not change this one.
    if (layer !== last.layer || isUneven !== last.isUneven) outskirts.clear();
    last = { layer, isUneven };
    for (const { point, parent } of goals) {
      const patch = discAt(point, OWN_GOAL_RADIUS);
      if (!parent) {
        addWhole(patch);
        continue;
      }
      field.start(layer.walkability, goalSeeds(graph, layer, patch), patch.source);
      const { face, u, v } = parent.point, until = [0, 1, 2].map((k) => graph.triangles[3 * face + k]);
      method(field, { until });
      const [a, b, c] = until.map((vertex) => field.distance[vertex]);
      // An obstacle may have cut the parent off. The field has then spread as far as it can.
      const toParent = a + b + c < Infinity ? a + u * (b - a) + v * (c - a) + OWN_GOAL_RADIUS : Infinity;
      // The parent's whole goal has to lie inside the fringe, or an agent could get there and be left without a way.
      let limit = Math.max(a, b, c, PARENT_CLEARANCE * toParent, toParent + OWN_GOAL_RADIUS / 2);
      if (!outskirts.has(parent.route)) outskirts.set(parent.route, outskirtsOf(parent.point, layer, isUneven));
      method(field, { until: outskirts.get(parent.route) });
      for (const vertex of outskirts.get(parent.route)!) limit = Math.max(limit, field.distance[vertex]);
      method(field, { limit });
      encoder.addLocal(field, layer, patch, limit, OWN_GOAL_RADIUS, parent.route);
    }
    return encoder.take();
  };
}
