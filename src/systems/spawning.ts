// Brings in the agents who join during the run: those of a group with a `rate`, and those that a script asks for.
import { Arrival, Totals } from "../crowd/layouts.ts";
import { Travel } from "../crowd/plans.ts";
import type { Newcomer } from "../crowd/settings.ts";
import { ROUNDING, wholeStep } from "../math/steps.ts";
import type { SurfacePoint } from "../mesh/surface.ts";
import { solidsOf } from "../navigation/dynamic-obstacles.ts";
import { feetOf } from "../recording/positions.ts";
import { AgentState, QUANTUM } from "../recording/types.ts";
import { board } from "../simulation/agents.ts";
import { type Cohort, drawerOf, viewFor } from "../world/agents/groups.ts";
import { Standing } from "../world/agents/placer.ts";
import type { Director, Duty, Halt } from "./system.ts";

/** Places that an agent tries at one halt. */
const TRIES = 64;

/** The agents who wait to join one group, first in, first out. */
interface Line {
  cohort: Cohort;
  /** Counts since the start: those that a script has asked for, that have joined, and that have had to wait. */
  requested: number;
  joined: number;
  deferredUpTo: number;
}

export class Streams implements Duty {
  due = 0;
  /** Agents who could not join when they were due. */
  deferred = 0;
  #lines: Line[];

  /** `positions` are the vertices of a surface that moves. */
  constructor(readonly director: Director, readonly positions?: Float64Array) {
    this.#lines = director.world.cohorts.map((cohort) => ({ cohort, requested: 0, joined: 0, deferredUpTo: 0 }));
  }

  /** They join at this halt if there is room, provided that this duty has yet to act. */
  request(group: number, count: number): void {
    this.#lines[group].requested += count;
  }

  /** Agents who have an id, but have not joined. */
  get notSpawned(): number {
    return this.#lines.reduce(
      (sum, { cohort, joined }) => sum + (cohort.stream ? Math.max(0, cohort.count - joined) : 0),
      0,
    );
  }

  isBusy(): boolean {
    return this.due < Infinity;
  }

  act(halt: Halt): void {
    const { director } = this, { crowd, header } = director, newcomers: Newcomer[] = [];
    const waiting = this.#lines.filter((line) => line.joined < this.#owed(line, halt.step));
    const owed = waiting.reduce((sum, line) => sum + this.#owed(line, halt.step) - line.joined, 0);
    const standing = owed > 0 ? this.#standing(halt, Math.min(owed, director.seats.count)) : undefined;
    for (const line of waiting) {
      const joining = this.#place(line, halt.step, standing!, director.seats.room);
      const { cohort } = line;
      const group = director.world.cohorts.indexOf(cohort);
      const unnamed = joining.filter(({ serial }) => serial >= cohort.end);
      let nextId = header.agents.group.length;
      if (unnamed.length > 0) {
        const [radius, speed, view] = (["radius", "speed", "view"] as const).map((key) =>
          unnamed.map((agent) => agent[key])
        );
        director.announce({ kind: "agents", group: unnamed.map(() => group), radius, speed, view });
      }
      for (const { serial, point, radius } of joining) {
        const errand = director.errands.of(cohort, serial, radius, point.face), travel = new Uint32Array(Travel.stride);
        const id = serial < cohort.end ? serial : nextId++;
        const newcomer = board(director, { id, point, start: halt.step, ...errand }, travel);
        crowd.state.plans!.travels.upload(travel, newcomer.seat);
        crowd.state.totals.upload(new Uint32Array(Totals.stride), newcomer.seat);
        crowd.state.arrivals.upload(new Uint32Array(Arrival.stride), newcomer.seat);
        newcomers.push(newcomer);
      }
    }
    if (newcomers.length > 0) crowd.admit(newcomers.length, (i) => newcomers[i]);
    const next = Math.min(...this.#lines.map((line) => this.#nextStep(line, halt.step)));
    this.due = Math.max(next, halt.step + director.haltSteps);
  }

  /** How many should have joined by this step. */
  #owed({ cohort: { stream, start, count }, requested }: Line, step: number): number {
    if (!stream) return requested;
    const seconds = step * this.director.header.step - Number(start) + ROUNDING;
    return requested +
      Math.min(stream.isEndless ? Infinity : count, Math.max(0, Math.floor(seconds * stream.rate) + 1));
  }

  #nextStep(line: Line, step: number): number {
    const { stream, start, count } = line.cohort, streamed = line.joined - line.requested;
    if (line.joined < this.#owed(line, step)) return step;
    if (!stream || (!stream.isEndless && streamed >= count)) return Infinity;
    return wholeStep((Number(start) + streamed / stream.rate) / this.director.header.step);
  }

  #place(line: Line, step: number, standing: Standing, room: number): Joining[] {
    const { cohort } = line, { world } = this.director, entrance = world.entrances[world.cohorts.indexOf(cohort)];
    const [radiusOf, speedOf, viewOf] = (["radius", "speed", "view"] as const).map((key) => drawerOf(cohort, key));
    const owed = this.#owed(line, step);
    const joining: Joining[] = [];
    const random = cohort.random("joining")(cohort.first + step);
    for (; line.joined < owed && joining.length < room; line.joined++) {
      const serial = (cohort.stream ? cohort.first : cohort.end) + line.joined, radius = Math.fround(radiusOf(serial));
      const point = Array.isArray(entrance)
        ? entrance.map((_, i) => entrance[(line.joined + i) % entrance.length]).find((at) =>
          standing.take(at, radius, cohort.abilities)
        )
        : standing.drop(entrance, radius, random, TRIES, cohort.abilities);
      if (!point) break;
      joining.push({ serial, point, radius, speed: speedOf(serial), view: viewFor(viewOf(serial), radius) });
    }
    this.deferred += owed - Math.max(line.joined, Math.min(owed, line.deferredUpTo));
    line.deferredUpTo = owed;
    return joining;
  }

  #standing({ frame, step }: Halt, more: number): Standing {
    const { world, header, crowd } = this.director, { agents } = header, { state, id } = frame, { ground } = world;
    const solids = solidsOf(world, step * header.step).filter(({ isOn }) => isOn);
    const around = { positions: this.positions, solids, inverted: solids.length > 0 ? world.ways.inverted : undefined };
    const standing = new Standing(ground, state.length + more, crowd.settings.largestRadius + QUANTUM, around);
    for (let seat = 0; seat < state.length; seat++) {
      if (state[seat] === AgentState.absent) continue;
      standing.add(feetOf(frame, header, seat), agents.radius[id[seat]] + QUANTUM);
    }
    return standing;
  }
}

interface Joining {
  /** Its number in its group, counting from the group's first id. */
  serial: number;
  point: SurfacePoint;
  radius: number;
  speed: number;
  view: number;
}
