// Which agent has which index in the crowd. As in Detour's pool of agents, an index is used again once it is free.
import type { Statistics, Tallies } from "../crowd/statistics.ts";
import { meshArea } from "../mesh/mesh.ts";
import { expectsOrders } from "../scenario/resolve-obstacles.ts";
import { MAX_AGENTS } from "../scenario/schema/agents.ts";
import type { World } from "../world/world.ts";

/** Agents that orders may add and have on the surface at once, beyond those of the scenario. */
const ORDERED_AGENTS = 100_000;

export const NOBODY = -1;

/** Each array is by index. */
export class AgentPool {
  readonly id: Int32Array;
  /** See `Halt.serialOf`. */
  readonly serial: Uint32Array;
  readonly topSpeed: Float32Array;
  /** The step at which its agent set out. */
  readonly firstStep: Uint32Array;
  /** Agents who have left, and whose tallies are in the statistics already. */
  banked = 0;
  #free: number[] = [];
  #used = 0;

  constructor(readonly count: number, readonly statistics: Statistics) {
    this.id = new Int32Array(count).fill(NOBODY);
    this.serial = new Uint32Array(count);
    this.topSpeed = new Float32Array(count);
    this.firstStep = new Uint32Array(count);
  }

  /** Indices that are free. */
  get room(): number {
    return this.#free.length + this.count - this.#used;
  }

  take(id: number, serial: number, topSpeed: number, firstStep: number): number {
    const index = this.#free.pop() ?? this.#used++;
    this.id[index] = id;
    this.serial[index] = serial;
    this.topSpeed[index] = topSpeed;
    this.firstStep[index] = firstStep;
    return index;
  }

  /** Adds its agent's tallies to the statistics. */
  release(index: number, tallies: Tallies): void {
    this.statistics.add(tallies, index, this.topSpeed[index], this.firstStep[index]);
    this.id[index] = NOBODY;
    this.#free.push(index);
    this.banked++;
  }

  releaseAll(tallies: Tallies): void {
    for (let index = 0; index < this.#used; index++) if (this.id[index] !== NOBODY) this.release(index, tallies);
  }
}

/** As many as can be on the surface at once. */
export function poolSize(
  { scenario, navMesh, population: { groups, extremes } }: World,
  takesOrders = expectsOrders(scenario),
): number {
  let first = 0, later = takesOrders ? ORDERED_AGENTS : 0;
  for (const { stream, count } of groups) {
    if (!stream) first += count;
    else later += stream.isEndless ? Math.ceil(stream.rate * scenario.duration) + 1 : count;
  }
  if (later === 0) return first;
  const smallest = extremes.radius.reduce((a, b) => Math.min(a, b));
  return Math.min(MAX_AGENTS, first + Math.min(later, Math.ceil(meshArea(navMesh.graph) / (Math.PI * smallest ** 2))));
}
