// Finds routes again as a deformation, an obstacle or a jam changes the distances. Agents keep the old route until the
// new one is in.
//
// Routes wait first in, first out. Whole fields and local ones each have a line and half the budget, since a few whole
// ones steer the whole crowd and would otherwise wait behind thousands. The budget is a count of faces, so runs repeat.
//
// A route that is needed at once, but whose method is dear, comes coarse to fine, as in section 6.2.1 of Torchelsen's
// thesis. His coarse field is that of a coarser mesh. Ours is that of a quicker method, which keeps every narrow layer.
import type { Conditions, RouteJob, RouteResult } from "./jobs.ts";
import type { RouteRequest } from "./queue.ts";
import type { RouteTable } from "./table.ts";
import type { RouteWorkers } from "./workers.ts";

interface Line {
  /** Requests that have not been started since their distances last changed, in the order of their turns. */
  waiting: Set<RouteRequest>;
  /** Faces that may be spent. It goes below 0 for a large request. */
  credit: number;
}

export class RouteRefresher {
  /** Routes that have been found again. */
  count = 0;
  /** Faces a step that the whole fields get, if that is more than their share of the budget. */
  leastForWhole = 0;
  /** For whole fields and for local ones. */
  #lines: Line[] = [{ waiting: new Set(), credit: 0 }, { waiting: new Set(), credit: 0 }];
  #running: { request: RouteRequest; result: Promise<RouteResult>; due: number }[] = [];

  /** `budget` is in faces a step. */
  constructor(
    readonly requests: RouteRequest[],
    public conditions: Conditions,
    public budget: number,
    readonly workers: RouteWorkers,
    readonly table: RouteTable,
  ) {}

  get isBusy(): boolean {
    return this.#running.length > 0 || this.#lines.some(({ waiting }) => waiting.size > 0);
  }

  /** Puts every route in line, unless it is there already. */
  distancesChanged(change: Conditions): void {
    this.#change(change);
    for (const request of this.requests) this.#enqueue(request);
  }

  /** The same, for the routes that weigh congestion. */
  delaysChanged(delays: Float32Array): void {
    this.#change({ delays });
    for (const request of this.requests) if (request.heedsCrowd) this.#enqueue(request);
  }

  #enqueue(request: RouteRequest): void {
    this.#lines[request.isWhole ? 0 : 1].waiting.add(request);
  }

  /** Takes on routes to a goal that has just appeared. Nothing may wait to be submitted. */
  async add(requests: RouteRequest[], step: number): Promise<void> {
    this.requests.push(...requests);
    await this.renew({}, step, requests);
  }

  /** Finds routes again at once. Nothing may wait to be submitted. */
  async renew(change: Conditions, step: number, requests = this.requests): Promise<void> {
    this.#change(change);
    const renewed = new Set(requests);
    this.#running = this.#running.filter(({ request }) => !renewed.has(request));
    for await (const [request, result] of this.workers.map(requests, (request) => this.#jobOf(request, true))) {
      this.#store(request, result);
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

  #jobOf(request: RouteRequest, isHurried: boolean): RouteJob {
    const job = request.job(), method = isHurried && request.isDear ? "marching" : job.routing.method;
    return { ...job, routing: { ...job.routing, method }, conditions: this.conditions };
  }

  #start(request: RouteRequest): Promise<RouteResult> {
    return this.workers.run(this.#jobOf(request, false));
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
      this.#store(request, await this.workers.resultOf(result));
    }
    this.#running = this.#running.filter(({ due }) => due > step);
    const active = this.#lines.filter(({ waiting }) => waiting.size > 0);
    for (const line of active) {
      const share = Math.max(this.budget / active.length, line === this.#lines[0] ? this.leastForWhole : 0);
      line.credit = Math.min(0, line.credit) + share * steps;
      for (const request of line.waiting) {
        if (line.credit <= 0) break;
        line.waiting.delete(request);
        line.credit -= request.faces;
        this.#running.push({ request, result: this.#start(request), due: step + Math.max(1, request.faces / share) });
      }
    }
  }
}
