// Goals that a script gives to groups. Their routes are found only when they are asked for.
import type { Vec3 } from "../../math/vector.ts";
import { worldPosition } from "../../mesh/surface.ts";
import type { Navigation } from "../../navigation/navigation.ts";
import { AgentState, type RecordingHeader } from "../../recording/types.ts";
import { createDiscMaker, type DiscMaker } from "../../regions/disc.ts";
import type { Patch } from "../../regions/patch.ts";
import type { AgentGroup } from "../../world/agents/groups.ts";
import type { World } from "../../world/world.ts";
import type { Halt } from "../system.ts";

export class NewGoals {
  /** By goal, numbered as in a recording. */
  #patches: Map<number, Patch>;
  #discs = new Map<string, number>();
  #discAt?: DiscMaker;

  constructor(
    readonly world: Pick<World, "scenario" | "navMesh" | "goals">,
    readonly header: RecordingHeader,
    readonly navigation: Navigation,
  ) {
    this.#patches = new Map(world.goals.entries());
  }

  get discCount(): number {
    return this.#discs.size;
  }

  /** The number of the goal that is this disc. A recording lists its centre among the goal points. */
  disc(halt: Halt, at: Vec3, radius: number): number {
    const { world: { navMesh: { graph, locate } }, header } = this, key = JSON.stringify([at, radius]);
    if (!this.#discs.has(key)) {
      const goal = header.goals.length + header.goalPoints.length / 3, centre = locate(at);
      this.#patches.set(goal, (this.#discAt ??= createDiscMaker(graph))(centre, radius));
      halt.announce({ kind: "goal", at: worldPosition(graph, centre) });
      this.#discs.set(key, goal);
    }
    return this.#discs.get(key)!;
  }

  /** Sends a group to a goal: those who are there, and those who join later. */
  send(halt: Halt, group: AgentGroup, goal: number): void {
    const { navigation } = this, { state } = halt.frame;
    navigation.setGoal(group, goal, this.#patches.get(goal)!, this.world.scenario.goals[goal]?.capacity);
    for (let index = 0; index < state.length; index++) {
      if (state[index] === AgentState.absent || halt.groupOf(index) !== group) continue;
      const route = navigation.assignment.routeTo(goal, group, halt.radiusOf(index));
      // Only the wait for its start still holds.
      const until = Math.max(halt.step, halt.startOf(index));
      halt.order(index, { route, leg: 0, until, isQueuing: 0, isAdmitted: 0, isAtLink: 0, isDone: 0 });
    }
  }
}
