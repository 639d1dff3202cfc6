// Routes that are found while the run goes on: first in, first out, within a budget for each step, as in section III-A
// of Berndt et al. Their budget is time. Ours is a count, so that runs repeat. And where their agents wait for their
// turn, we start each route early enough to be there when it is needed, so nobody waits.
import type { RouteJob, RouteResult } from "./jobs.ts";
import type { RouteTable } from "./table.ts";
import type { RouteWorkers } from "./workers.ts";

export interface RouteRequest {
  firstRoute: number;
  count: number;
  /**
   * About how many faces the routes cover between them, times the cost of their method, and whether any is a whole one.
   */
  faces: number;
  isWhole: boolean;
  /** Whether its method is so slow that agents set off on a coarse route when they need it during the run. */
  isDear?: boolean;
  /** Whether the crowd itself changes them. */
  heedsCrowd?: boolean;
  /** The first step in which an agent could read one of these routes. */
  due: number;
  job(): RouteJob;
  onResult?(result: RouteResult): void;
}

export class RouteQueue {
  #requests: RouteRequest[];
  /** By request: the step before which it is delivered. */
  #steps: number[];
  #started: Promise<RouteResult>[] = [];
  #next = 0;

  /** What does not fit into `budget` faces a step is delivered before the first step. */
  constructor(requests: RouteRequest[], budget: number, readonly workers: RouteWorkers, readonly table: RouteTable) {
    this.#requests = requests.toSorted((a, b) => a.due - b.due);
    this.#steps = this.#requests.map(({ due }) => due);
    for (let i = requests.length - 2; i >= 0; i--) {
      this.#steps[i] = Math.min(this.#steps[i], this.#steps[i + 1] - this.#requests[i + 1].faces / budget);
    }
  }

  /** Delivers what the steps up to `step` need, and starts on what those up to `ahead` need. */
  async deliver(step: number, ahead: number, pause?: (share: number) => Promise<void>): Promise<void> {
    const first = this.#next, count = this.#steps.findLastIndex((before) => before <= step) + 1 - first;
    while (this.#next < first + count) {
      await pause?.((this.#next - first) / count);
      this.start(step, 1 + this.workers.appetite);
      const request = this.#requests[this.#next++], result = await this.workers.resultOf(this.#started.shift()!);
      this.table.put(request.firstRoute, result.encoded);
      request.onResult?.(result);
    }
    this.start(ahead, Infinity);
  }

  /** Starts on what the steps up to `step` need, until `most` jobs are under way. */
  start(step: number, most: number): void {
    for (let i = this.#next + this.#started.length; this.#steps[i] <= step && this.#started.length < most; i++) {
      this.#started.push(this.workers.run(this.#requests[i].job()));
    }
  }
}
