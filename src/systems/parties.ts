// Keeps the members of a party together. After Moussaïd, Perozo, Garnier, Helbing and Theraulaz, "The Walking Behaviour
// of Pedestrian Social Groups and Its Impact on Crowd Dynamics": members walk abreast, so as to see each other, slow down
// when they get ahead, and are drawn back when they stray.
//
// They add forces to a social force model. We add a drift to the route's velocity and cut its speed, a few times a
// second, and the step drops the drift where there is no room. That is what makes a party fall into file.
import { clampToUnit } from "../math/segments.ts";
import { cross, distance, dot, length, mix, subtract, unit, type Vec3 } from "../math/vector.ts";
import { areaNormal, type Mesh } from "../mesh/mesh.ts";
import { type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import { feetOf } from "../recording/positions.ts";
import { AgentState, type RecordingHeader } from "../recording/types.ts";
import { leaderOf } from "../world/agents/groups.ts";
import { surfacePointOf } from "../world/poses.ts";
import type { World } from "../world/world.ts";
import type { Halt, Override, System } from "./system.ts";

/** In radii: from one member to the next beside it. For pedestrians it is 0.6 m. */
const ABREAST = 3.3;
/** The most who walk in one row. Larger parties split into rows, as observed ones do. */
const WIDEST_ROW = 4;
/** Seconds in which a member would drift to its place, and the most that it drifts, in top speeds. */
const DRIFTING_TIME = 1, FASTEST_DRIFT = 0.4;
/** The share of its speed that a member gives up once it is this many radii ahead of the last of its row. */
const EASING = 0.25, FULL_LEAD = 5;
/** In radii: gaps to those behind between which a member goes from easing off to standing. */
const STRAGGLING = [8, 16];
/** Seconds for which a party stands for a straggler, before it goes on. */
const LONGEST_WAIT = 30;
/** Of the way that it could walk between two looks: a shorter move says nothing of where a member is going. */
const LEAST_MOVE = 0.2;

interface Member {
  id: number;
  index: number;
  radius: number;
  feet: Vec3;
  point: SurfacePoint;
  /** The unit direction in which it last walked. */
  way?: Vec3;
  /** Seconds for which it has waited. */
  stoodFor: number;
}

export class PartyWalking implements System {
  due = 0;
  /** By index. */
  #members: (Member | undefined)[] = [];
  #mesh: Mesh;

  /** `period` is in steps. `positions` are the vertices of a surface that moves. */
  constructor(
    readonly world: World,
    readonly header: RecordingHeader,
    readonly period: number,
    positions?: Float64Array,
  ) {
    const { graph } = world.navMesh;
    this.#mesh = { positions: positions ?? graph.positions, triangles: graph.triangles };
  }

  act(halt: Halt): void {
    if (halt.step < this.due) return;
    this.due = halt.step + this.period;
    const overrides = new Map<number, Override>();
    for (const party of this.#partiesAt(halt)) if (party.length > 1) this.#keepTogether(halt, party, overrides);
    halt.override(this, overrides);
  }

  /** Those of each party who walk. */
  #partiesAt(halt: Halt): Member[][] {
    const { frame } = halt, seconds = this.period * this.header.step, { groups } = this.world.population;
    const parties = groups.map(() => new Map<number, Member[]>());
    for (let index = 0; index < frame.state.length; index++) {
      const before = this.#members[index], id = frame.id[index];
      this.#members[index] = undefined;
      if (frame.state[index] !== AgentState.walking || !halt.groupOf(index).parties) continue;
      const feet = feetOf(frame, this.header, index),
        point = surfacePointOf(this.world, feet, frame.face[index], frame.time);
      const member: Member = { id, index, radius: halt.radiusOf(index), feet, point, stoodFor: 0 };
      if (before?.id === id) {
        // Both places are taken on the surface as it is now, so that to be carried by it is not to walk.
        const move = subtract(feet, worldPosition(this.#mesh, before.point));
        member.way = length(move) > LEAST_MOVE * halt.speedOf(index) * seconds ? unit(move) : before.way;
        member.stoodFor = before.stoodFor;
      }
      this.#members[index] = member;
      const own = parties[this.header.agents.group[id]], leader = leaderOf(halt.groupOf(index), halt.serialOf(index));
      if (own.has(leader)) own.get(leader)!.push(member);
      else own.set(leader, [member]);
    }
    return parties.flatMap((own) => [...own.values()]);
  }

  #keepTogether(halt: Halt, party: Member[], overrides: Map<number, Override>): void {
    const sum = party.reduce((total: Vec3, { way }) => way ? subtract(total, mix([0, 0, 0], way, -1)) : total, [
      0,
      0,
      0,
    ]);
    // A party that is turning, or has not set off, has no front.
    const forwards = length(sum) > party.length / 2 ? unit(sum) : undefined;
    const order = forwards ? party.toSorted((a, b) => dot(subtract(b.feet, a.feet), forwards) || a.id - b.id) : party;
    const rowSize = Math.ceil(party.length / Math.ceil(party.length / WIDEST_ROW));
    order.forEach((member, rank) => {
      const row = order.slice(rank - rank % rowSize, rank - rank % rowSize + rowSize);
      const lead = forwards ? dot(subtract(member.feet, row.at(-1)!.feet), forwards) / member.radius : 0;
      const waiting = this.#waitingOf(member, party);
      const restraint = Math.max(EASING * clampToUnit(lead / FULL_LEAD), waiting);
      const drift: Vec3 = forwards ? this.#driftOf(member, row, forwards, halt.speedOf(member.index)) : [0, 0, 0];
      overrides.set(member.index, { drift, restraint });
    });
  }

  /** From 0 to 1, by the widest gap that parts a member from somebody who is behind it. */
  #waitingOf(member: Member, party: Member[]): number {
    const isBehind = (other: Member, than: Member): boolean => {
      const offset = subtract(than.feet, other.feet);
      return !!than.way && dot(offset, than.way) > 0 && (!other.way || dot(offset, other.way) > 0);
    };
    // In a file, each is near to somebody ahead of it. A straggler is not.
    const gaps = party.filter((other) => isBehind(other, member)).map((other) =>
      Math.min(...party.filter((ahead) => isBehind(other, ahead)).map((ahead) => distance(other.feet, ahead.feet)))
    );
    const share = clampToUnit((Math.max(0, ...gaps) / member.radius - STRAGGLING[0]) / (STRAGGLING[1] - STRAGGLING[0]));
    member.stoodFor = share > 0.9 ? member.stoodFor + this.period * this.header.step : 0;
    return member.stoodFor > LONGEST_WAIT ? 0 : share;
  }

  /** Sideways, to its place in the row. Members keep their order from left to right. */
  #driftOf(member: Member, row: Member[], forwards: Vec3, speed: number): Vec3 {
    const across = cross(areaNormal(this.#mesh, row[0].point.face), forwards);
    const side = mix([0, 0, 0], across, 1 / (length(across) || 1));
    const offsets = row.map((other) => dot(subtract(other.feet, member.feet), side));
    const rank = row.filter((other, i) => offsets[i] < 0 || (offsets[i] === 0 && other.id < member.id)).length;
    const middle = offsets.reduce((a, b) => a + b) / row.length;
    const astray = middle + (rank - (row.length - 1) / 2) * ABREAST * member.radius;
    return mix([0, 0, 0], side, Math.max(-FASTEST_DRIFT, Math.min(FASTEST_DRIFT, astray / DRIFTING_TIME / speed)));
  }
}
