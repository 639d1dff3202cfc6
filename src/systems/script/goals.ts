// Goals that a script gives to groups. Their routes are found only when they are asked for.
import type { Vec3 } from "../../math/vector.ts";
import { worldPosition } from "../../mesh/surface.ts";
import { orderPatch } from "../../navigation/plan.ts";
import type { Order } from "../../navigation/queue.ts";
import type { RouteRefresher } from "../../navigation/refresh.ts";
import { createDiscMaker, type DiscMaker } from "../../regions/disc.ts";
import type { Patch } from "../../regions/patch.ts";
import type { Cohort } from "../../world/agents/groups.ts";
import type { Director, Halt } from "../system.ts";

export class NewGoals {
  /** By goal, numbered as in a recording. */
  readonly patches: Map<number, Patch>;
  #discs = new Map<string, number>();
  #discAt?: DiscMaker;
  #orders: Order[] = [];

  constructor(readonly director: Director, readonly routes: RouteRefresher) {
    this.patches = new Map(director.world.goals.entries());
  }

  get discCount(): number {
    return this.#discs.size;
  }

  /** The number of the goal that is this disc. A recording lists its centre among the goal points. */
  disc(at: Vec3, radius: number): number {
    const { world: { ground: { graph, locate } }, header } = this.director, key = JSON.stringify([at, radius]);
    if (!this.#discs.has(key)) {
      const goal = header.goals.length + header.goalPoints.length / 3, centre = locate(at);
      this.patches.set(goal, (this.#discAt ??= createDiscMaker(graph))(centre, radius));
      this.director.announce({ kind: "goal", at: worldPosition(graph, centre) });
      this.#discs.set(key, goal);
    }
    return this.#discs.get(key)!;
  }

  send(halt: Halt, cohort: Cohort, goal: number): void {
    const { world, errands: { itinerary } } = this.director, capacity = world.scenario.goals[goal]?.capacity;
    for (const travellers of itinerary.travellers) {
      if (travellers.routes.has(goal) || !travellers.members.some((member) => member.cohort === cohort)) continue;
      this.#orders.push(orderPatch(world, itinerary, travellers, goal, this.patches.get(goal)!, capacity));
    }
    this.director.setGoal(halt, cohort, goal);
  }

  /** Before the run goes on. */
  async deliver(halt: Halt): Promise<void> {
    if (this.#orders.length > 0) await this.routes.add(this.#orders.splice(0), halt.step);
  }
}
