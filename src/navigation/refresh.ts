// Finds routes again as a deformation, an obstacle or a jam changes the distances. Agents keep the old route until the new one is in.
//
// Routes wait first in, first out. Whole fields and local ones each have a line and half the budget, since a few whole
// ones steer the whole crowd and would otherwise wait behind thousands. The budget is a count of faces, so runs repeat.
//
// A route that is needed at once, but whose method is dear, comes coarse to fine, as in section 6.2.1 of Torchelsen's
// thesis. His coarse field is that of a coarser mesh. Ours is that of a quicker method, which keeps every narrow passage.
import type { Conditions, RouteResult } from "./jobs.ts";
import type { Order } from "./queue.ts";
import type { RouteShelf } from "./table.ts";
import type { RouteWorkers } from "./workers.ts";

interface Line {
  orders: Order[];
  next: number;
  /** Orders that have not been started since the distances last changed. */
  waiting: number;
  /** Faces that may be spent. It goes below 0 for a large order. */
  credit: number;
}

export class RouteRefresher {
  /** Routes that have been found again. */
  count = 0;
  #lines: Line[];
  #running: { order: Order; result: Promise<RouteResult>; due: number }[] = [];

  /** `budget` is in faces a step. */
  constructor(
    readonly orders: Order[],
    public conditions: Conditions,
    readonly budget: number,
    readonly workers: RouteWorkers,
    readonly shelf: RouteShelf,
  ) {
    this.#lines = [true, false].map((kind) => {
      return { orders: orders.filter(({ isWhole }) => isWhole === kind), next: 0, waiting: 0, credit: 0 };
    });
  }

  get isBusy(): boolean {
    return this.#running.length > 0 || this.#lines.some(({ waiting }) => waiting > 0);
  }

  /** Puts every route in line, unless it is there already. */
  distancesChanged(change: Conditions): void {
    this.#change(change);
    for (const line of this.#lines) line.waiting = line.orders.length;
  }

  /** Takes on routes to a goal that has just appeared. Nothing may wait to be submitted. */
  async add(orders: Order[], step: number): Promise<void> {
    this.orders.push(...orders);
    this.#lines[0].orders.push(...orders);
    await this.renew({}, step, orders);
  }

  /** Finds routes again at once. Nothing may wait to be submitted. */
  async renew(change: Conditions, step: number, orders = this.orders): Promise<void> {
    this.#change(change);
    const renewed = new Set(orders), started: Promise<RouteResult>[] = [];
    this.#running = this.#running.filter(({ order }) => !renewed.has(order));
    for (const [i, order] of orders.entries()) {
      while (started.length <= this.workers.appetite && i + started.length < orders.length) {
        started.push(this.#start(orders[i + started.length], true));
      }
      this.#shelve(order, await started.shift()!);
    }
    let due = step;
    for (const order of orders.filter(({ isDear }) => isDear)) {
      this.#running.push({ order, result: this.#start(order), due: due += order.faces / this.budget });
    }
  }

  #change(change: Conditions): void {
    const isReshaped = change.pose !== undefined || change.passages !== undefined;
    this.conditions = { ...this.conditions, ...change, version: (this.conditions.version ?? 0) + +isReshaped };
  }

  #start(order: Order, isHurried = false): Promise<RouteResult> {
    const job = order.job(), method = isHurried && order.isDear ? "marching" : job.routing.method;
    return this.workers.run({ ...job, routing: { ...job.routing, method }, conditions: this.conditions });
  }

  #shelve(order: Order, result: RouteResult): void {
    this.shelf.put(order.firstRoute, result.pages);
    order.onResult?.(result);
    this.count += order.count;
  }

  /** Shelves the routes that are due at `step`, and starts as many as the next `steps` pay for. */
  async advance(step: number, steps: number, beforeShelving: () => void): Promise<void> {
    for (const { order, result } of this.#running.filter(({ due }) => due <= step)) {
      beforeShelving();
      this.#shelve(order, await result);
    }
    this.#running = this.#running.filter(({ due }) => due > step);
    const active = this.#lines.filter(({ waiting }) => waiting > 0), share = this.budget / active.length;
    for (const line of active) {
      for (
        line.credit = Math.min(0, line.credit) + share * steps;
        line.credit > 0 && line.waiting > 0;
        line.waiting--
      ) {
        const order = line.orders[line.next];
        line.next = (line.next + 1) % line.orders.length;
        line.credit -= order.faces;
        const result = this.#start(order);
        this.#running.push({ order, result, due: step + Math.max(1, order.faces / share) });
      }
    }
  }
}
