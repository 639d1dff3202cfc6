// Gives the planner of platforms/ its looks at the objects and the crowd, and carries out what it decides.
import { Helm } from "../../crowd/obstacles.ts";
import { randomStream, streamKey } from "../../math/random.ts";
import { pointAt } from "../../math/vector.ts";
import { pointIn } from "../../mesh/surface.ts";
import { placed, unplaced } from "../../motion/objects.ts";
import { solidsAt } from "../../motion/obstacles.ts";
import type { Doors } from "../../navigation/dynamic-obstacles.ts";
import { travellersOf } from "../../navigation/plan.ts";
import type { JumpLink } from "../../platforms/links.ts";
import { type Rider, Throng } from "../../platforms/occupancy.ts";
import { Planner, type PlannerScene } from "../../platforms/planner.ts";
import { intentOf } from "../../platforms/riders.ts";
import { Turns } from "../../platforms/turns.ts";
import { Watch } from "../../platforms/watch.ts";
import { feetOf } from "../../recording/positions.ts";
import type { Summary } from "../../recording/summary.ts";
import { AgentState, type LinkEnd } from "../../recording/types.ts";
import { createDiscMaker } from "../../regions/disc.ts";
import { goalSeeds } from "../../regions/patch.ts";
import { Field } from "../../routing/field.ts";
import type { Capture } from "../../simulation/frames.ts";
import type { Director, Duty, Halt } from "../system.ts";
import { Air } from "./air.ts";
import { markCrouching } from "./crouching.ts";

/** Seconds between two looks. */
const LOOK_TIME = 0.1;
/** Jumps that are tried for each step, to find links. */
const JUMPS_PER_STEP = 100;

export class Platforms implements Duty {
  due = 0;
  #air: Air;
  #terrain: PlannerScene;
  /** By way. */
  #guides = new Map<number, Planner>();
  #riders = new Map<number, Rider>();
  #turns = new Turns();
  #steered = new Set<number>();
  /** The links that hold, with their numbers in the header. */
  #shown = new Map<JumpLink, number>();
  #ms = { track: 0, steer: 0 };

  constructor(readonly director: Director, readonly doors: Doors) {
    const { world: { ground: { graph, locate, rigging }, ways, goals, scenario }, header, errands } = director;
    const { mesh, tree, up } = (this.#air = new Air(director)).scene, discAt = createDiscMaker(graph);
    const watches = rigging.bodies.map((body) => new Watch(body, body.rest, up));
    this.#terrain = {
      ...{ field: new Field(graph), inverted: ways.inverted, space: { up, watches, mesh, tree, obstacles: [] } },
      sites: new Array(graph.triangles.length / 3),
      random: randomStream(streamKey(scenario.seed, "jumps")),
      seedsOf: (goal, passage) =>
        goalSeeds(
          graph,
          passage,
          goals[goal] ?? discAt(locate(pointAt(header.goalPoints, goal - goals.length)), passage.radius),
        ),
    };
    for (const { way, passage, members: [{ cohort }] } of errands.itinerary.travellers) {
      if (cohort.abilities && !this.#guides.has(way)) {
        this.#guides.set(way, new Planner(this.#terrain, cohort.abilities, passage));
      }
    }
  }

  isBusy({ unreachable, frame }: Capture): boolean {
    // A link that has just been found is in the plans a little later.
    const isLearning = ({ graph }: Planner): boolean =>
      graph.isSearching || graph.links.some(({ firstSeen }) => frame.time - firstSeen < 2);
    return unreachable > 0 && [...this.#guides.values()].some(isLearning);
  }

  act(halt: Halt): void {
    if (halt.step < this.due) return;
    const { director } = this, { world: { scenario, ground: { rigging } }, crowd } = director, { time } = halt.frame;
    const steps = Math.max(1, Math.round(LOOK_TIME / scenario.step));
    const { space } = this.#terrain;
    const began = performance.now();
    this.due = halt.step + steps;
    for (const watch of space.watches) watch.look(rigging.poseOf(watch.body, time), time);
    space.obstacles = solidsAt(scenario.obstacles, time);
    for (const [way, guide] of this.#guides) {
      guide.present = this.doors.passages[way];
      for (const link of guide.track(time, Math.ceil(JUMPS_PER_STEP * steps / this.#guides.size))) {
        this.#show(link, time);
      }
    }
    const tracked = performance.now();
    const riders = this.#ridersAt(halt);
    const helms = new Uint32Array(crowd.seatsUsed * Helm.stride);
    const throng = new Throng(riders, this.#air.bookings, time, 3 * crowd.settings.largestRadius);
    this.#turns.look(riders, throng.bookings, time);
    this.#steered.clear();
    for (const rider of riders) {
      const { seat } = rider, { heading, jump, goal } = intentOf(throng, this.#turns, rider);
      if (goal !== undefined && !this.#leadsThere(halt, rider, goal)) this.#send(halt, rider, goal);
      if (jump) this.#air.takeOff(halt, seat, jump);
      if (!heading) continue;
      Helm.write(helms, seat, { x: heading[0], y: heading[1], z: heading[2], isSteered: 1 });
      this.#steered.add(seat);
    }
    this.#air.touchDown(halt);
    crowd.steer(helms);
    this.#ms.track += tracked - began;
    this.#ms.steer += performance.now() - tracked;
  }

  /** Among goals on its own surface, an agent keeps the one that it has. */
  #leadsThere({ frame }: Halt, { seat, guide, platform }: Rider, goal: number): boolean {
    const own = frame.goal[seat];
    return own === goal || (own >= 0 && guide!.platformsOf(own).has(platform!));
  }

  #send(halt: Halt, { seat, radius }: Rider, goal: number): void {
    const { director } = this, cohort = director.cohortOf(halt.frame.id[seat]);
    halt.order(seat, {
      route: travellersOf(director.world, director.errands.itinerary, cohort, radius).routes.get(goal),
    });
  }

  #ridersAt(halt: Halt): Rider[] {
    const { director } = this, { world: { ground: { graph, rigging }, ways }, header: { agents }, errands } = director;
    const { frame } = halt;
    const { state, id, face, time } = frame;
    const riders = new Map<number, Rider>();
    const { watches, up } = this.#terrain.space;
    for (let seat = 0; seat < state.length; seat++) {
      if (state[seat] === AgentState.absent || this.#air.has(seat)) continue;
      const cohort = director.cohortOf(id[seat]);
      const radius = agents.radius[id[seat]];
      const feet = feetOf(frame, director.header, seat);
      const guide = cohort.abilities && this.#guides.get(ways.of(cohort, radius));
      const platform = guide?.platformAt(face[seat]);
      const { body, pose } = watches[rigging.objectOf[face[seat]] + 1], before = this.#riders.get(id[seat]);
      const { isQueuing, until } = halt.travelOf(seat);
      const isIdle = state[seat] === AgentState.arrived || isQueuing || until > halt.step;
      const choices = cohort.goal.kind === "nearest" && !errands.overrides.has(cohort)
        ? cohort.goal.goals
        : [frame.goal[seat]];
      riders.set(id[seat], {
        ...before?.platform === platform && before || { chosenAt: -Infinity, since: time },
        ...{ seat, radius, feet, guide, platform, speed: agents.speed[id[seat]] },
        point: pointIn(graph, face[seat], placed(body.rest, unplaced(pose, feet, up), up)),
        goals: isIdle ? [] : choices.filter((goal) => goal >= 0),
      });
    }
    return [...(this.#riders = riders).values()];
  }

  #show(link: JumpLink, time: number): void {
    const { director } = this;
    if (!link.holds) return director.announce({ kind: "unlink", link: this.#shown.get(link)!, time });
    const { from, to } = link.best ?? { from: link.takeOffs.keys().next().value!, to: link.landing };
    const ends = [{ object: link.from.watch.body.object, at: from.at }, {
      object: link.to.watch.body.object,
      at: to.at,
    }];
    this.#shown.set(link, director.header.links?.length ?? 0);
    director.announce({ kind: "link", time, ends: ends as [LinkEnd, LinkEnd] });
  }

  amend(capture: Capture): void {
    const { frame } = capture, { state } = frame;
    this.#air.amend(capture);
    for (const seat of this.#steered) {
      if (state[seat] !== AgentState.unreachable) continue;
      state[seat] = AgentState.waiting;
      capture.unreachable--;
      capture.waiting++;
    }
    if (this.director.world.ways.gaits.some(({ crouch }) => crouch)) markCrouching(this.director, frame);
  }

  get figures(): Pick<Summary, "jumps" | "falls" | "lost"> {
    return { ...this.#air.counts };
  }

  timing(steps: number): Required<Summary["timing"]>["platforms"] {
    const efforts = [...this.#guides.values()].map(({ effort }) => effort);
    const [ms, count] = (["ms", "count"] as const).map((key) => efforts.reduce((sum, effort) => sum + effort[key], 0));
    const tidy = (value: number): number => Number((value || 0).toPrecision(4));
    return {
      trackMs: tidy(this.#ms.track / steps),
      steerMs: tidy((this.#ms.steer - ms) / steps),
      planMs: tidy(ms / count),
    };
  }
}
