// Draws each agent's radius, speed and view.
import type { Bodies } from "../crowd/settings.ts";
import { normal, type Random, randomStream, streamKey } from "../math/random.ts";
import { AGENT_RANGES } from "../scenario/schema/agents.ts";
import type { Group, Scenario, Spread } from "../scenario/types.ts";

/** A group with the ids of its agents, which run from `first` up to `end`. */
export interface Cohort extends Group {
  first: number;
  end: number;
  /** The agent's own stream for one purpose. It depends on no other group. */
  random(purpose: string): (id: number) => Random;
}

/** Normal draws stay within this many deviations, so that one freak agent does not size the charts of a million. */
const MOST_DEVIATIONS = 3;

export function cohortsOf({ groups, seed }: Scenario): Cohort[] {
  let end = 0;
  return groups.map((group) => {
    const first = end;
    const random: Cohort["random"] = (purpose) => {
      const key = streamKey(seed, group.name, purpose);
      return (id) => randomStream(key, id - first);
    };
    return { ...group, first, end: end += group.count, random };
  });
}

export function drawBodies(cohorts: Cohort[]): Bodies {
  const [radius, speed, view] = (["radius", "speed", "view"] as const).map((key) => {
    const values = new Float32Array(cohorts.at(-1)!.end), { min, max } = AGENT_RANGES[key];
    for (const cohort of cohorts) {
      const spread = cohort[key], streamOf = cohort.random(key);
      for (let id = cohort.first; id < cohort.end; id++) {
        values[id] = typeof spread === "number" ? spread : draw(spread, streamOf(id), min, max);
      }
    }
    return values;
  });
  return { radius, speed, view: view.map((metres, id) => Math.max(metres, 2 * radius[id])) };
}

function draw(spread: Exclude<Spread, number>, random: Random, min: number, max: number): number {
  if (Array.isArray(spread)) return spread[0] + random() * (spread[1] - spread[0]);
  // Drawing again keeps the shape of the bell, where clamping would heap agents at its ends.
  for (let tries = 0; tries < 100; tries++) {
    const deviations = normal(random), value = spread.mean + spread.sd * deviations;
    if (Math.abs(deviations) <= MOST_DEVIATIONS && value >= min && value <= max) return value;
  }
  return spread.mean;
}
