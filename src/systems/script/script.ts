// Gives the scenario's script its turns.
import type { Navigation } from "../../navigation/navigation.ts";
import type { RecordingHeader } from "../../recording/types.ts";
import type { Program } from "../../script/program.ts";
import type { World } from "../../world/world.ts";
import type { Halt, System } from "../system.ts";
import { Orders } from "./commands.ts";
import { NewGoals } from "./goals.ts";

/** In steps. A time that is a whole number of them may be computed just beside it. */
const NEAR_A_STEP = 1e-6;
/** Times are rounded to these, so that a script can compare one with 0.3, say. */
const TIME_DIGITS = 13;

export class ScriptTurns implements System {
  due = 0;
  #orders: Orders;

  /** A script's calls for more agents are added to `requested`, which is by group. */
  constructor(
    readonly program: Program,
    world: World,
    readonly header: RecordingHeader,
    readonly navigation: Navigation,
    requested: number[],
  ) {
    this.#orders = new Orders(world, header, requested, new NewGoals(world, header, navigation), program.every);
  }

  isBusy(): boolean {
    return this.due < Infinity;
  }

  async act(halt: Halt): Promise<void> {
    if (halt.step < this.due) return;
    const { program } = this, { step } = this.header, commands = this.#orders.at(halt);
    const time = Number((halt.step * step).toPrecision(TIME_DIGITS));
    for (const hook of program.hooks) {
      if (hook === "onStart" ? halt.step === 0 : !this.#orders.hasStopped) program.run(hook, time, commands);
    }
    await this.navigation.findNewRoutes(halt.step);
    const period = Math.max(1, program.every / step), ticks = Math.floor((halt.step + NEAR_A_STEP) / period) + 1;
    this.due = program.hooks.includes("onTick") ? Math.ceil(ticks * period - NEAR_A_STEP) : Infinity;
  }
}
