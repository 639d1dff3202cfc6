// What the calls on `sim` do to the run, from a script or a program.
import type { z } from "zod";
import type { Findings } from "../../errors.ts";
import { pointAt, type Vec3 } from "../../math/vector.ts";
import { isOnAt } from "../../motion/obstacles.ts";
import type { Navigation } from "../../navigation/navigation.ts";
import { agentIndexOf, feetOf } from "../../recording/positions.ts";
import { AgentState, type RecordingHeader, type RunEvent } from "../../recording/types.ts";
import { partNames } from "../../regions/part.ts";
import { deformerTypes } from "../../scenario/schema/deform.ts";
import { coreOf, flag, point } from "../../scenario/schema/parts.ts";
import { region as regionSchema } from "../../scenario/schema/regions.ts";
import { MAX_CHANGES, MAX_NEW_GOALS } from "../../script/limits.ts";
import type { ScriptCommands } from "../../script/commands.ts";
import { didYouMean, formatNumber, quote } from "../../wording.ts";
import { createRegionTest } from "../../world/inside.ts";
import { FARTHEST_IN_WORDS, FARTHEST_MOVE } from "../../world/limits.ts";
import { overreaching } from "../../world/motion/extent.ts";
import { bodyOf } from "../../world/poses.ts";
import { createRegions, type Regions } from "../../world/regions.ts";
import type { World } from "../../world/world.ts";
import type { Turn } from "../system.ts";
import {
  agent,
  checked,
  deformOrder,
  goalOrder,
  indexOf,
  refuse,
  refuseLoop,
  seconds,
  spawnOrder,
  steerOrder,
} from "./arguments.ts";
import { NewGoals } from "./goals.ts";
import { StandingOrders } from "./standing.ts";

/** A script or a program may ask about a new region at every tick. */
const KEPT_TESTS = 256;

const HOW_TO_FREE = "To change it, the scenario has to name it, and to have a `script` or `directed: true`.";

const STATE_NAMES = Object.keys(AgentState);

/** `requested` is by group: the agents that orders have asked for. `every` is the seconds that a move takes by default. */
export function createOrders(
  world: World,
  header: RecordingHeader,
  navigation: Navigation,
  requested: number[],
  every = 0,
): Orders {
  const standing = new StandingOrders(navigation, !!world.scenario.directed);
  return new Orders(world, header, requested, new NewGoals(world, header, navigation), standing, every);
}

export class Orders {
  hasStopped = false;
  #tests = new Map<string, ReturnType<typeof createRegionTest>>();
  #changes = 0;
  #regions?: Regions;
  #strays: Findings = { errors: [], warnings: [] };
  /** By deformer: the least and the greatest amount that are known to keep the surface within a recording's reach. */
  #amounts: number[][];

  constructor(
    readonly world: World,
    readonly header: RecordingHeader,
    readonly requested: number[],
    readonly goals: NewGoals,
    readonly standing: StandingOrders,
    readonly every: number,
  ) {
    this.#amounts = (world.motion?.deformers ?? []).map(({ keyframes }) => {
      const amounts = Float64Array.from(keyframes, ({ amount }) => amount).sort();
      return [amounts[0], amounts.at(-1)!];
    });
  }

  at(turn: Turn): ScriptCommands {
    const { world, header } = this, time = turn.step * header.step;
    const span = (length = this.every) => ({ time, until: time + Math.max(length, header.step) });
    return {
      count: (region, group) => this.#find(turn, region, group, "count").length,
      agents: (region, group) =>
        this.#find(turn, region, group, "agents").map((index) => {
          const { frame } = turn, state = frame.state[index];
          const velocity = state === AgentState.airborne ? [0, 0, 0] : pointAt(turn.velocities!, index);
          return {
            id: frame.id[index],
            group: turn.groupOf(index).name,
            at: feetOf(frame, header, index),
            velocity,
            state: STATE_NAMES[state],
          };
        }),
      spawn: (order) => {
        const { group, count } = checked(spawnOrder, order, "order"), { groups } = world.population;
        const number = indexOf(groups, group, "group");
        this.goals.provideFor(groups[number]);
        this.requested[number] += count;
      },
      remove: (id) => {
        const index = this.#indexOfAgent(turn, checked(agent, id, "agent"));
        if (index !== undefined) this.standing.remove(turn, index);
      },
      steer: (order) => {
        const { agent, velocity } = checked(steerOrder, order, "order"), index = this.#indexOfAgent(turn, agent);
        if (index !== undefined) this.standing.steer(turn, index, velocity);
      },
      setGoal: (order) => {
        const { group, agent, goal } = checked(goalOrder, order, "order"), { groups } = world.population;
        if ((group === undefined) === (agent === undefined)) refuse("the argument needs either `group` or `agent`");
        if (agent !== undefined) return this.#sendAgent(turn, agent, goal);
        const sent = groups[indexOf(groups, group, "group")],
          number = this.#goal(turn, goal),
          changeOf = this.goals.sender(turn, sent, number);
        this.goals.navigation.assignment.overrides.set(sent, number);
        for (const index of this.#find(turn, undefined, group, "setGoal")) this.standing.change(index, changeOf(index));
      },
      setObstacle: (name, state) => {
        const obstacle = this.#obstacle(name), on = checked(flag, state, "on");
        if (isOnAt(header.obstacles![obstacle], time) !== on) {
          this.#change(turn, { kind: "switch", obstacle, time, on });
        }
      },
      setZone: (name, state) => {
        const zones = header.zones ?? [], zone = indexOf(zones, name, "zone"), on = checked(flag, state, "on");
        if (zones[zone].isFixed) refuse("this zone always holds", HOW_TO_FREE);
        if (isOnAt(zones[zone], time) !== on) this.#change(turn, { kind: "zone", zone, time, on });
      },
      moveObject: (name, to, length) => {
        const at = checked(point, to, "at"), times = span(checked(seconds, length, "seconds"));
        const names = [...header.objects ?? [], ...header.obstacles ?? []];
        const object = indexOf(names, name, "object or obstacle");
        refuseLoop(names[object]);
        if (object >= world.scenario.objects.length) {
          return this.#change(turn, { kind: "move", obstacle: this.#obstacle(name), at, ...times });
        }
        if (!world.scenario.objects[object].canMove) {
          refuse("this object is fixed", HOW_TO_FREE);
        }
        if (at.some((part, axis) => Math.abs(part - header.origin[axis]) > FARTHEST_MOVE)) {
          refuse(`this takes the object more than ${FARTHEST_IN_WORDS} from the surface`, "Use a nearer point.");
        }
        this.#change(turn, { kind: "carry", object, at, ...times });
      },
      deform: (order) => {
        const { deformer, amount, seconds } = checked(deformOrder, order, "order");
        this.#checkAmount(deformer, amount);
        this.#change(turn, { kind: "deform", deformer, amount, ...span(seconds) });
      },
      stop: () => {
        this.hasStopped = true;
        turn.stop();
      },
    };
  }

  /** An agent who has left is no fault, since it may do so at any step. It has no index, and orders to it do nothing. */
  #indexOfAgent({ frame }: Turn, id: number): number | undefined {
    const count = this.header.agents.group.length;
    if (id >= count) {
      refuse(`there is no agent ${id}`, `The run has had ${formatNumber(count)}, whose ids count from 0.`);
    }
    return agentIndexOf(frame, id);
  }

  #sendAgent(turn: Turn, id: number, goal: unknown): void {
    const index = this.#indexOfAgent(turn, id), number = this.#goal(turn, goal);
    if (index === undefined) return;
    this.goals.navigation.assignment.sentAlone.add(id);
    this.standing.change(index, this.goals.sender(turn, turn.groupOf(index), number)(index));
  }

  /** The indices of the agents in a region. */
  #find({ frame }: Turn, place: unknown, groupName: unknown, command: string): number[] {
    const { world, header } = this, { goals } = world.scenario;
    const isNamed = ({ name }: { name: string }): boolean => name === place;
    if (world.population.groups.some(isNamed) && !goals.some(isNamed)) {
      refuse(
        `${quote(String(place))} is a group, not a goal`,
        `Write \`sim.${command}(undefined, ${quote(String(place))})\`.`,
      );
    }
    const region = typeof place === "string"
      ? goals[indexOf(goals, place, "goal")].region
      : place === undefined
      ? undefined
      : checked(regionSchema, place, "region");
    const group = groupName === undefined ? -1 : indexOf(world.population.groups, groupName, "group");
    const key = JSON.stringify(region), tests = this.#tests;
    if (region && !tests.has(key)) {
      if ("part" in region) this.#checkPart(region.part);
      if ("at" in region && typeof place !== "string") this.#warnIfStray(command, region);
      if (tests.size >= KEPT_TESTS) tests.clear();
      tests.set(key, createRegionTest(world, header, region));
    }
    const isInside = tests.get(key);
    const skipsRiders = typeof place === "string" && "box" in region!;
    const found: number[] = [];
    for (let index = 0; index < frame.state.length; index++) {
      if (frame.state[index] === AgentState.absent) continue;
      // A goal that is a box holds no part of an object that can move.
      if (skipsRiders && bodyOf(world.navMesh, frame.face[index]).canMove) continue;
      if ((group < 0 || header.agents.group[frame.id[index]] === group) && (isInside?.(frame, index) ?? true)) {
        found.push(index);
      }
    }
    return found;
  }

  #checkPart(name: string): void {
    const { source, rigid } = this.world.navMesh;
    const names = [...partNames(source), ...rigid.objects.map((object) => object.name)];
    if (names.includes(name)) return;
    refuse(`the mesh has no part ${quote(name)}`, didYouMean(name, names) ?? "`crowdfold info` lists its names.");
  }

  /** As for a point in the scenario, but only of the first. */
  #warnIfStray(command: string, { at, radius }: { at: Vec3; radius: number }): void {
    const { scenario, navMesh, findings } = this.world, { warnings } = this.#strays;
    if (warnings.length > 0) return;
    (this.#regions ??= createRegions(scenario, navMesh, this.#strays)).point(at, ["script"], radius);
    findings.warnings.push(...warnings.map((one) => ({ ...one, message: `sim.${command}: ${one.message}` })));
  }

  #goal(turn: Turn, goal: unknown): number {
    const { goals } = this.world.scenario;
    if (typeof goal !== "object") return indexOf(goals, goal, "goal");
    const region = checked(regionSchema, goal, "goal");
    const named = goals.findIndex((other) => JSON.stringify(other.region) === JSON.stringify(region));
    if (named >= 0) return named;
    if (!("at" in region)) {
      refuse("a goal that is a box or a part has to be known before the run", "Add it to `goals`.");
    }
    if (this.goals.discCount >= MAX_NEW_GOALS) {
      refuse(`a run may be given ${formatNumber(MAX_NEW_GOALS)} goals at most`, "Use the same ones again.");
    }
    this.#warnIfStray("setGoal", region);
    return this.goals.disc(turn, region.at, region.radius);
  }

  #obstacle(name: unknown): number {
    const obstacles = this.header.obstacles ?? [], index = indexOf(obstacles, name, "obstacle");
    if (obstacles[index].isFixed) refuse("this obstacle is fixed", HOW_TO_FREE);
    return index;
  }

  #checkAmount(index: number, amount: number): void {
    const { motion, navMesh } = this.world, deformer = motion?.deformers[index];
    if (!deformer) refuse(`there is no deformer ${index}`, "They are the entries of `deform`, counted from 0.");
    refuseLoop(deformer);
    const { keyframes } = deformerTypes.find(({ shape }) => shape.type.value === deformer.type)!.shape;
    checked((coreOf(keyframes) as z.ZodArray<z.ZodObject>).element.shape.amount, amount, "amount");
    const [low, high] = this.#amounts[index];
    if (amount >= low && amount <= high) return;
    const amounts = this.#amounts.with(index, [Math.min(low, amount), Math.max(high, amount)]);
    const deformers = motion.deformers.map((other, i) => ({
      ...other,
      keyframes: amounts[i].map((amount, time) => ({ time, amount })),
    }));
    if (overreaching(navMesh.graph, { ...motion, deformers }) !== undefined) {
      refuse(`this takes the surface more than ${FARTHEST_IN_WORDS} from its middle`, "Use a smaller amount.");
    }
    this.#amounts = amounts;
  }

  #change(turn: Turn, event: RunEvent): void {
    if (++this.#changes > MAX_CHANGES) {
      refuse(`a run may have ${formatNumber(MAX_CHANGES)} changes at most`, "Make fewer and longer moves.");
    }
    turn.announce(event);
  }
}
