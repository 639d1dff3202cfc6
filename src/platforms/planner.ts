// Plans for one kind of agent, on both levels. Plans and courses are shared by all who have the same goal or link.
import type { Random } from "../math/random.ts";
import type { SurfacePoint } from "../mesh/surface.ts";
import { pointSeeds } from "../regions/disc.ts";
import type { Field, Seed } from "../routing/field.ts";
import { type NavLayer, nearestWalkableOf } from "../routing/layer.ts";
import type { Abilities } from "../scenario/types.ts";
import { USUAL_SLOPE } from "./bodies.ts";
import { LocalPath } from "./courses.ts";
import { type Airspace, jumperOf } from "./jumps.ts";
import { bestTakeOffs, type LinkPlan, planTo } from "./link-plans.ts";
import { type JumpLink, LinkGraph } from "./links.ts";
import type { Spot } from "./spots.ts";
import { type Platform, type PlatformSite, platformsOf } from "./surfaces.ts";

/** Seconds for which a plan or a course is kept, although things have changed. */
const PLAN_TIME = 1;
/** Courses that nobody has asked for in this many seconds are dropped. */
const KEEP_TIME = 10;
/** Of a cosine, so that a slope of just `maxSlope` can be stood on. */
const SLOPE_SLACK = 1e-6;

export interface PlannerScene {
  /** Scratch space, on the graph of all surfaces. */
  field: Field;
  inverted: Uint8Array;
  /** By face. Each guide adds those that it is the first to find. */
  sites: PlatformSite[];
  space: Airspace;
  random: Random;
  /** Where a field to a goal starts, for agents of a layer. */
  seedsOf(goal: number, layer: NavLayer): Seed[];
}

interface Kept {
  course: LocalPath;
  spots: Spot[];
  madeAt: number;
  usedAt: number;
  /** How many take-offs the link had. */
  known: number;
}

export class Planner {
  readonly graph: LinkGraph;
  /** With the objects where they are now. */
  present: NavLayer;
  /** Plans and courses that were made, and the milliseconds that they took. */
  readonly effort = { count: 0, ms: 0 };
  #platforms: Map<number, Platform>;
  #time = 0;
  #exits = new Map<Platform, JumpLink[]>();
  #goals = new Map<number, Set<Platform>>();
  #plans = new Map<number, { plan: LinkPlan; madeAt: number }>();
  #courses = [new Map<JumpLink | number, Kept>(), new Map<JumpLink | number, Kept>()];

  /** `layer` is with only the objects that never move. */
  constructor(readonly scene: PlannerScene, readonly abilities: Abilities, readonly layer: NavLayer) {
    const { field: { graph }, space, inverted, sites, random } = scene;
    const level = Math.cos((abilities.maxSlope ?? USUAL_SLOPE) * Math.PI / 180) - SLOPE_SLACK;
    this.present = layer;
    this.#platforms = platformsOf(space.watches, graph, layer, level, inverted, sites);
    this.graph = new LinkGraph([...this.#platforms.values()], jumperOf(abilities, layer.radius), space, random);
  }

  /** Returns the links that have begun or ceased to hold. */
  track(time: number, budget: number): JumpLink[] {
    const changed = this.graph.update(this.#time = time, budget);
    if (changed.some(({ count }) => count === 1)) this.#exits = Map.groupBy(this.graph.links, ({ from }) => from);
    for (const courses of this.#courses) {
      for (const [key, { usedAt }] of courses) if (time - usedAt > KEEP_TIME) courses.delete(key);
    }
    return changed;
  }

  platformAt(face: number): Platform | undefined {
    return this.#platforms.get(this.layer.island[nearestWalkableOf(this.scene.field.graph, this.layer, face)]);
  }

  exitsOf(platform: Platform): JumpLink[] {
    return this.#exits.get(platform) ?? [];
  }

  platformsOf(goal: number): Set<Platform> {
    if (!this.#goals.has(goal)) {
      const { walkability, island } = this.layer, seeds = this.scene.seedsOf(goal, this.layer);
      this.#goals.set(
        goal,
        new Set(seeds.flatMap(({ vertex }) => walkability[vertex] && this.#platforms.get(island[vertex]) || [])),
      );
    }
    return this.#goals.get(goal)!;
  }

  planTo(goal: number): LinkPlan {
    const kept = this.#plans.get(goal);
    if (kept && this.#time - kept.madeAt < PLAN_TIME) return kept.plan;
    const plan = this.#timed(() => planTo(this.platformsOf(goal), this.graph, this.#time));
    this.#plans.set(goal, { plan, madeAt: this.#time });
    return plan;
  }

  /** To a link's take-offs or to a goal. It goes round the objects where they are now, unless they shut every way. */
  courseTo(target: JumpLink | number, from: SurfacePoint): Kept {
    const around = this.#course(target, this.present, this.#courses[0]);
    return around.course.distanceAt(from) < Infinity ? around : this.#course(target, this.layer, this.#courses[1]);
  }

  #course(target: JumpLink | number, layer: NavLayer, courses: Map<JumpLink | number, Kept>): Kept {
    const { field, seedsOf } = this.scene, time = this.#time, isGoal = typeof target === "number";
    const known = isGoal ? 0 : target.takeOffs.size;
    let kept = courses.get(target);
    if (!kept || (time - kept.madeAt >= PLAN_TIME && (kept.known !== known || kept.course.layer !== layer))) {
      kept = this.#timed(() => {
        const spots = isGoal ? [] : bestTakeOffs(target, layer.radius);
        const seeds = isGoal ? seedsOf(target, layer) : spots.flatMap(({ point }) => pointSeeds(field.graph, point));
        return { course: new LocalPath(field, layer, seeds), spots, known, madeAt: time, usedAt: time };
      });
      courses.set(target, kept);
    }
    kept.usedAt = time;
    return kept;
  }

  #timed<Result>(work: () => Result): Result {
    const began = performance.now(), result = work();
    this.effort.count++;
    this.effort.ms += performance.now() - began;
    return result;
  }
}
