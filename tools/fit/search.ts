// A search for the least of a noisy function: the separable CMA-ES of Ros and Hansen, "A Simple Modification in CMA-ES
// Achieving Linear Time and Space Complexity", with the rank-μ update alone.
import { normal, type Random } from "../../src/math/random.ts";

export interface Search {
  /** The best guess so far. */
  mean: number[];
  /** Points to try. */
  ask(): number[][];
  /** Takes those points, best first. */
  tell(ranked: number[][]): void;
}

/** The share of each variance that a generation replaces. */
const LEARNING_RATE = 0.12;

export function createSearch(start: number[], spread: number, size: number, random: Random): Search {
  const logs = Array.from({ length: size >> 1 }, (_, rank) => Math.log((size + 1) / 2 / (rank + 1)));
  const weights = logs.map((log) => log / logs.reduce((a, b) => a + b));
  const mean = [...start], variance = start.map(() => spread * spread);
  return {
    mean,
    ask() {
      // Mirrored pairs halve the noise in the step of the mean.
      const steps = Array.from({ length: size >> 1 }, () => variance.map((own) => Math.sqrt(own) * normal(random)));
      return steps.flatMap((step) => [1, -1].map((sign) => mean.map((middle, i) => middle + sign * step[i])));
    },
    tell(ranked) {
      const average = (of: (point: number[]) => number) =>
        weights.reduce((sum, weight, k) => sum + weight * of(ranked[k]), 0);
      mean.forEach((middle, i) => {
        variance[i] += LEARNING_RATE * (average((point) => (point[i] - middle) ** 2) - variance[i]);
        mean[i] = average((point) => point[i]);
      });
    },
  };
}
