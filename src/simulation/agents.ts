// Puts agents on the GPU: those who are there at the start, those who join, and those who land.
import type { Crowd } from "../crowd/crowd.ts";
import type { Override } from "../crowd/influences.ts";
import { Journey, OnArrival } from "../crowd/layouts.ts";
import type { NewAgent } from "../crowd/settings.ts";
import { wholeStep } from "../math/rounding.ts";
import type { SurfacePoint } from "../mesh/surface.ts";
import type { Navigation } from "../navigation/navigation.ts";
import type { RecordingHeader } from "../recording/types.ts";
import type { Joining, Landing, System } from "../systems/system.ts";
import { type AgentGroup, drawerOf } from "../world/agents/groups.ts";
import type { StartPoints } from "../world/agents/spawn.ts";
import type { AgentPool } from "./pool.ts";

const ON_ARRIVAL = { leave: OnArrival.LEAVE, stay: OnArrival.STAY, repeat: OnArrival.REPEAT };

export class Agents {
  /** What each system last wanted of them. */
  readonly overrides = new Map<System, Map<number, Override>>();

  constructor(
    readonly crowd: Crowd,
    readonly pool: AgentPool,
    readonly groups: AgentGroup[],
    readonly header: RecordingHeader,
    readonly navigation: Navigation,
  ) {}

  /** Has the step heed `overrides`. For one agent, the later system's counts. */
  sendOverrides(systems: System[]): void {
    this.crowd.override(systems.flatMap((system) => [...this.overrides.get(system) ?? []]));
  }

  groupOf(id: number): AgentGroup {
    return this.groups[this.header.agents.group[id]];
  }

  addAtStart(starts: StartPoints): void {
    const { journeys } = this.crowd.state, { assignment, plan } = this.navigation, { step, agents } = this.header;
    const present = this.groups.filter(({ stream }) => !stream);
    const startOf = new Map(present.map((group) => [group, drawerOf(group, "start")]));
    const ids = new Uint32Array(present.reduce((sum, { count }) => sum + count, 0));
    let count = 0;
    for (const { first, end } of present) for (let id = first; id < end; id++) ids[count++] = id;
    const words = journeys && new Uint32Array(count * Journey.stride);
    this.crowd.admit(count, (index) => {
      const id = ids[index], group = this.groupOf(id), radius = agents.radius[id];
      const point = { face: starts.face[id], u: starts.u[id], v: starts.v[id] };
      const route = plan.route[id] ||
        (this.crowd.scene.hasJourneys ? assignment.of(group, id, radius, point.face).route : 0);
      const start = wholeStep(startOf.get(group)!(id) / step);
      return this.#enter(
        { id, serial: id, point, route, leg: assignment.firstLeg(group, radius) },
        start,
        words,
        index,
      );
    });
    journeys?.upload(words!);
  }

  /** The crowd has to be freshly sorted, here and for `land`. */
  add(joining: Joining[]): void {
    if (joining.length === 0) return;
    const { journeys, totals, arrivals } = this.crowd.state, words = new Uint32Array(Journey.stride);
    this.crowd.admit(joining.length, (i) => {
      const agent = this.#enter(joining[i], this.crowd.steps, words, 0);
      journeys!.upload(words, agent.agentIndex);
      for (const store of [totals, arrivals]) store.upload(new Uint32Array(store.layout.stride), agent.agentIndex);
      return agent;
    });
  }

  land(landings: Landing[]): void {
    if (landings.length === 0) return;
    this.crowd.admit(landings.length, (i) => {
      const { index, point, route, hasArrived } = landings[i];
      return { ...this.#describe(index, point, route), hasArrived };
    });
  }

  /** Gives an agent an index, and writes its Journey as record `at` of `words`. `start` is when it sets out. */
  #enter(
    { id, serial, point, route, leg }: Joining,
    start: number,
    words: Uint32Array | undefined,
    at: number,
  ): NewAgent {
    const { goal } = this.groupOf(id), index = this.pool.take(id, serial, this.header.agents.speed[id], start);
    const until = start + (leg && goal.kind === "journey" ? Math.round(goal.waits[0] / this.header.step) : 0);
    if (words) Journey.write(words, at, { leg, until });
    return this.#describe(index, point, route, until > this.crowd.steps);
  }

  #describe(agentIndex: number, point: SurfacePoint, route: number, isWaiting = false): NewAgent {
    const id = this.pool.id[agentIndex], { radius, speed, view } = this.header.agents, group = this.groupOf(id);
    return {
      agentIndex,
      point,
      route,
      radius: radius[id],
      speed: speed[id],
      view: view[id],
      isWaiting,
      onArrival: ON_ARRIVAL[group.onArrival],
      isPedestrian: group.preset === "pedestrian",
      zoneClass: this.crowd.scene.grounds?.classOf(group) ?? 0,
      climb: group.routing.climb?.cost ?? 0,
      agentClass: this.navigation.plan.navLayers.agentClassOf(group),
    };
  }
}
