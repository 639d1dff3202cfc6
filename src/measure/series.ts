// Sums over equal spans of time, in bounded memory.
import { tidy } from "../math/rounding.ts";

export const MOST_SPANS = 240;

/** Spans start a second long, or `shortest` if that is longer, and double whenever there would be too many. */
export class Series {
  every: number;
  #sums: number[][];

  constructor(lanes: number, shortest: number) {
    this.every = Math.max(1, Math.ceil(shortest));
    this.#sums = Array.from({ length: lanes }, () => []);
  }

  /** One amount for each lane. With none, it only makes the series reach this time. */
  add(time: number, ...amounts: number[]): void {
    while (time >= MOST_SPANS * this.every) {
      this.every *= 2;
      this.#sums = this.#sums.map((sums) => sums.flatMap((sum, i) => i % 2 ? [] : sum + (sums[i + 1] ?? 0)));
    }
    const span = Math.floor(time / this.every);
    this.#sums.forEach((sums, lane) => {
      while (sums.length <= span) sums.push(0);
      sums[span] += amounts[lane] ?? 0;
    });
  }

  total(lane: number): number {
    return this.#sums[lane].reduce((total, sum) => total + sum, 0);
  }

  perSecond(lane: number): number[] {
    return this.#sums[lane].map((sum) => tidy(sum / this.every));
  }

  /** One lane over another, or null where that is 0. */
  ratios(lane: number, over: number): (number | null)[] {
    return this.#sums[lane].map((sum, i) => this.#sums[over][i] > 0 ? tidy(sum / this.#sums[over][i]) : null);
  }
}
