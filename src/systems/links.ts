// Takes agents through the scenario's links: lifts them off at an entrance, and puts them down when the time is up.
import { randomStream, streamKey } from "../math/random.ts";
import { ROUNDING } from "../math/rounding.ts";
import { mix, type Vec3 } from "../math/vector.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { worldPosition } from "../mesh/surface.ts";
import type { RoutePlan } from "../navigation/classes.ts";
import { feetOf } from "../recording/positions.ts";
import { AgentState, type RecordingHeader } from "../recording/types.ts";
import { NO_PARENT } from "../routing/landmarks.ts";
import type { SpawnArea } from "../world/regions.ts";
import type { World } from "../world/world.ts";
import { lift, type Lifted, showAirborne } from "./shared/lifted.ts";
import type { PlacerMaker } from "./shared/placing.ts";
import type { Capture, Halt, Landing, System } from "./system.ts";

/** Places that an agent tries at one halt, if somebody stands at the link's end. */
const TRIES = 8;

interface Rider extends Lifted {
  /** Among the world's links. */
  link: number;
  start: Vec3;
  /** Steps. */
  leftAt: number;
  arrivesAt: number;
}

export class LinkTraversal implements System {
  due = 0;
  #riders = new Map<number, Rider>();
  /** By link of the scenario: the step, with its fraction, from which it can take the next agent. */
  #freeAt: number[];
  #exits: SpawnArea[];
  #mesh: Mesh;

  /** `period` is in steps. `positions` are the vertices of a surface that moves. */
  constructor(
    readonly world: World,
    readonly header: RecordingHeader,
    readonly plan: RoutePlan,
    readonly period: number,
    readonly placerAmong: PlacerMaker,
    positions?: Float64Array,
  ) {
    const { graph } = world.navMesh;
    this.#mesh = { positions: positions ?? graph.positions, triangles: graph.triangles };
    this.#freeAt = world.scenario.links.map(() => 0);
    this.#exits = world.links.map(({ link, to, entrance }) =>
      world.regions.spawn({ at: worldPosition(graph, to), radius: 2 * entrance.source!.radius }, ["links", link])
    );
  }

  act(halt: Halt): void {
    if (halt.step < this.due) return;
    this.due = halt.step + this.period;
    this.#putDown(halt);
    const { state, id } = halt.frame, waiters: { index: number; since: number }[] = [];
    for (let index = -1; (index = state.indexOf(AgentState.waiting, index + 1)) >= 0;) {
      const { isAtLink, until } = halt.journeyOf(index);
      if (isAtLink) waiters.push({ index, since: until });
    }
    waiters.sort((a, b) => a.since - b.since || id[a.index] - id[b.index]);
    // Those who cannot get out hold a link up.
    const jammed = new Set(
      this.#riders.values().filter(({ arrivesAt }) => arrivesAt <= halt.step).map(({ link }) => link),
    );
    for (const { index, since } of waiters) {
      const link = this.#linkFor(halt, index);
      if (link === undefined) halt.order(index, { route: halt.routeOf(index) });
      else if (!jammed.has(link)) this.#takeIn(halt, index, link, since);
    }
  }

  /** Of those that its route takes, the one at whose entrance an agent is. It has none if it was pushed off. */
  #linkFor(halt: Halt, index: number): number | undefined {
    const { parents, linksTaken } = this.plan;
    let route = halt.routeOf(index);
    while (parents[route] !== NO_PARENT) route = parents[route];
    return linksTaken.get(route)?.find((link) => this.world.links[link].entrance.faces.has(halt.frame.face[index]));
  }

  #takeIn(halt: Halt, index: number, link: number, since: number): void {
    const { link: declared, seconds } = this.world.links[link], { step, links } = this.world.scenario;
    // Its turn is counted from when it came, so that the wait for this halt costs neither time nor capacity.
    const turn = Math.max(since, halt.step - this.period, this.#freeAt[declared]);
    if (turn > halt.step + ROUNDING) return;
    this.#freeAt[declared] = turn + 1 / (links[declared].capacity ?? Infinity) / step;
    const start = feetOf(halt.frame, this.header, index);
    this.#riders.set(index, { ...lift(halt, index), link, start, leftAt: halt.step, arrivesAt: turn + seconds / step });
  }

  #putDown(halt: Halt): void {
    const arrived = [...this.#riders].filter(([, { arrivesAt }]) => arrivesAt <= halt.step + ROUNDING);
    if (arrived.length === 0) return;
    const placer = this.placerAmong(
      halt,
      [...new Set(arrived.map(([, { link }]) => this.#exits[link]))],
      arrived.length,
    );
    const random = randomStream(streamKey(this.world.scenario.seed, "links"), halt.step), landings: Landing[] = [];
    for (const [index, { link, route, hasArrived }] of arrived) {
      const { to } = this.world.links[link], radius = halt.radiusOf(index), { abilities } = halt.groupOf(index);
      const point = placer.take(to, radius, abilities)
        ? to
        : placer.drop(this.#exits[link], radius, random, TRIES, abilities);
      if (!point) continue;
      landings.push({ index, point, route, hasArrived });
      this.#riders.delete(index);
    }
    halt.land(landings);
  }

  amend(capture: Capture): void {
    const step = capture.frame.time / this.header.step;
    for (const [index, rider] of this.#riders) {
      const { start, link, leftAt, arrivesAt } = rider, end = worldPosition(this.#mesh, this.world.links[link].to);
      const share = step < arrivesAt ? (step - leftAt) / (arrivesAt - leftAt) : 1;
      showAirborne(capture, index, rider, mix(start, end, share), this.header.origin);
    }
  }
}
