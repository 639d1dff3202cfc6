// Finds routes again as a deformation changes the distances. Agents keep the old route until the new one is in.
//
// Routes wait first in, first out. Whole fields and local ones each have a line and half the budget, since a few whole
// ones steer the whole crowd and would otherwise wait behind thousands. The budget is a count of faces, so runs repeat.
import type { Pose, RouteResult } from "./jobs.ts";
import type { Order } from "./queue.ts";
import type { RouteShelf } from "./shelf.ts";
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
  #pose: Pose | undefined;
  #running: { order: Order; result: Promise<RouteResult>; due: number }[] = [];

  /** `budget` is in faces a step. */
  constructor(orders: Order[], readonly budget: number, readonly workers: RouteWorkers, readonly shelf: RouteShelf) {
    this.#lines = [...Map.groupBy(orders, ({ isWhole }) => isWhole).values()].map((some) => ({
      orders: some,
      next: 0,
      waiting: 0,
      credit: 0,
    }));
  }

  /** Puts every route in line, unless it is there already. */
  distancesChanged(pose: Pose): void {
    this.#pose = pose;
    for (const line of this.#lines) line.waiting = line.orders.length;
  }

  /** Shelves the routes that are due at `step`, and starts as many as the next `steps` pay for. */
  async advance(step: number, steps: number, beforeShelving: () => void): Promise<void> {
    for (const { order, result } of this.#running.filter(({ due }) => due <= step)) {
      beforeShelving();
      this.shelf.put(order.firstRoute, (await result).pages);
      this.count += order.count;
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
        const result = this.workers.run({ ...order.job(), pose: this.#pose });
        this.#running.push({ order, result, due: step + Math.max(1, order.faces / share) });
      }
    }
  }
}
