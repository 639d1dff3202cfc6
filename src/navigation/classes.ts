// Sorts the agents into classes that can share routes: alike in size, abilities and routing.
import type { SurfacePoint } from "../mesh/surface.ts";
import type { NavLayer } from "../routing/layer.ts";
import type { Routing } from "../scenario/types.ts";
import { type AgentGroup, extremesOf } from "../world/agents/groups.ts";
import type { Population } from "../world/world.ts";
import type { RouteResult } from "./jobs.ts";
import type { NavLayers } from "./layers.ts";
import type { RouteRequest } from "./queue.ts";

/** For each group. */
const SAMPLED_STARTS = 32;

/** Agents who can share routes. */
export interface RoutingClass {
  layerIndex: number;
  /** With only what never changes. */
  layer: NavLayer;
  routing: Routing;
  /** The ids are of those who are there from the start. */
  members: { group: AgentGroup; ids: number[] }[];
  /** Where some of them start. */
  starts: SurfacePoint[];
  /** By goal, other than the random ones. */
  routes: Map<number, number>;
}

/** Which routes a run needs, and who follows which. */
export interface RoutePlan {
  /** By id. For those who go to the nearest of several goals it is final once the requests due at the start are in. */
  route: Uint32Array;
  requests: RouteRequest[];
  /** By route: the number of its goal, as in a recording, and the route that leads to it from afar. */
  goalOfRoute: number[];
  parents: number[];
  /** x, y, z of each random goal. */
  goalPoints: Float64Array;
  /** Runs of routes among which agents who repeat choose. */
  pools: { first: number; count: number; minDistance: number }[];
  /** Runs of routes from which agents who join later draw a random goal. */
  spares: { first: number; count: number; group: AgentGroup; layer: NavLayer; island: number }[];
  navLayers: NavLayers;
  classes: RoutingClass[];
  /** By route, where agents choose the nearest goal during the run: the distance from each face. */
  surveys: Map<number, Float32Array>;
  /** By whole route: the links that it takes, best first. */
  linksTaken: Map<number, number[]>;
}

export function routingClasses({ groups, params, starts }: Population, navLayers: NavLayers): RoutingClass[] {
  const all: RoutingClass[] = [];
  for (const group of groups) {
    const { first, count, routing, stream } = group;
    const ids = Array.from({ length: stream ? 0 : count }, (_, i) => first + i);
    const byLayerIndex = Map.groupBy(ids, (id) => navLayers.of(group, params.radius[id]));
    if (group.mayGrow) {
      const [narrowest, widest] = extremesOf(group, "radius").map((radius) => navLayers.of(group, Math.fround(radius)));
      for (let layerIndex = widest; layerIndex <= narrowest; layerIndex++) {
        if (!byLayerIndex.has(layerIndex)) byLayerIndex.set(layerIndex, []);
      }
    }
    for (const [layerIndex, some] of byLayerIndex) {
      let routingClass = all.find((other) => other.layerIndex === layerIndex && isAlike(other.routing, routing));
      if (!routingClass) {
        all.push(
          routingClass = {
            layerIndex,
            layer: navLayers.fixed[layerIndex],
            routing,
            members: [],
            starts: [],
            routes: new Map(),
          },
        );
      }
      routingClass.members.push({ group, ids: some });
      for (let i = 0; i < some.length; i += Math.ceil(some.length / SAMPLED_STARTS)) {
        routingClass.starts.push({ face: starts.face[some[i]], u: starts.u[some[i]], v: starts.v[some[i]] });
      }
    }
  }
  return all;
}

const isAlike = (a: Routing, b: Routing): boolean => JSON.stringify(a) === JSON.stringify(b);

export function routingClassOf({ navLayers, classes }: RoutePlan, group: AgentGroup, radius: number): RoutingClass {
  const layerIndex = navLayers.of(group, radius);
  return classes.find((some) => some.layerIndex === layerIndex && isAlike(some.routing, group.routing))!;
}

export function noteLinks({ linksTaken }: RoutePlan, firstRoute: number, { links }: RouteResult): void {
  links.forEach((used, i) => linksTaken.set(firstRoute + i, used));
}
