// The host's hand in a run. At the steps that its duties ask for, the run halts, and they look at the crowd and act.
//
// A halt costs a wait for the GPU, so a scenario with no duty has none.
import type { Crowd } from "../crowd/crowd.ts";
import { Errand } from "../crowd/layouts.ts";
import { Travel } from "../crowd/plans.ts";
import type { Errands } from "../navigation/assignment.ts";
import { travellersOf } from "../navigation/plan.ts";
import { applyEvent } from "../recording/events.ts";
import { AgentState, type Frame, type RecordingHeader, type RunEvent } from "../recording/types.ts";
import type { Capture } from "../simulation/frames.ts";
import { NOBODY, type Seats } from "../simulation/pool.ts";
import type { Cohort } from "../world/agents/groups.ts";
import type { World } from "../world/world.ts";

/** Seconds. Duties that could act at any time halt the run no more often than this. */
const HALT_TIME = 0.2;

export interface Duty {
  /** The step at which it next wants to act, or Infinity. */
  readonly due: number;
  /** Called at every halt, also when it is not due. */
  act(halt: Halt): Promise<void> | void;
  /** Adds to each capture what only the host knows. */
  amend?(capture: Capture, step: number): void;
  /** Whether it has something left to do, although nobody walks or waits. */
  isBusy?(capture: Capture): boolean;
}

type TravelValues = ReturnType<typeof Travel.read>;

/** The crowd between two steps. Slots of the frame are seats. */
export class Halt {
  /** Whether a duty has ended the run. */
  isLast = false;
  hasOrders = false;

  constructor(
    readonly step: number,
    readonly frame: Frame,
    readonly errands: Uint32Array,
    readonly travels: Uint32Array,
    readonly arrivals: Uint32Array,
  ) {}

  routeOf(seat: number): number {
    return Errand.read(this.errands, seat).route;
  }

  travelOf(seat: number): TravelValues {
    return Travel.read(this.travels, seat);
  }

  order(seat: number, change: Partial<TravelValues>): void {
    Travel.write(this.travels, seat, { ...this.travelOf(seat), ...change });
    this.hasOrders = true;
  }
}

export class Director {
  /** They act in this order. */
  readonly duties: Duty[] = [];
  #events: RunEvent[] = [];

  constructor(
    readonly world: World,
    readonly header: RecordingHeader,
    readonly crowd: Crowd,
    readonly seats: Seats,
    readonly errands: Errands,
  ) {}

  get due(): number {
    return Math.min(...this.duties.map(({ due }) => due));
  }

  /** Steps between halts, for a duty that could act at any time. */
  get haltSteps(): number {
    return Math.max(1, Math.round(HALT_TIME / this.world.scenario.step));
  }

  isBusy(capture: Capture): boolean {
    return this.duties.some((duty) => duty.isBusy?.(capture));
  }

  /** `words` is a full capture, of which `capture` is the decoded start. Returns whether the run goes on. */
  async halt({ frame, present }: Capture, words: Uint32Array): Promise<boolean> {
    const { crowd, seats } = this, used = crowd.seatsUsed;
    let end = 0;
    const [, errands, totals, arrivals, travels] = crowd.storesOf(true).map(({ layout }) =>
      words.subarray(end, end += layout.stride * used)
    );
    crowd.mostPresent = present;
    for (let seat = 0; seat < used; seat++) {
      if (frame.state[seat] === AgentState.absent && seats.id[seat] !== NOBODY) {
        seats.vacate(seat, { totals, arrivals });
      }
    }
    const halt = new Halt(crowd.steps, frame, errands, travels, arrivals);
    for (const duty of this.duties) {
      await duty.act(halt);
      if (halt.hasOrders) crowd.state.plans!.travels.upload(travels);
      halt.hasOrders = false;
    }
    return !halt.isLast;
  }

  cohortOf(id: number): Cohort {
    return this.world.cohorts[this.header.agents.group[id]];
  }

  /** Sends a group to a named goal: those who are there, and those who join later. */
  setGoal(halt: Halt, cohort: Cohort, goal: number): void {
    const { state, id } = halt.frame;
    this.errands.overrides.set(cohort, goal);
    for (let seat = 0; seat < state.length; seat++) {
      if (state[seat] === AgentState.absent || this.cohortOf(id[seat]) !== cohort) continue;
      const { routes } = travellersOf(this.world, this.errands.itinerary, cohort, this.header.agents.radius[id[seat]]);
      // Only the wait for its start still holds.
      const until = Math.max(halt.step, this.seats.firstStep[seat]);
      halt.order(seat, { route: routes.get(goal), leg: 0, until, isQueuing: 0, isAdmitted: 0, isDone: 0 });
    }
  }

  /** Makes a change in the header, which the run reads too, and has it recorded with the next frame. */
  announce(event: RunEvent): void {
    applyEvent(this.header, event);
    this.#events.push(event);
  }

  takeEvents(): RunEvent[] | undefined {
    return this.#events.length > 0 ? this.#events.splice(0) : undefined;
  }
}
