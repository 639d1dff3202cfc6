// Goals that orders give to agents. Their routes are found only when they are asked for.
import { pointAt, type Vec3 } from "../../math/vector.ts";
import { worldPosition } from "../../mesh/surface.ts";
import type { Navigation } from "../../navigation/navigation.ts";
import { OWN_GOAL_RADIUS } from "../../navigation/point-routes.ts";
import type { RecordingHeader } from "../../recording/types.ts";
import { createDiscMaker, type DiscMaker } from "../../regions/disc.ts";
import type { Patch } from "../../regions/patch.ts";
import { type AgentGroup, stopsOf } from "../../world/agents/groups.ts";
import type { World } from "../../world/world.ts";
import type { JourneyValues, Turn } from "../system.ts";

export class NewGoals {
  /** By goal, numbered as in a recording. */
  #patches: Map<number, Patch>;
  #discs = new Map<string, number>();
  #discAt?: DiscMaker;

  constructor(
    readonly world: Pick<World, "scenario" | "navMesh" | "goals" | "population">,
    readonly header: RecordingHeader,
    readonly navigation: Navigation,
  ) {
    this.#patches = new Map(world.goals.entries());
  }

  get discCount(): number {
    return this.#discs.size;
  }

  /** The number of the goal that is this disc. A recording lists its centre among the goal points. */
  disc(turn: Turn, at: Vec3, radius: number): number {
    const { world: { navMesh: { graph, locate } }, header } = this, key = JSON.stringify([at, radius]);
    if (!this.#discs.has(key)) {
      const goal = header.goals.length + header.goalPoints.length / 3, centre = locate(at);
      this.#patches.set(goal, (this.#discAt ??= createDiscMaker(graph))(centre, radius));
      turn.announce({ kind: "goal", at: worldPosition(graph, centre) });
      this.#discs.set(key, goal);
    }
    return this.#discs.get(key)!;
  }

  /** Gives the change to an agent's journey that sends it to the goal, for the agents of one group. */
  sender(turn: Turn, group: AgentGroup, goal: number): (index: number) => Partial<JourneyValues> {
    const { navigation } = this;
    navigation.requestGoal(group, goal, this.#patches.get(goal)!, this.world.scenario.goals[goal]?.capacity);
    return (index) => {
      const route = navigation.assignment.routeTo(goal, group, turn.radiusOf(index));
      // Only the wait for its start still holds.
      const until = Math.max(turn.step, turn.startOf(index));
      return { route, leg: 0, until, isQueuing: 0, isAdmitted: 0, isAtLink: 0, isDone: 0 };
    };
  }

  /** Sees to it that those who join a group have goals to draw from. */
  provideFor(group: AgentGroup): void {
    if (group.mayGrow || stopsOf(group)[0].kind !== "random") return;
    const { header: { goals, goalPoints }, world: { navMesh: { graph, locate }, population } } = this;
    const discAt = this.#discAt ??= createDiscMaker(graph);
    this.navigation.requestSpares(
      group,
      population.starts.face,
      (goal) => discAt(locate(pointAt(goalPoints, goal - goals.length)), OWN_GOAL_RADIUS),
    );
  }
}
