// Brings in the agents who join during the run: those of a group with a `rate`, and those that an order asks for.
import { ROUNDING, wholeStep } from "../math/rounding.ts";
import type { SurfacePoint } from "../mesh/surface.ts";
import type { GoalAssignment } from "../navigation/assignment.ts";
import type { RecordingHeader } from "../recording/types.ts";
import { type AgentGroup, drawerOf, leaderOf, viewFor } from "../world/agents/groups.ts";
import type { Placer } from "../world/agents/placer.ts";
import type { World } from "../world/world.ts";
import type { PlacerMaker } from "./shared/placing.ts";
import type { Halt, Report, System } from "./system.ts";

/** Places that an agent tries at one halt. */
const TRIES = 64;

/** The agents who wait to join one group, first in, first out. */
interface Backlog {
  group: AgentGroup;
  /** The group's number. */
  number: number;
  /** Counts since the start: those that have joined, and that have had to wait. */
  joined: number;
  deferredUpTo: number;
}

export class Spawning implements System {
  due: number;
  /** Agents who could not join when they were due. */
  #deferred = 0;
  #backlogs: Backlog[];

  /**
   * `requested` is by group: how many agents have been asked for since the start, beyond those of the scenario.
   * It acts at most once in each `period` of steps.
   */
  constructor(
    readonly world: Pick<World, "population">,
    readonly header: RecordingHeader,
    readonly assignment: GoalAssignment,
    readonly requested: number[],
    readonly period: number,
    readonly placerAmong: PlacerMaker,
  ) {
    this.#backlogs = world.population.groups.map((group, number) => ({ group, number, joined: 0, deferredUpTo: 0 }));
    this.due = this.#isInUse ? 0 : Infinity;
  }

  get #isInUse(): boolean {
    return this.#backlogs.some(({ group, number }) => group.mayGrow || this.requested[number] > 0);
  }

  report(): Report {
    if (!this.#isInUse) return {};
    const late = this.#backlogs.map(({ group, joined }) => group.stream ? Math.max(0, group.count - joined) : 0);
    return { figures: { notSpawned: late.reduce((a, b) => a + b) }, limits: { deferredSpawns: this.#deferred } };
  }

  isBusy(): boolean {
    return this.due < Infinity;
  }

  act(halt: Halt): void {
    const waiting = this.#backlogs.filter((backlog) => backlog.joined < this.#owed(backlog, halt.step));
    const owed = waiting.reduce((sum, backlog) => sum + this.#owed(backlog, halt.step) - backlog.joined, 0);
    const regions = waiting.map(({ number }) => this.world.population.spawnRegions[number]);
    const placer = owed > 0 ? this.placerAmong(halt, regions, Math.min(owed, halt.room)) : undefined;
    for (const backlog of waiting) this.#add(halt, backlog, this.#place(backlog, halt.step, placer!, halt.room));
    const next = Math.min(...this.#backlogs.map((backlog) => this.#nextStep(backlog, halt.step)));
    this.due = Math.max(next, halt.step - halt.step % this.period + this.period);
  }

  #add(halt: Halt, { group, number }: Backlog, placed: Placed[]): void {
    const unnamed = placed.filter(({ serial }) => serial >= group.end);
    let nextId = this.header.agents.group.length;
    if (unnamed.length > 0) {
      const [radius, speed, view] = (["radius", "speed", "view"] as const).map((key) => unnamed.map((one) => one[key]));
      halt.announce({ kind: "agents", group: unnamed.map(() => number), radius, speed, view });
    }
    halt.add(placed.map(({ serial, point, radius }) => ({
      id: serial < group.end ? serial : nextId++,
      serial,
      point,
      ...this.assignment.of(group, serial, radius, point.face),
    })));
  }

  /** How many should have joined by this step. */
  #owed({ group: { stream, start, count, parties }, number }: Backlog, step: number): number {
    const requested = this.requested[number];
    if (!stream) return requested;
    const seconds = step * this.header.step - Number(start) + ROUNDING;
    const due = Math.min(stream.isEndless ? Infinity : count, Math.max(0, Math.floor(seconds * stream.rate) + 1));
    // A party comes with its first member.
    return requested + (parties && due > 0 ? parties.endOf(due - 1) : due);
  }

  #nextStep(backlog: Backlog, step: number): number {
    const { stream, start, count } = backlog.group, streamed = backlog.joined - this.requested[backlog.number];
    if (backlog.joined < this.#owed(backlog, step)) return step;
    if (!stream || (!stream.isEndless && streamed >= count)) return Infinity;
    return wholeStep((Number(start) + streamed / stream.rate) / this.header.step);
  }

  #place(backlog: Backlog, step: number, placer: Placer, room: number): Placed[] {
    const { group } = backlog, spawnRegion = this.world.population.spawnRegions[backlog.number];
    const [radiusOf, speedOf, viewOf] = (["radius", "speed", "view"] as const).map((key) => drawerOf(group, key));
    const owed = this.#owed(backlog, step);
    const placed: Placed[] = [];
    const random = group.random("joining")(group.first + step);
    for (; backlog.joined < owed && placed.length < room; backlog.joined++) {
      const serial = (group.stream ? group.first : group.end) + backlog.joined;
      // The navmesh and the step are sized for those who were expected. Anybody else is built like one of them.
      const like = group.mayGrow ? serial : group.first + backlog.joined % group.count,
        radius = Math.fround(radiusOf(like));
      const leader = placed[placed.length - (serial - leaderOf(group, serial))];
      const point = Array.isArray(spawnRegion)
        ? spawnRegion.map((_, i) => spawnRegion[(backlog.joined + i) % spawnRegion.length]).find((at) =>
          placer.take(at, radius, group.abilities)
        )
        : (leader && placer.dropBeside(leader.point, spawnRegion, radius, random, group.abilities)) ??
          placer.drop(spawnRegion, radius, random, TRIES, group.abilities);
      if (!point) break;
      placed.push({ serial, point, radius, speed: speedOf(like), view: viewFor(viewOf(like), radius) });
    }
    this.#deferred += owed - Math.max(backlog.joined, Math.min(owed, backlog.deferredUpTo));
    backlog.deferredUpTo = owed;
    return placed;
  }
}

interface Placed {
  /** Its number in its group, counting from the group's first id. */
  serial: number;
  point: SurfacePoint;
  radius: number;
  speed: number;
  view: number;
}
