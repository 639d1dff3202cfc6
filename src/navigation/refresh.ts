// Finds routes again as a deformation, an obstacle or a jam changes the distances. Agents keep the old route until the
// new one is in.
//
// Routes wait first in, first out. Whole fields and local ones each have a line and half the budget, since a few whole
// ones steer the whole crowd and would otherwise wait behind thousands. The budget is a count of faces, so runs repeat.
//
// A route that is needed at once, but whose method is dear, comes coarse to fine, as in section 6.2.1 of Torchelsen's
// thesis. His coarse field is that of a coarser mesh. Ours is that of a quicker method, which keeps every narrow layer.
import type { Conditions, RouteResult } from "./jobs.ts";
import type { RouteRequest } from "./queue.ts";
import type { RouteTable } from "./table.ts";
import type { RouteWorkers } from "./workers.ts";

interface Line {
  requests: RouteRequest[];
  next: number;
  /** Requests that have not been started since the distances last changed. */
  waiting: number;
  /** Faces that may be spent. It goes below 0 for a large request. */
  credit: number;
}

export class RouteRefresher {
  /** Routes that have been found again. */
  count = 0;
  #lines: Line[];
  #running: { request: RouteRequest; result: Promise<RouteResult>; due: number }[] = [];

  /** `budget` is in faces a step. */
  constructor(
    readonly requests: RouteRequest[],
    public conditions: Conditions,
    public budget: number,
    readonly workers: RouteWorkers,
    readonly table: RouteTable,
  ) {
    this.#lines = [true, false].map((kind) => {
      return { requests: requests.filter(({ isWhole }) => isWhole === kind), next: 0, waiting: 0, credit: 0 };
    });
  }

  get isBusy(): boolean {
    return this.#running.length > 0 || this.#lines.some(({ waiting }) => waiting > 0);
  }

  /** Puts every route in line, unless it is there already. */
  distancesChanged(change: Conditions): void {
    this.#change(change);
    for (const line of this.#lines) line.waiting = line.requests.length;
  }

  /** Takes on routes to a goal that has just appeared. Nothing may wait to be submitted. */
  async add(requests: RouteRequest[], step: number): Promise<void> {
    this.requests.push(...requests);
    this.#lines[0].requests.push(...requests);
    await this.renew({}, step, requests);
  }

  /** Finds routes again at once. Nothing may wait to be submitted. */
  async renew(change: Conditions, step: number, requests = this.requests): Promise<void> {
    this.#change(change);
    const renewed = new Set(requests), started: Promise<RouteResult>[] = [];
    this.#running = this.#running.filter(({ request }) => !renewed.has(request));
    for (const [i, request] of requests.entries()) {
      while (started.length <= this.workers.appetite && i + started.length < requests.length) {
        started.push(this.#start(requests[i + started.length], true));
      }
      this.#store(request, await started.shift()!);
    }
    let due = step;
    for (const request of requests.filter(({ isDear }) => isDear)) {
      this.#running.push({ request, result: this.#start(request), due: due += request.faces / this.budget });
    }
  }

  #change(change: Conditions): void {
    const isReshaped = change.pose !== undefined || change.layers !== undefined;
    this.conditions = { ...this.conditions, ...change, version: (this.conditions.version ?? 0) + +isReshaped };
  }

  #start(request: RouteRequest, isHurried = false): Promise<RouteResult> {
    const job = request.job(), method = isHurried && request.isDear ? "marching" : job.routing.method;
    return this.workers.run({ ...job, routing: { ...job.routing, method }, conditions: this.conditions });
  }

  #store(request: RouteRequest, result: RouteResult): void {
    this.table.put(request.firstRoute, result.encoded);
    request.onResult?.(result);
    this.count += request.count;
  }

  /** Stores the routes that are due at `step`, and starts as many as the next `steps` pay for. */
  async advance(step: number, steps: number, beforeStoring: () => void): Promise<void> {
    for (const { request, result } of this.#running.filter(({ due }) => due <= step)) {
      beforeStoring();
      this.#store(request, await result);
    }
    this.#running = this.#running.filter(({ due }) => due > step);
    const active = this.#lines.filter(({ waiting }) => waiting > 0), share = this.budget / active.length;
    for (const line of active) {
      for (
        line.credit = Math.min(0, line.credit) + share * steps;
        line.credit > 0 && line.waiting > 0;
        line.waiting--
      ) {
        const request = line.requests[line.next];
        line.next = (line.next + 1) % line.requests.length;
        line.credit -= request.faces;
        const result = this.#start(request);
        this.#running.push({ request, result, due: step + Math.max(1, request.faces / share) });
      }
    }
  }
}
