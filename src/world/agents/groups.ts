// Gives each group its run of ids, and draws each agent's radius, speed and view.
import { normal, type Random, randomStream, streamKey } from "../../math/random.ts";
import { expectsOrders } from "../../scenario/resolve-obstacles.ts";
import { AGENT_RANGES } from "../../scenario/schema/agents.ts";
import type { Group, Scenario, Spread, Stop } from "../../scenario/types.ts";
import { Parties } from "./parties.ts";

/** Each array is by id. */
export interface AgentParams {
  radius: Float32Array;
  speed: Float32Array;
  view: Float32Array;
}

/** A group with the ids of its agents, which run from `first` up to `end`. */
export interface AgentGroup extends Group {
  first: number;
  end: number;
  /** Whether agents are expected to join it during the run, from a stream or by an order. */
  mayGrow: boolean;
  /** The agent's own stream for one purpose. It depends on no other group. Those who join later count on from `end`. */
  random(purpose: string): (id: number) => Random;
  /** If it has a `party`. */
  parties?: Parties;
}

/** The first of an agent's party, which draws what they share. An agent who is in none is its own. */
export const leaderOf = ({ first, parties }: AgentGroup, id: number): number =>
  parties ? first + parties.firstOf(id - first) : id;

export const stopsOf = ({ goal }: Pick<Group, "goal">): Stop[] => goal.kind === "journey" ? goal.stops : [goal];

/** Which of several goals that are dealt out an agent gets. */
export const dealtTo = ({ first, parties }: AgentGroup, id: number, goals: number[]): number =>
  goals[(parties ? parties.numberOf(id - first) : id - first) % goals.length];

/** Normal draws stay within this many deviations, so that one freak agent does not size the charts of a million. */
const MOST_DEVIATIONS = 3;

export function groupsOf(scenario: Scenario): AgentGroup[] {
  const { groups, seed } = scenario;
  let end = 0;
  return groups.map((group) => {
    const first = end;
    const random: AgentGroup["random"] = (purpose) => {
      const key = streamKey(seed, group.name, purpose);
      return (id) => randomStream(key, id - first);
    };
    const mayGrow = !!group.stream || expectsOrders(scenario);
    const parties = group.party && new Parties(group.party, group.count, random("parties")(first));
    return { ...group, first, end: end += group.count, random, mayGrow, parties };
  });
}

/** Gives an agent's value of one key, by its id. */
export function drawerOf(group: AgentGroup, key: keyof typeof AGENT_RANGES): (id: number) => number {
  const spread = group[key], streamOf = group.random(key), { min, max } = AGENT_RANGES[key];
  if (typeof spread === "number") return () => spread;
  const isShared = key === "speed" || key === "start";
  return (id) => draw(spread, streamOf(isShared ? leaderOf(group, id) : id), min, max);
}

export const viewFor = (view: number, radius: number): number => Math.max(view, 2 * radius);

export function drawParams(groups: AgentGroup[]): AgentParams {
  const [radius, speed, view] = (["radius", "speed", "view"] as const).map((key) => {
    const values = new Float32Array(groups.at(-1)!.end);
    for (const group of groups) {
      const valueOf = drawerOf(group, key);
      for (let id = group.first; id < group.end; id++) values[id] = valueOf(id);
    }
    return values;
  });
  return { radius, speed, view: view.map((metres, id) => viewFor(metres, radius[id])) };
}

/** The least and the most that an agent of the group can have. */
export function extremesOf(group: AgentGroup, key: keyof AgentParams): [number, number] {
  const spread = group[key], { min, max } = AGENT_RANGES[key];
  if (typeof spread === "number" || Array.isArray(spread)) return [[spread].flat()[0], [spread].flat().at(-1)!];
  const reach = MOST_DEVIATIONS * spread.sd;
  return [Math.max(min, spread.mean - reach), Math.min(max, spread.mean + reach)];
}

/** With the smallest and the largest agent that may join later. The surface and the step are sized for these. */
export function withExtremes(params: AgentParams, groups: AgentGroup[]): AgentParams {
  const growing = groups.filter(({ mayGrow }) => mayGrow);
  if (growing.length === 0) return params;
  const [radius, speed, view] = (["radius", "speed", "view"] as const).map((key) =>
    Float32Array.from([...params[key], ...growing.flatMap((group) => extremesOf(group, key))])
  );
  return { radius, speed, view: view.map((metres, id) => viewFor(metres, radius[id])) };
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
