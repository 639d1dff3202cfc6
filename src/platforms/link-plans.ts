// The upper level of the planner, section 4.2 of Lopez et al.: which links to take. All costs are in seconds.
import { Heap } from "../math/heap.ts";
import { distance, type Vec3 } from "../math/vector.ts";
import type { JumpLink, LinkGraph } from "./links.ts";
import type { Spot } from "./spots.ts";
import type { Platform } from "./surfaces.ts";

/** What any jump costs. */
export const JUMP = 1.5;
/**
 * A link that holds for less than this, or whose surfaces pass faster than this share of the top speed, is not safe.
 */
const BRIEFEST = 0.25, FASTEST = 1.5;
/** A link is given up once it has been gone for this long, and for this many of its periods. */
const FORGOTTEN = 120, FORGOTTEN_PERIODS = 4;
/** m/s, for comparing walks with waits. */
export const PACE = 1.3;
/** Another link has to be this much better for an agent to change its mind. */
const STUBBORNNESS = 1.5;

/** By link: the time from its landing to the goal, and the next link. Links that do not lead there are left out. */
export type LinkPlan = Map<JumpLink, { cost: number; onward?: JumpLink }>;

/** Its period, as in the paper: nothing for one that has always held. */
function periodOf({ holds, count, firstSeen, since, onTime, offTime }: JumpLink, time: number): number {
  if (count === 1) return holds ? 0 : 2 * (time - firstSeen);
  return onTime + Math.max(offTime, holds ? 0 : time - since);
}

function isUsable(link: JumpLink, graph: LinkGraph, time: number): boolean {
  const { holds, since, onTime, offTime, relativeSpeed } = link, age = time - since;
  if (relativeSpeed > FASTEST * graph.jumper.jump.forward || (onTime < BRIEFEST && !(holds && age > BRIEFEST))) {
    return false;
  }
  return holds || age < Math.max(FORGOTTEN, FORGOTTEN_PERIODS * (onTime + (offTime || 0)));
}

/** How long an agent who gets to a link at `arrival` will wait there, going by its rhythm so far. */
function waitAt(link: JumpLink, time: number, arrival: number): number {
  const { holds, since, onTime, offTime } = link, period = onTime + offTime;
  if (Number.isNaN(period) || time - since > 2 * period) return holds ? 0 : periodOf(link, time);
  const phase = (arrival - since + (holds ? 0 : onTime)) % period;
  return phase < onTime ? 0 : period - phase;
}

/** The spots from which its shortest jumps start. `slack` is how much longer, in metres, a jump may be. */
export function bestTakeOffs({ takeOffs }: JumpLink, slack: number): Spot[] {
  const shortest = takeOffs.values().reduce((a, b) => Math.min(a, b));
  return [...takeOffs].filter(([, span]) => span <= shortest + slack).map(([spot]) => spot);
}

const walkTo = (link: JumpLink, from: Vec3): number =>
  link.takeOffs.keys().reduce((least, { at }) => Math.min(least, distance(at, from)), Infinity) / PACE;

/** By Dijkstra's algorithm, backwards from the surfaces that the goal lies on. */
export function planTo(goals: Set<Platform>, graph: LinkGraph, time: number): LinkPlan {
  const links = graph.links.filter((link) => !goals.has(link.from) && isUsable(link, graph, time));
  const into = Map.groupBy(links.keys(), (index) => links[index].to);
  const front = new Heap(links.length);
  const plan: LinkPlan = new Map();
  const offer = (index: number, cost: number, onward?: JumpLink): void => {
    if (cost >= (plan.get(links[index])?.cost ?? Infinity)) return;
    plan.set(links[index], { cost, onward });
    front.push(index, cost);
  };
  for (const goal of goals) for (const index of into.get(goal) ?? []) offer(index, 0);
  while (front.length > 0) {
    const onward = links[front.pop()], cost = plan.get(onward)!.cost + JUMP + periodOf(onward, time);
    for (const index of into.get(onward.from) ?? []) {
      offer(index, cost + walkTo(onward, links[index].landing.at), onward);
    }
  }
  return plan;
}

/** The links from `first` to the goal. */
export function wayFrom(plan: LinkPlan, first?: JumpLink): JumpLink[] {
  const way: JumpLink[] = [];
  for (let link = first; link; link = plan.get(link)!.onward) way.push(link);
  return way;
}

/** For an agent at `at`, in the frame of the surface that `exits` lead from. */
export function chooseLink(
  plan: LinkPlan,
  exits: JumpLink[],
  at: Vec3,
  time: number,
  present?: JumpLink,
): { link?: JumpLink; cost: number } {
  let best: { link?: JumpLink; cost: number } = { cost: Infinity };
  for (const link of exits) {
    if (!plan.has(link)) continue;
    const walk = walkTo(link, at);
    const cost = walk + waitAt(link, time, time + walk) + plan.get(link)!.cost - (link === present ? STUBBORNNESS : 0);
    if (cost < best.cost) best = { link, cost };
  }
  return best;
}
