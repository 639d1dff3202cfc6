// Gives the scenario's script its turns.
import type { RouteRefresher } from "../../navigation/refresh.ts";
import type { Program } from "../../script/program.ts";
import type { Streams } from "../spawning.ts";
import type { Director, Duty, Halt } from "../system.ts";
import { Orders } from "./commands.ts";
import { NewGoals } from "./goals.ts";

/** In steps. A time that is a whole number of them may be computed just beside it. */
const ROUNDING = 1e-6;
/** Times are rounded to these, so that a script can compare one with 0.3, say. */
const TIME_DIGITS = 13;

export class ScriptTurns implements Duty {
  due = 0;
  #orders: Orders;
  #goals: NewGoals;

  /** It has to act before `streams`. */
  constructor(readonly director: Director, readonly program: Program, streams: Streams, routes: RouteRefresher) {
    this.#goals = new NewGoals(director, routes);
    this.#orders = new Orders(director, streams, this.#goals, program.every);
  }

  isBusy(): boolean {
    return this.due < Infinity;
  }

  async act(halt: Halt): Promise<void> {
    if (halt.step < this.due) return;
    const { program } = this, { step } = this.director.header, commands = this.#orders.at(halt);
    const time = Number((halt.step * step).toPrecision(TIME_DIGITS));
    for (const hook of program.hooks) {
      if (hook === "onStart" ? halt.step === 0 : !halt.isLast) program.run(hook, time, commands);
    }
    await this.#goals.deliver(halt);
    const period = Math.max(1, program.every / step), ticks = Math.floor((halt.step + ROUNDING) / period) + 1;
    this.due = program.hooks.includes("onTick") ? Math.ceil(ticks * period - ROUNDING) : Infinity;
  }
}
