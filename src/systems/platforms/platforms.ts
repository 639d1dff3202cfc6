// Gives the planner of platforms/ its looks at the objects and the crowd, and carries out what it decides.
import { largest } from "../../math/arrays.ts";
import { randomStream, streamKey } from "../../math/random.ts";
import { stepsIn } from "../../math/rounding.ts";
import { pointAt } from "../../math/vector.ts";
import { pointIn } from "../../mesh/surface.ts";
import { placed, unplaced } from "../../motion/objects.ts";
import { solidsAt } from "../../motion/obstacles.ts";
import type { Navigation } from "../../navigation/navigation.ts";
import type { JumpLink } from "../../platforms/links.ts";
import { Occupancy, type Rider } from "../../platforms/occupancy.ts";
import { Planner, type PlannerScene } from "../../platforms/planner.ts";
import { intentOf } from "../../platforms/riders.ts";
import { Turns } from "../../platforms/turns.ts";
import { Watch } from "../../platforms/watch.ts";
import { feetOf } from "../../recording/positions.ts";
import { AgentState, type LinkEnd, type RecordingHeader } from "../../recording/types.ts";
import { createDiscMaker } from "../../regions/disc.ts";
import { goalSeeds } from "../../regions/patch.ts";
import { Field } from "../../routing/field.ts";
import type { World } from "../../world/world.ts";
import type { Capture, Halt, Override, Report, System } from "../system.ts";
import { Air } from "./air.ts";
import { markCrouching } from "./crouching.ts";

/** Seconds between two looks. */
const LOOK_TIME = 0.1;
/** Jumps that are tried for each step, to find links. */
const JUMPS_PER_STEP = 100;

export class Platforms implements System {
  due = 0;
  #air: Air;
  #largestRadius: number;
  #scene: PlannerScene;
  /** By layer. */
  #planners = new Map<number, Planner>();
  #riders = new Map<number, Rider>();
  #turns = new Turns();
  #overrides = new Map<number, Override>();
  /** The links that hold, with their numbers in the header. */
  #shown = new Map<JumpLink, number>();
  #ms = { track: 0, steer: 0 };

  constructor(readonly world: World, readonly header: RecordingHeader, readonly navigation: Navigation) {
    const { navMesh, goals, scenario } = world, { graph, locate, rigid } = navMesh;
    this.#largestRadius = largest(world.population.extremes.radius);
    const { mesh, tree, up } = (this.#air = new Air(navMesh, header)).scene, discAt = createDiscMaker(graph);
    const watches = rigid.bodies.map((body) => new Watch(body, body.rest, up));
    this.#scene = {
      field: new Field(graph),
      inverted: navMesh.inverted(),
      space: { up, watches, mesh, tree, obstacles: [] },
      sites: new Array(graph.triangles.length / 3),
      random: randomStream(streamKey(scenario.seed, "jumps")),
      seedsOf: (goal, layer) =>
        goalSeeds(
          graph,
          layer,
          goals[goal] ?? discAt(locate(pointAt(header.goalPoints, goal - goals.length)), layer.radius),
        ),
    };
    for (const { layerIndex, layer, members: [{ group }] } of navigation.plan.classes) {
      if (group.abilities && !this.#planners.has(layerIndex)) {
        this.#planners.set(layerIndex, new Planner(this.#scene, group.abilities, layer));
      }
    }
  }

  isBusy({ unreachable, frame }: Capture): boolean {
    // A link that has just been found is in the plans a little later.
    const isLearning = ({ graph }: Planner): boolean =>
      graph.isSearching || graph.links.some(({ firstSeen }) => frame.time - firstSeen < 2);
    return unreachable > 0 && [...this.#planners.values()].some(isLearning);
  }

  act(halt: Halt): void {
    if (halt.step < this.due) return;
    const { scenario, navMesh: { rigid } } = this.world, { time } = halt.frame;
    const steps = stepsIn(LOOK_TIME, scenario.step);
    const { space } = this.#scene;
    const began = performance.now();
    this.due = halt.step + steps;
    for (const watch of space.watches) watch.look(rigid.poseOf(watch.body, time), time);
    space.obstacles = solidsAt(scenario.obstacles, time);
    for (const [layerIndex, planner] of this.#planners) {
      planner.present = this.navigation.obstacles!.layers[layerIndex];
      for (const link of planner.track(time, Math.ceil(JUMPS_PER_STEP * steps / this.#planners.size))) {
        this.#show(halt, link, time);
      }
    }
    const tracked = performance.now();
    const riders = this.#ridersAt(halt);
    const occupancy = new Occupancy(riders, this.#air.bookings, time, 3 * this.#largestRadius);
    this.#turns.look(riders, occupancy.bookings, time);
    this.#overrides = new Map();
    for (const rider of riders) {
      const { agentIndex: index } = rider, { heading, jump, goal } = intentOf(occupancy, this.#turns, rider);
      if (goal !== undefined && !this.#leadsThere(halt, rider, goal)) this.#send(halt, rider, goal);
      if (jump) this.#air.takeOff(halt, index, jump);
      if (heading) this.#overrides.set(index, { velocity: heading });
    }
    this.#air.touchDown(halt);
    halt.override(this, this.#overrides);
    this.#ms.track += tracked - began;
    this.#ms.steer += performance.now() - tracked;
  }

  /** Among goals on its own surface, an agent keeps the one that it has. */
  #leadsThere({ frame }: Halt, { agentIndex: index, planner, platform }: Rider, goal: number): boolean {
    const own = frame.goal[index];
    return own === goal || (own >= 0 && planner!.platformsOf(own).has(platform!));
  }

  #send(halt: Halt, { agentIndex: index, radius }: Rider, goal: number): void {
    halt.order(index, { route: this.navigation.assignment.routeTo(goal, halt.groupOf(index), radius) });
  }

  #ridersAt(halt: Halt): Rider[] {
    const { graph, rigid } = this.world.navMesh, { assignment, plan: { navLayers } } = this.navigation;
    const { frame } = halt;
    const { state, id, face, time } = frame;
    const riders = new Map<number, Rider>();
    const { watches, up } = this.#scene.space;
    for (let index = 0; index < state.length; index++) {
      if (state[index] === AgentState.absent || state[index] === AgentState.airborne || this.#air.has(index)) continue;
      const group = halt.groupOf(index);
      const radius = halt.radiusOf(index);
      const feet = feetOf(frame, this.header, index);
      const planner = group.abilities && this.#planners.get(navLayers.of(group, radius));
      const platform = planner?.platformAt(face[index]);
      const { body, pose } = watches[rigid.objectOf[face[index]] + 1], before = this.#riders.get(id[index]);
      const { isQueuing, until } = halt.journeyOf(index);
      const isIdle = state[index] === AgentState.arrived || isQueuing || until > halt.step;
      const choices = group.goal.kind === "nearest" && !assignment.overrides.has(group)
        ? group.goal.goals
        : [frame.goal[index]];
      riders.set(id[index], {
        ...before?.platform === platform && before || { chosenAt: -Infinity, since: time },
        agentIndex: index,
        radius,
        feet,
        planner,
        platform,
        speed: halt.speedOf(index),
        point: pointIn(graph, face[index], placed(body.rest, unplaced(pose, feet, up), up)),
        goals: isIdle ? [] : choices.filter((goal) => goal >= 0),
      });
    }
    return [...(this.#riders = riders).values()];
  }

  #show(halt: Halt, link: JumpLink, time: number): void {
    if (!link.holds) return halt.announce({ kind: "unlink", link: this.#shown.get(link)!, time });
    const { from, to } = link.best ?? { from: link.takeOffs.keys().next().value!, to: link.landing };
    const ends = [{ object: link.from.watch.body.object, at: from.at }, {
      object: link.to.watch.body.object,
      at: to.at,
    }];
    this.#shown.set(link, this.header.links?.length ?? 0);
    halt.announce({ kind: "link", time, ends: ends as [LinkEnd, LinkEnd] });
  }

  amend(capture: Capture): void {
    const { frame } = capture, { state } = frame;
    this.#air.amend(capture);
    for (const index of this.#overrides.keys()) {
      if (state[index] !== AgentState.unreachable) continue;
      state[index] = AgentState.waiting;
      capture.unreachable--;
      capture.waiting++;
    }
    if (this.header.groups.some(({ abilities }) => abilities?.crouch)) markCrouching(this.world, this.header, frame);
  }

  report(steps: number): Report {
    const efforts = [...this.#planners.values()].map(({ effort }) => effort);
    const [ms, count] = (["ms", "count"] as const).map((key) => efforts.reduce((sum, effort) => sum + effort[key], 0));
    const rounded = (value: number): number => Number((value || 0).toPrecision(4));
    const platforms = {
      trackMs: rounded(this.#ms.track / steps),
      steerMs: rounded((this.#ms.steer - ms) / steps),
      planMs: rounded(ms / count),
    };
    return { figures: this.#air.counts, timing: { platforms } };
  }
}
