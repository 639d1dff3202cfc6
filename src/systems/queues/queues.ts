// Lines agents up at the goals that have a `queue`, moves them up, and has them served in order.
//
//     goal   head                          An agent's route leads to the path, and it joins as it steps on that. From
//      (o)    o  o  o  o  o . . . . . .    then on it is steered to its place. One who comes in ahead of that place
//               o > > > >                  walks back beside the line.
import { distance, mix, subtract, type Vec3 } from "../../math/vector.ts";
import { feetOf } from "../../recording/positions.ts";
import { AgentState, type RecordingHeader } from "../../recording/types.ts";
import { patchContains } from "../../regions/patch.ts";
import { surfacePointOf } from "../../world/poses.ts";
import type { LaidQueue } from "../../world/queues.ts";
import type { World } from "../../world/world.ts";
import type { Halt, Override, Report, System } from "../system.ts";
import { Admission, type Waiter, waitersAt } from "../shared/admission.ts";
import { Trail } from "./trail.ts";

/** In radii: the gap between two bodies in line, and how near to its place an agent stands still. */
const GAP = 1.6, AT_PLACE = 0.7;
/** In radii: how far along the trail an agent aims, and how far beside it one walks back. */
const AIM = 5, BESIDE = 3.5;
/** In radii: from how near to the last in a line that has outgrown its path an agent joins it. */
const JOINING_TAIL = 8;
/** In periods: the time in which an agent would cover the rest of the way. Less would overshoot. */
const CLOSING_TIME = 1.5;

interface Member extends Waiter {
  id: number;
  /** Metres along the trail, at the last look. */
  arc: number;
}

interface Line {
  goal: number;
  queue: LaidQueue;
  trail: Trail;
  members: Member[];
}

export class Queues implements System {
  due = 0;
  #lines: Line[];
  #admission: Admission;

  /** `period` is in steps. `positions` are the vertices of a surface that moves. */
  constructor(
    readonly world: World,
    readonly header: RecordingHeader,
    readonly period: number,
    positions?: Float64Array,
  ) {
    const { navMesh } = world,
      mesh = { positions: positions ?? navMesh.graph.positions, triangles: navMesh.graph.triangles };
    this.#lines = world.queues.flatMap((queue, goal) =>
      queue ? [{ goal, queue, trail: new Trail(navMesh, mesh, queue), members: [] }] : []
    );
    this.#admission = new Admission(world.scenario);
  }

  act(halt: Halt): void {
    if (halt.step < this.due) return;
    this.due = halt.step + this.period;
    const waiters = waitersAt(halt), overrides = new Map<number, Override>();
    for (const line of this.#lines) {
      this.#enrol(halt, line, waiters.get(line.goal) ?? []);
      this.#admission.waits.noteLine(line.goal, line.members.length);
      this.#serve(halt, line);
      this.#moveUp(halt, line, overrides);
    }
    halt.override(this, overrides);
  }

  report(): Report {
    return { waits: this.#admission.waits.results() };
  }

  #enrol(halt: Halt, line: Line, waiters: Waiter[]): void {
    const { frame } = halt, { trail, queue } = line, waiting = new Set(waiters.map(({ index }) => index));
    const memberOf = ({ index, since }: Waiter): Member => (
      { index, since, id: frame.id[index], arc: trail.arcOf(feetOf(frame, this.header, index)) }
    );
    line.members = line.members.filter(({ index, id }) => frame.id[index] === id && waiting.delete(index));
    for (const newcomer of waiters.filter(({ index }) => waiting.has(index))) line.members.push(memberOf(newcomer));

    const last = line.members.at(-1);
    if (!last || last.arc <= trail.arcs[queue.points.length - 1]) return;
    const tail = feetOf(frame, this.header, last.index), reach = JOINING_TAIL * halt.radiusOf(last.index);
    for (let index = -1; (index = frame.goal.indexOf(line.goal, index + 1)) >= 0;) {
      if (frame.state[index] !== AgentState.walking || distance(feetOf(frame, this.header, index), tail) > reach) {
        continue;
      }
      if (halt.journeyOf(index).isAdmitted || halt.journeyOf(index).route) continue;
      halt.order(index, { isQueuing: 1, until: halt.step });
      line.members.push(memberOf({ index, since: halt.step }));
    }
  }

  /** The first in line is served once it is in the goal, or as near as one who still stands there lets it come. */
  #serve(halt: Halt, { goal, queue, trail, members }: Line): void {
    for (const { frame } = halt; members.length > 0; members.shift()) {
      const { index } = members[0], feet = feetOf(frame, this.header, index);
      const point = surfacePointOf(this.world, feet, frame.face[index], frame.time);
      const isThere = patchContains(this.world.navMesh.graph, queue.server, point) ||
        distance(feet, trail.at(0)) < (2 + AT_PLACE) * halt.radiusOf(index);
      const ready = Math.max(members[0].since, halt.step - this.period / 2);
      if (!isThere || !this.#admission.admit(halt, goal, members[0], ready, this.due)) return;
    }
  }

  #moveUp(halt: Halt, { queue, trail, members }: Line, overrides: Map<number, Override>): void {
    const seconds = this.period * this.header.step;
    // The arcs of the next place in a line that stands, and of the nearest to the head that leaves room for those ahead.
    let place = 0, behind = 0, rearmost = 0;
    members.forEach((member, rank) => {
      const { index } = member, radius = halt.radiusOf(index), speed = halt.speedOf(index);
      const feet = feetOf(halt.frame, this.header, index), half = (1 + GAP / 2) * radius;
      if (rank > 0) [place, behind] = [Math.max(place + half, trail.arcs[queue.head]), behind + half];
      const arc = member.arc = trail.arcOf(feet, member.arc, AIM * radius + speed * seconds);
      // Nobody overtakes, but nobody goes back for one who is still on the way up either.
      const target = Math.max(place, Math.min(arc, behind));
      const mustGoBack = arc < target - AIM * radius;
      const along = mustGoBack ? arc + AIM * radius : Math.max(target, arc - AIM * radius);
      // It keeps beside the line until all who joined before it have passed, or it would stand in their way.
      const aim = mustGoBack || arc < rearmost
        ? subtract(trail.at(along), mix([0, 0, 0], trail.sideAt(arc, feet), -BESIDE * radius))
        : trail.at(along);
      rearmost = Math.max(rearmost, arc);
      const way = subtract(aim, feet), gap = distance(aim, feet), left = Math.max(gap, Math.abs(arc - target));
      const pace = left < AT_PLACE * radius ? 0 : Math.min(1, left / (CLOSING_TIME * seconds * speed));
      overrides.set(index, { velocity: way.map((part) => part * pace / (gap || 1)) as Vec3 });
      // The one ahead will have moved on by the time that the next gets there.
      [place, behind] = [place + half, Math.max(target, arc - speed * seconds) + half];
    });
  }
}
