// Chooses goals during the run: the stops of a journey as they come up, and the nearest goal again as doors, jams and
// queues change which that is.
import { stepsIn } from "../math/rounding.ts";
import type { GoalAssignment } from "../navigation/assignment.ts";
import { AgentState, type RecordingHeader } from "../recording/types.ts";
import type { Scenario } from "../scenario/types.ts";
import { type AgentGroup, leaderOf } from "../world/agents/groups.ts";
import type { Capture, Halt, System } from "./system.ts";

/** Seconds between two choices of the nearest goal. */
const CHOICE_TIME = 1;
/** Another goal has to be this much nearer, so that nobody dithers between two. */
const WORTH_A_CHANGE = 0.85;
/** Of those who would gain by a change because of a jam, this share makes it at once. All would only move the jam. */
const RESTLESS = 0.15;

/** Whether any stop of the group's journey is not known beforehand. */
export const choosesStops = ({ goal }: AgentGroup): boolean =>
  goal.kind === "journey" && goal.stops.some((stop) => stop.kind === "random" || stop.goals.length > 1);

export class GoalSelection implements System {
  due = 0;
  #choosesAgainAt = 0;
  /** By goal: the agents who are bound for it. */
  #bound: number[] = [];
  /** By id and leg, for those who repeat their journeys: how often they have drawn a random goal there. */
  #draws = new Map<string, number>();
  /** The ids of those for whom no route was found. */
  #stranded = new Set<number>();

  /** `period` is in steps, or Infinity if no stops are chosen. It chooses again at the halts that measure congestion. */
  constructor(
    readonly scenario: Pick<Scenario, "goals" | "step" | "groups">,
    readonly header: RecordingHeader,
    readonly assignment: GoalAssignment,
    readonly period: number,
    readonly stepsPerSort: number,
  ) {}

  act(halt: Halt): void {
    if (halt.step < this.due) return;
    const { state, goal, face } = halt.frame,
      { assignment, stepsPerSort } = this,
      isTime = halt.step >= this.#choosesAgainAt;
    if (isTime) {
      this.#choosesAgainAt = halt.step + stepsPerSort * stepsIn(CHOICE_TIME, this.scenario.step * stepsPerSort);
    }
    this.due = Math.min(halt.step + this.period, this.#choosesAgainAt);
    this.#bound = this.scenario.goals.map(() => 0);
    goal.forEach((own, index) => {
      if (own in this.#bound && state[index] !== AgentState.absent && state[index] !== AgentState.arrived) {
        this.#bound[own]++;
      }
    });
    const leaders = new Map<string, number>();
    for (let index = 0; index < state.length; index++) {
      const isFree = state[index] !== AgentState.absent && state[index] !== AgentState.arrived;
      const isUndecided = goal[index] < 0;
      if (!isFree || !(isTime || isUndecided)) continue;
      const group = halt.groupOf(index), { leg, isQueuing, isAdmitted, isAtLink, isLifted } = halt.journeyOf(index);
      const stop = assignment.stopOf(group, leg),
        isResting = state[index] === AgentState.waiting && leg > 0 && !isUndecided;
      if (
        !stop || assignment.sentAlone.has(halt.frame.id[index]) || isQueuing || isAdmitted || isAtLink || isLifted ||
        isResting
      ) continue;
      if (stop.kind !== "nearest" && !(isUndecided && leg > 0)) continue;

      const serial = halt.serialOf(index), party = `${group.name} ${leaderOf(group, serial)} ${leg}`;
      const route = leaders.get(party) ??
        (stop.kind === "nearest"
          ? this.#nearest(halt, index, stop.goals)
          : assignment.choose(stop, group, serial, halt.radiusOf(index), face[index], this.#drawOf(halt, index, leg)));
      if (group.parties) leaders.set(party, route);
      if (route === 0) this.#stranded.add(halt.frame.id[index]);
      if (route === halt.routeOf(index)) continue;
      halt.order(index, { route });
      const chosen = assignment.plan.goalOfRoute[route];
      if (goal[index] in this.#bound) this.#bound[goal[index]]--;
      if (chosen in this.#bound) this.#bound[chosen]++;
    }
  }

  /** Tells an agent's random stops apart. Those of a party have to agree, though they may come up at different times. */
  #drawOf(halt: Halt, index: number, leg: number): string {
    const key = `${halt.frame.id[index]} ${leg}`, count = (this.#draws.get(key) ?? 0) + 1;
    if (halt.groupOf(index).onArrival === "repeat") this.#draws.set(key, count);
    return ` ${leg} ${count}`;
  }

  /** The route to take. On a journey, and where agents line up, the wait at a goal counts as the way walked in that time. */
  #nearest(halt: Halt, index: number, goals: number[]): number {
    const { assignment } = this, { face, goal: { [index]: current }, id } = halt.frame, group = halt.groupOf(index);
    const routeTo = (goal: number): number => assignment.routeTo(goal, group, halt.radiusOf(index));
    const weighsWait = (goal: number): boolean => group.goal.kind === "journey" || !!this.scenario.goals[goal].queue;
    const metresTo = (goal: number): number => {
      const { capacity = Infinity } = this.scenario.goals[goal], ahead = this.#bound[goal] - +(goal === current);
      return assignment.distance(routeTo(goal), face[index]) +
        (weighsWait(goal) ? ahead / capacity * halt.speedOf(index) : 0);
    };
    const best = goals.reduce((best, goal) => metresTo(goal) < metresTo(best) ? goal : best);
    if (!goals.includes(current)) return routeTo(best);
    const own = metresTo(current), leader = group.parties ? leaderOf(group, halt.serialOf(index)) : id[index];
    const isWorthIt = metresTo(best) < WORTH_A_CHANGE * own &&
      (group.routing.congestion === 0 || own === Infinity || group.random(`choice ${halt.step}`)(leader)() <= RESTLESS);
    return isWorthIt ? routeTo(best) : halt.routeOf(index);
  }

  /** One whose next stop is not chosen yet has no route, but only waits. */
  amend(capture: Capture): void {
    const { state, goal, id } = capture.frame;
    for (let index = -1; this.period < Infinity && (index = state.indexOf(AgentState.unreachable, index + 1)) >= 0;) {
      const { kind } = this.scenario.groups[this.header.agents.group[id[index]]].goal;
      if (goal[index] >= 0 || kind !== "journey" || this.#stranded.has(id[index])) continue;
      state[index] = AgentState.waiting;
      capture.unreachable--;
      capture.waiting++;
    }
  }
}
