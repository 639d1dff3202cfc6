// Gives the scenario's script its turns.
import { NEAR_A_STEP } from "../../math/rounding.ts";
import type { Program } from "../../script/program.ts";
import type { Halt, System } from "../system.ts";
import type { Orders } from "./commands.ts";

/** Times are rounded to these, so that a script can compare one with 0.3, say. */
const TIME_DIGITS = 13;

export class ScriptTurns implements System {
  due = 0;

  constructor(readonly program: Program, readonly orders: Orders) {}

  isBusy(): boolean {
    return this.due < Infinity;
  }

  act(halt: Halt): void {
    if (halt.step < this.due) return;
    const { program, orders } = this, { step } = orders.header, commands = orders.at(halt);
    const time = Number((halt.step * step).toPrecision(TIME_DIGITS));
    for (const hook of program.hooks) {
      if (hook === "onStart" ? halt.step === 0 : !orders.hasStopped) program.run(hook, time, commands);
    }
    const period = Math.max(1, program.every / step), ticks = Math.floor((halt.step + NEAR_A_STEP) / period) + 1;
    this.due = program.hooks.includes("onTick") ? Math.ceil(ticks * period - NEAR_A_STEP) : Infinity;
  }
}
