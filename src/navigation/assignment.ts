// Where an agent is sent when it joins the crowd, or when its goal changes.
import type { Graph } from "../routing/graph.ts";
import { nearestWalkableOf } from "../routing/layer.ts";
import type { AgentGroup } from "../world/agents/groups.ts";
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
  /** Goals that a script has given to groups, in place of their own. */
  readonly overrides = new Map<AgentGroup, number>();
  #firstLegs = new Map<RoutingClass, Map<AgentGroup, number>>();

  constructor(readonly graph: Graph, readonly plan: RoutePlan, step: number) {
    const legs: Parameters<typeof Leg.write>[2][] = [{}];
    for (const routingClass of plan.classes) {
      this.#firstLegs.set(routingClass, new Map());
      for (const { group } of routingClass.members) {
        if (group.goal.kind !== "journey") continue;
        const { goals, waits } = group.goal, first = legs.length, repeats = group.onArrival === "repeat";
        this.#firstLegs.get(routingClass)!.set(group, first);
        goals.forEach((goal, i) => {
          const isLast = i === goals.length - 1, seconds = waits[i + 1] + (isLast && repeats ? waits[0] : 0);
          const next = !isLast ? first + i + 1 : repeats ? first : 0;
          legs.push({ route: routingClass.routes.get(goal), isLast: +isLast, wait: Math.round(seconds / step), next });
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
    const { routes, layer } = routingClassOf(this.plan, group, radius), { goal } = group;
    if (this.overrides.has(group)) return { route: routes.get(this.overrides.get(group)!)!, leg: 0 };
    switch (goal.kind) {
      case "journey":
        return { route: routes.get(goal.goals[0])!, leg: this.firstLeg(group, radius) };
      case "dealt":
        return { route: routes.get(goal.goals[(serial - group.first) % goal.goals.length])!, leg: 0 };
      case "nearest":
        return { route: this.nearest(goal.goals.map((index) => routes.get(index)!), face), leg: 0 };
      case "random": {
        const island = layer.island[nearestWalkableOf(this.graph, layer, face)];
        const spare = this.plan.spares.find((run) =>
          run.group === group && run.layer === layer && run.island === island
        );
        return { route: spare ? spare.first + Math.floor(group.random("goal")(serial)() * spare.count) : 0, leg: 0 };
      }
    }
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
