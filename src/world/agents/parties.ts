// Splits a group into parties. Their sizes are drawn in order, so an endless stream has them too.
import type { Random } from "../../math/random.ts";

/** Agents are numbered from 0 within their group. */
export class Parties {
  /** By party: its first member. The last entry is the first of those that have not been drawn yet. */
  #firsts = [0];
  #partyOf: number[] = [];

  /** No party runs on past `count`, where those who join later begin. */
  constructor(readonly sizes: [low: number, high: number], readonly count: number, readonly random: Random) {}

  numberOf(agent: number): number {
    const [low, high] = this.sizes, firsts = this.#firsts;
    while (this.#partyOf.length <= agent) {
      const first = firsts.at(-1)!, end = first + low + Math.floor(this.random() * (high - low + 1));
      firsts.push(first < this.count ? Math.min(end, this.count) : end);
      while (this.#partyOf.length < firsts.at(-1)!) this.#partyOf.push(firsts.length - 2);
    }
    return this.#partyOf[agent];
  }

  firstOf(agent: number): number {
    return this.#firsts[this.numberOf(agent)];
  }

  endOf(agent: number): number {
    return this.#firsts[this.numberOf(agent) + 1];
  }
}
