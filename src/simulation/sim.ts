// The `sim` through which a program directs a run between two calls of `advance`.
import type { Sim } from "../../script.d.ts";
import { InputError } from "../errors.ts";
import { randomStream, streamKey } from "../math/random.ts";
import { COMMANDS, ORDERS } from "../script/commands.ts";
import type { Turn } from "../systems/system.ts";
import type { Simulation } from "./simulation.ts";

/** `now` throws if the run is in no state for it. Each order is announced, so that the recording has it. */
export function createSim(
  seed: number,
  onLog: ((text: string) => void) | undefined,
  now: (isOrder: boolean) => { simulation: Simulation; turn: Turn },
): Sim {
  const methods = COMMANDS.map((call) => [call, (...values: unknown[]) => {
    const isOrder = ORDERS.some((order) => order === call), { simulation: { orders, agents }, turn } = now(isOrder);
    try {
      const result = orders!.at(turn)[call](...values);
      if (!isOrder) return result;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError({ ...error.problems[0], message: `sim.${call}: ${error.problems[0].message}` });
    }
    turn.announce({ kind: "order", step: turn.step, call, values: structuredClone(values) });
    if (call !== "stop") agents.crowd.prepareForOrders();
    if (call !== "steer") orders!.standing.due = turn.step;
  }]);
  return Object.freeze({
    get time() {
      return now(false).turn.frame.time;
    },
    random: randomStream(streamKey(seed, "program")),
    log: (...values: unknown[]) =>
      onLog?.(values.map((value) => typeof value === "string" ? value : JSON.stringify(value)).join(" ")),
    ...Object.fromEntries(methods) as Omit<Sim, "time" | "random" | "log">,
  });
}
