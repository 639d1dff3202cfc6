// Where an agent is sent when it joins the crowd, or when its goal changes.
import type { Graph } from "../routing/graph.ts";
import { nearestWalkableOf } from "../routing/layer.ts";
import type { Stop } from "../scenario/types.ts";
import { type AgentGroup, dealtTo, leaderOf, stopsOf } from "../world/agents/groups.ts";
import { type RoutePlan, type RoutingClass, routingClassOf } from "./classes.ts";
import { Leg } from "./layouts.ts";

export interface Assignment {
  route: number;
  /** 0 unless it is on a journey. */
  leg: number;
}

export class GoalAssignment {
  /** Leg records, for the kernel. */
  readonly legs: Uint32Array;
  /** Goals that orders have given to groups in place of their own, and the ids of those who were sent somewhere alone. */
  readonly overrides = new Map<AgentGroup, number>();
  readonly sentAlone = new Set<number>();
  /** By leg. */
  #stops: Stop[] = [];
  #firstLegs = new Map<RoutingClass, Map<AgentGroup, number>>();

  constructor(readonly graph: Graph, readonly plan: RoutePlan, step: number) {
    const legs: Parameters<typeof Leg.write>[2][] = [{}];
    for (const routingClass of plan.classes) {
      this.#firstLegs.set(routingClass, new Map());
      for (const { group } of routingClass.members) {
        if (group.goal.kind !== "journey") continue;
        const { stops, waits } = group.goal, first = legs.length, repeats = group.onArrival === "repeat";
        this.#firstLegs.get(routingClass)!.set(group, first);
        stops.forEach((stop, i) => {
          const isLast = i === stops.length - 1, seconds = waits[i + 1] + (isLast && repeats ? waits[0] : 0);
          const next = !isLast ? first + i + 1 : repeats ? first : 0;
          // Where there is a choice, an agent stands until the host has made it.
          const route = stop.kind === "random" || stop.goals.length > 1 ? 0 : routingClass.routes.get(stop.goals[0]);
          this.#stops[legs.length] = stop;
          legs.push({ route, isLast: +isLast, wait: Math.round(seconds / step), next });
        });
      }
    }
    this.legs = new Uint32Array(legs.length * Leg.stride);
    legs.forEach((leg, index) => Leg.write(this.legs, index, leg));
  }

  firstLeg(group: AgentGroup, radius: number): number {
    if (group.goal.kind !== "journey") return 0;
    return this.#firstLegs.get(routingClassOf(this.plan, group, radius))!.get(group)!;
  }

  /** For the agent that is number `serial` of its group, counting from `group.first`. */
  of(group: AgentGroup, serial: number, radius: number, face: number): Assignment {
    if (this.overrides.has(group)) return { route: this.routeTo(this.overrides.get(group)!, group, radius), leg: 0 };
    return { route: this.choose(stopsOf(group)[0], group, serial, radius, face), leg: this.firstLeg(group, radius) };
  }

  /** What an agent on this leg is bound for, unless a script has sent it elsewhere. */
  stopOf(group: AgentGroup, leg: number): Stop | undefined {
    return this.overrides.has(group) ? undefined : group.goal.kind === "journey" ? this.#stops[leg] : group.goal;
  }

  /** The route by which an agent heads for a stop. `draw` tells apart the random goals of one agent. */
  choose(stop: Stop, group: AgentGroup, serial: number, radius: number, face: number, draw = ""): number {
    const { routes, layer } = routingClassOf(this.plan, group, radius);
    if (stop.kind === "dealt") return routes.get(dealtTo(group, serial, stop.goals))!;
    if (stop.kind !== "random") return this.nearest(stop.goals.map((index) => routes.get(index)!), face);
    const island = layer.island[nearestWalkableOf(this.graph, layer, face)];
    const own = this.plan.spares.filter((run) => run.group === group && run.layer === layer);
    const spare = own.find((run) => run.island === island) ?? (draw ? own[0] : undefined);
    return spare ? spare.first + Math.floor(group.random(`goal${draw}`)(leaderOf(group, serial))() * spare.count) : 0;
  }

  /** The route to a named goal for an agent of this group and size. */
  routeTo(goal: number, group: AgentGroup, radius: number): number {
    return routingClassOf(this.plan, group, radius).routes.get(goal)!;
  }

  distance(route: number, face: number): number {
    return this.plan.surveys.get(route)?.[face] ?? Infinity;
  }

  nearest(routes: number[], face: number): number {
    return routes.reduce((best, route) => this.distance(route, face) < this.distance(best, face) ? route : best);
  }
}
