// Holds what a script or a program has ordered for single agents, and passes it on to the crowd at the next halt.
import type { Vec3 } from "../../math/vector.ts";
import type { Navigation } from "../../navigation/navigation.ts";
import { AgentState, type Frame } from "../../recording/types.ts";
import type { Capture, Halt, JourneyValues, Override, Report, System, Turn } from "../system.ts";

const isAt = ({ id, state }: Frame, index: number, agent: number): boolean =>
  id[index] === agent && state[index] !== AgentState.absent;

export class StandingOrders implements System {
  due = Infinity;
  #changes: [index: number, change: Partial<JourneyValues>][] = [];
  /** By index. */
  #steered = new Map<number, { id: number; override: Override }>();
  #isSteeringNew = false;
  /** By index, the ids of those who are to be removed, and of those who are on their way out and had not arrived. */
  #toRemove = new Map<number, number>();
  #leaving = new Map<number, number>();
  #removed = 0;
  #leftEarly = 0;

  /** With `keepsRunning`, the run goes on when nobody is left to walk. */
  constructor(readonly navigation: Navigation, readonly keepsRunning: boolean) {}

  change(index: number, change: Partial<JourneyValues>): void {
    this.#changes.push([index, change]);
  }

  /** `velocity` is in m/s. Null gives the agent back to its route. */
  steer(turn: Turn, index: number, velocity: Vec3 | null): void {
    const override = velocity &&
      { velocity: velocity.map((part) => part / turn.speedOf(index)) as Vec3, isDirected: true };
    if (override) this.#steered.set(index, { id: turn.frame.id[index], override });
    else this.#steered.delete(index);
    this.#isSteeringNew = true;
  }

  remove({ frame }: Turn, index: number): void {
    this.#toRemove.set(index, frame.id[index]);
  }

  /** By index, if it has changed since the last call. Steering alone needs no halt. */
  takeSteering(frame: Frame): Map<number, Override> | undefined {
    if (!this.#isSteeringNew) return undefined;
    this.#isSteeringNew = false;
    for (const [index, { id }] of this.#steered) if (!isAt(frame, index, id)) this.#steered.delete(index);
    return new Map(this.#steered.entries().map(([index, { override }]) => [index, override]));
  }

  async act(halt: Halt): Promise<void> {
    const { frame } = halt, steering = this.takeSteering(frame);
    this.due = Infinity;
    if (steering) halt.override(this, steering);
    for (const [index, change] of this.#changes.splice(0)) halt.order(index, change);
    for (const [index, id] of this.#toRemove) {
      // One who is in a jump or a link belongs to another system until it lands.
      if (isAt(frame, index, id) && frame.state[index] === AgentState.airborne) continue;
      this.#toRemove.delete(index);
      if (!isAt(frame, index, id)) continue;
      halt.order(index, { isLifted: 1, isQueuing: 0, isAtLink: 0 });
      // The systems that act after this one are to leave it alone.
      frame.state[index] = AgentState.absent;
      if (!halt.hasArrived(index)) this.#leaving.set(index, id);
      this.#removed++;
    }
    await this.navigation.findNewRoutes(halt.step);
  }

  /** A frame counts all who have gone as arrived. */
  amend({ frame }: Capture): void {
    for (const [index, id] of this.#leaving) {
      if (!isAt(frame, index, id)) this.#leftEarly += +this.#leaving.delete(index);
    }
    frame.stats.arrived -= this.#leftEarly;
  }

  isBusy(): boolean {
    return this.keepsRunning;
  }

  report(): Report {
    return this.#removed > 0 ? { figures: { removed: this.#removed } } : {};
  }
}
