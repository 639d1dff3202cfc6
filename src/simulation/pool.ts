// Which agent sits in which seat of the crowd. A seat is used again once its agent has left.
import type { Outcome, Tallies } from "../crowd/statistics.ts";
import { meshArea } from "../mesh/mesh.ts";
import { MAX_AGENTS } from "../scenario/schema/agents.ts";
import type { World } from "../world/world.ts";

/** Agents that a script may add and have on the surface at once, beyond those of the scenario. */
const SCRIPT_SEATS = 100_000;

export const NOBODY = -1;

/** Each array is by seat. */
export class Seats {
  readonly id: Int32Array;
  readonly topSpeed: Float32Array;
  /** The step at which its agent set out. */
  readonly firstStep: Uint32Array;
  /** Agents who have left, and whose tallies are in the outcome already. */
  banked = 0;
  #free: number[] = [];
  #used = 0;

  constructor(readonly count: number, readonly outcome: Outcome) {
    this.id = new Int32Array(count).fill(NOBODY);
    this.topSpeed = new Float32Array(count);
    this.firstStep = new Uint32Array(count);
  }

  /** Seats that are free. */
  get room(): number {
    return this.#free.length + this.count - this.#used;
  }

  take(id: number, topSpeed: number, firstStep: number): number {
    const seat = this.#free.pop() ?? this.#used++;
    [this.id[seat], this.topSpeed[seat], this.firstStep[seat]] = [id, topSpeed, firstStep];
    return seat;
  }

  /** Adds its agent's tallies to the outcome. */
  vacate(seat: number, tallies: Tallies): void {
    this.outcome.add(tallies, seat, this.topSpeed[seat], this.firstStep[seat]);
    this.id[seat] = NOBODY;
    this.#free.push(seat);
    this.banked++;
  }

  vacateAll(tallies: Tallies): void {
    for (let seat = 0; seat < this.#used; seat++) if (this.id[seat] !== NOBODY) this.vacate(seat, tallies);
  }
}

/** As many as can be on the surface at once. */
export function seatsNeeded({ scenario, cohorts, ground, sizes }: World): number {
  let first = 0, later = scenario.script === undefined ? 0 : SCRIPT_SEATS;
  for (const { stream, count } of cohorts) {
    if (!stream) first += count;
    else later += stream.isEndless ? Math.ceil(stream.rate * scenario.duration) + 1 : count;
  }
  if (later === 0) return first;
  const smallest = sizes.radius.reduce((a, b) => Math.min(a, b));
  return Math.min(MAX_AGENTS, first + Math.min(later, Math.ceil(meshArea(ground.graph) / (Math.PI * smallest ** 2))));
}
